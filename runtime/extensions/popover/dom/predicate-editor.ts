/** The rows of a PredicateEditor, as form controls. */
import { EPOCH_SECONDS, type Predicate, format } from '../../predicate/index.js';
import {
  type ComparisonRow,
  type GroupRow,
  type Keys,
  type Row,
  fromRows,
  newComparison,
  operatorsOf,
  toRows,
} from '../rows.js';
import { box, element, symbolButton } from './elements.js';

/** As a date field has it: in local time. */
function dateText(seconds: number): string {
  const date = new Date((Math.floor(seconds) + EPOCH_SECONDS) * 1000);
  return new Date(+date - date.getTimezoneOffset() * 60000).toISOString().slice(0, 19);
}

export function predicateRows(predicate: Predicate, keys: Keys, onEdit: (edited: Predicate) => void): HTMLElement {
  const top = toRows(predicate, keys);
  const edited = (): void => onEdit(fromRows(top, keys));

  function menu<Item extends string>(
    label: string,
    items: Item[],
    current: Item,
    choose: (item: Item) => void,
  ): HTMLElement {
    const select = element('select', { ariaLabel: label });
    for (const item of items) select.add(new Option(item, item, false, item === current));
    select.onchange = () => {
      choose(items[select.selectedIndex]);
      edited();
    };
    return select;
  }

  function valueField(row: ComparisonRow): HTMLElement {
    const type = keys.get(row.key);
    const input = element('input', { ariaLabel: 'Value' });
    if (type !== 'string') Object.assign(input, { type: type === 'date' ? 'datetime-local' : type, step: 'any' });
    if (!Number.isNaN(row.value)) input.value = type === 'date' ? dateText(+row.value) : String(row.value);
    input.oninput = () => {
      if (type === 'date') row.value = Date.parse(input.value) / 1000 - EPOCH_SECONDS;
      else row.value = type === 'number' ? input.valueAsNumber : input.value;
      edited();
    };
    return input;
  }

  function foldingBox(row: ComparisonRow): HTMLElement {
    const title = 'Ignore case and accents';
    const tick = element('input', { type: 'checkbox', checked: row.folds, ariaLabel: title });
    tick.onchange = () => {
      row.folds = tick.checked;
      edited();
    };
    return element('label', { title }, tick, 'a=Á');
  }

  /** The controls that depend on the type of the key. */
  function testControls(row: ComparisonRow): HTMLElement[] {
    const type = keys.get(row.key);
    const operator = menu('Operator', operatorsOf(type), row.operator, (chosen) => (row.operator = chosen));
    return type === 'string' ? [operator, valueField(row), foldingBox(row)] : [operator, valueField(row)];
  }

  function comparisonControls(row: ComparisonRow): HTMLElement[] {
    let test = testControls(row);
    const keyMenu = menu('Key', [...keys.keys()], row.key, (key) => {
      Object.assign(row, keys.get(key) === keys.get(row.key) ? { key } : newComparison(key, keys));
      for (const control of test) control.remove();
      keyMenu.after(...(test = testControls(row)));
    });
    return [keyMenu, ...test];
  }

  /** A button that adds a row to a group, after `sibling` or else at the end. */
  function adder(isGroup: boolean, group: GroupRow, list: HTMLElement, sibling?: Row): HTMLElement {
    const button = symbolButton(isGroup ? '(+)' : '+', isGroup ? 'Add group' : 'Add row', () => {
      const [key] = keys.keys();
      const row: Row = isGroup ? { kind: 'group', match: 'Any', rows: [] } : newComparison(key, keys);
      const at = sibling ? group.rows.indexOf(sibling) + 1 : group.rows.length;
      group.rows.splice(at, 0, row);
      list
        .insertBefore(drawRow(row, group, list), list.children[at])
        .querySelector('select')
        ?.focus();
      edited();
    });
    button.disabled = keys.size === 0 && !isGroup;
    return button;
  }

  function drawGroup(group: GroupRow, ...buttons: HTMLElement[]): HTMLElement {
    const list = box('rows');
    for (const row of group.rows) list.append(drawRow(row, group, list));
    const match = menu('Match', ['All', 'Any', 'None'], group.match, (chosen) => (group.match = chosen));
    const adders = [true, false].map((isGroup) => adder(isGroup, group, list));
    const head = box('row', box('controls', match, 'of these'), ...adders, ...buttons);
    return element('div', { role: 'group', ariaLabel: 'Conditions' }, head, list);
  }

  /** @param list The element that holds the rows of `group`. */
  function drawRow(row: Row, group: GroupRow, list: HTMLElement): HTMLElement {
    const remover = symbolButton('−', row.kind === 'group' ? 'Remove group' : 'Remove row', () => {
      group.rows.splice(group.rows.indexOf(row), 1);
      list.parentElement?.querySelector('select')?.focus();
      drawn.remove();
      edited();
    });
    const line = (controls: HTMLElement[]): HTMLElement =>
      box('row', box('controls', ...controls), adder(false, group, list, row), remover);
    const drawn =
      row.kind === 'group'
        ? drawGroup(row, remover)
        : line(row.kind === 'fixed' ? [element('code', {}, format(row.predicate))] : comparisonControls(row));
    return drawn;
  }

  return drawGroup(top);
}
