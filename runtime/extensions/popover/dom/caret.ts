/** Finding the text caret, in the viewport's coordinates. */
import { element, focusedElement } from './elements.js';

/** The browser does not tell where the caret of a field is, so this measures a hidden copy of its text. */
function caretInField(field: HTMLInputElement | HTMLTextAreaElement, offset: number): DOMRect {
  const marker = element('span', {}, field.value.slice(offset) || ' ');
  const copy = element('div', {}, field.value.slice(0, offset), marker);
  const style = getComputedStyle(field);
  for (const name of style) copy.style.setProperty(name, style.getPropertyValue(name));
  const isLine = field.localName === 'input';
  Object.assign(copy.style, { position: 'fixed', visibility: 'hidden', whiteSpace: isLine ? 'pre' : 'pre-wrap' });
  document.body.append(copy);
  const [origin, line, bounds] = [copy, marker, field].map((each) => each.getClientRects()[0]);
  copy.remove();
  const left = bounds.x + line.x - origin.x - field.scrollLeft;
  const top = isLine ? (bounds.height - line.height) / 2 : line.y - origin.y - field.scrollTop;
  return new DOMRect(left, bounds.y + top, 0, line.height);
}

export function caretRectangle(): DOMRect | undefined {
  const focused = focusedElement() as HTMLInputElement | null;
  if (!focused?.checkVisibility()) return undefined;
  if (typeof focused.selectionEnd === 'number') return caretInField(focused, focused.selectionEnd);
  const selection = getSelection();
  if (!focused.isContentEditable || !selection?.focusNode) return undefined;
  const range = new Range();
  range.setStart(selection.focusNode, selection.focusOffset);
  return range.getClientRects()[0] ?? focused.getBoundingClientRect();
}
