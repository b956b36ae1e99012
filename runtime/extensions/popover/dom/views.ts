/** The element of each class of view. */
import type { View } from '../model.js';
import { box, element, setPixels } from './elements.js';
import { predicateRows } from './predicate-editor.js';

export interface ViewEvents {
  /** Tells of a click that no pointer made. */
  press(): void;
  activate(): void;
}

export function createViewElement(view: View, events: ViewEvents): HTMLElement {
  switch (view.kind) {
    case 'Root':
      return Object.assign(box('root', box('title'), box('body')), { role: 'group' });
    case 'Button':
      return element('button', {
        type: 'button',
        onclick({ detail }) {
          if (detail === 0) events.press();
          events.activate();
        },
      });
    case 'TextField': {
      const input = element('input', { onchange: events.activate, oninput: () => (view.text = input.value) });
      return input;
    }
    default:
      return box(view.kind === 'View' ? 'view' : 'predicate-editor');
  }
}

/** Touches only what has changed, so as not to disturb the user's typing. */
export function updateViewElement(drawn: HTMLElement, view: View, changes: Partial<View>, events: ViewEvents): void {
  const [left, bottom, width, height] = view.frame;
  drawn.style.position = 'absolute';
  setPixels(drawn, { left, bottom, width, height });
  if (view.kind === 'Root') {
    drawn.children[0].textContent = drawn.ariaLabel = view.title;
    drawn.hidden = !view.visible;
  } else if (view.kind === 'Button') {
    drawn.textContent = view.title;
  } else if (view.kind === 'TextField') {
    Object.assign(drawn, { readOnly: !view.editable, tabIndex: view.editable ? 0 : -1 });
    if ('text' in changes) (drawn as HTMLInputElement).value = view.text;
  } else if (view.kind === 'PredicateEditor' && (changes.predicate || changes.keys || !drawn.firstChild)) {
    const rows = predicateRows(view.predicate, view.keys, (edited) => {
      view.predicate = edited;
      events.activate();
    });
    drawn.replaceChildren(rows);
  }
}

/** A text field has no option for its accessible name, so it takes that of a label just before it. */
export function nameField(field: Element | null): void {
  if (!(field instanceof HTMLInputElement)) return;
  const label = field.previousElementSibling as HTMLInputElement | null;
  field.ariaLabel = field.readOnly ? 'Label' : (label?.readOnly && label.value) || 'Text';
}
