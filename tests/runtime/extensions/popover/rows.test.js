import { expect, test } from 'vitest';
import '../../../../runtime/api/index.ts';
import { fromRows, newComparison, toRows } from '../../../../runtime/extensions/popover/rows.ts';
import { format } from '../../../../runtime/extensions/predicate/syntax/format.ts';
import { parse } from '../../../../runtime/extensions/predicate/syntax/parser.ts';

const KEYS = new Map(Object.entries({ name: 'string', size: 'number', 'Due Date': 'date', '': 'string' }));
const rowsOf = (text) => toRows(parse(text), KEYS);
const outline = (row) => (row.kind === 'group' ? [row.match, ...row.rows.map(outline)] : (row.value ?? row.kind));

test.each([
  ['TRUEPREDICATE', ['All']],
  ['name CONTAINS[cd] "a\\"b"', ['All', 'a"b']],
  ['#size >= -2.5 OR SELF[""] == "x"', ['Any', -2.5, 'x']],
  ['NOT Due\\u0020Date < CAST(-10.25, "NSDate")', ['None', -10.25]],
  ['#size == 1 AND (NOT (#size == 2 OR (#size == 3 AND x == 4)))', ['All', 1, ['None', 2, ['All', 3, 'fixed']]]],
])('%s becomes rows and comes back', (text, expected) => {
  expect(outline(rowsOf(text))).toEqual(expected);
  expect(format(fromRows(rowsOf(text), KEYS))).toBe(text);
});

test.each([
  'FALSEPREDICATE',
  'other == 1',
  '1 == #size',
  'ANY name == "a"',
  'name ==[c] "a"',
  'name < "a"',
  'name == 1',
  'name == "two\\nlines"',
  'name.length == "a"',
  '#size == "1"',
  '#size ==[cd] 1',
  '#size == CAST(1, "NSDate")',
  'Due\\u0020Date == 1',
  'Due\\u0020Date == CAST(1e+30, "NSDate")',
])('%s fits no row and is kept', (text) => {
  expect(outline(rowsOf(text))).toEqual(['All', 'fixed']);
  expect(format(fromRows(rowsOf(text), KEYS))).toBe(text);
});

test('empty groups and unfinished comparisons are left out', () => {
  const top = rowsOf('name == "a"');
  top.rows.push({ kind: 'group', match: 'None', rows: [newComparison('size', KEYS)] });
  expect(format(fromRows(top, KEYS))).toBe('name == "a"');
  top.rows.shift();
  expect(format(fromRows(top, KEYS))).toBe('TRUEPREDICATE');
});
