import fc from 'fast-check';
import { Interp, TclError } from 'tclvm';
import { expect, test } from 'vitest';
import { DEEP_LIST } from '../support/shell.js';
import { thrownBy } from './support.js';

const tcl = new Interp();

test.each([
  ['a b', 'a b'],
  [42, '42'],
  [-0, '0'],
  [1.5, '1.5'],
  [1e21, '1e+21'],
  [-Infinity, '-Inf'],
  [2n ** 70n, '1180591620717411303424'],
  [true, '1'],
  [null, ''],
  [undefined, ''],
  [['a b', [1, 2], ''], '{a b} {1 2} {}'],
  [new Set(['x', 'y']), 'x y'],
  [new Float64Array([1, 0.5]), '1 0.5'],
  [{ name: 'a b', tags: ['x'] }, 'name {a b} tags x'],
  [new Map([[1, { a: false }]]), '1 {a 0}'],
  [new Uint8Array([0, 255]), '\0\xff'],
  [Buffer.from('ab'), 'ab'],
  [new Date(0), '1970-01-01T00:00:00.000Z'],
])('%o becomes %j', (input, text) => {
  tcl.set('x', input);
  expect(tcl.get('x')).toBe(text);
});

test('what has no Tcl form is refused, and the variable keeps its value', () => {
  const circular = { inner: [] };
  circular.inner.push(circular);
  tcl.set('x', 'kept');
  for (const input of [circular, () => 1, Symbol(), [Promise.resolve()]]) {
    expect(() => tcl.set('x', input)).toThrow(TypeError);
  }
  expect(tcl.get('x')).toBe('kept');
});

test('an object that appears twice is not circular', () => {
  const shared = [1];
  expect(tcl.call('concat', [shared, shared])).toBe('1 1');
});

test.each([
  ['expr {6 * 7}', undefined, '42'],
  ['expr {1 / 4.0}', 'number', 0.25],
  ['list 0x10', 'integer', 16],
  ['expr {2 ** 70}', 'bigint', 2n ** 70n],
  ['list 7', 'bigint', 7n],
  ['list off', 'boolean', false],
  ['binary format c2 {1 -1}', 'bytes', new Uint8Array([1, 255])],
  ['list a {b c}', 'list', ['a', 'b c']],
  ['list {1 2} 3', { list: { list: 'number' } }, [[1, 2], [3]]],
  ['dict create a 1', 'dict', new Map([['a', '1']])],
  ['dict create a {yes no}', { dict: { list: 'boolean' } }, new Map([['a', [true, false]]])],
])('%s is read as %j', (script, as, expected) => {
  expect(tcl.eval(script, { as })).toEqual(expected);
});

test.each([
  ['abc', 'number', 'expected floating-point number but got "abc"'],
  ['1.5', 'integer', 'expected integer but got "1.5"'],
  [2n ** 60n, 'integer', 'integer value too large to represent'],
  ['a€', 'bytes', 'expected binary data but character 1 is "€"'],
  ['{', 'list', 'unmatched open brace in list'],
  ['a', 'dict', 'missing value to go with key'],
])('%s cannot be read as %s', (input, as, message) => {
  tcl.set('x', input);
  const value = tcl.get('x', { as: 'value' });
  for (const error of [thrownBy(() => tcl.get('x', { as })), thrownBy(() => value.as(as))]) {
    expect(error).toBeInstanceOf(TclError);
    expect(error.message).toBe(message);
  }
  expect(value.tryAs(as)).toBeUndefined();
});

test('an unknown type is refused before the script runs', () => {
  expect(() => tcl.eval('set ran 1', { as: 'constructor' })).toThrow(TypeError);
  expect(tcl.eval('info exists ran')).toBe('0');
});

test('numbers do not go through text', () => {
  const rounding = new Interp();
  rounding.eval('set tcl_precision 3');
  expect(rounding.eval('expr {1 / 3.0}')).toBe('0.333');
  expect(rounding.eval('list [expr {1 / 3.0}]', { as: { list: 'number' } })).toEqual([1 / 3]);
});

test('__proto__ is an ordinary key', () => {
  tcl.set('x', JSON.parse('{"__proto__": {"polluted": 1}, "constructor": 2}'));
  expect([...tcl.get('x', { as: 'dict' })]).toEqual([
    ['__proto__', 'polluted 1'],
    ['constructor', '2'],
  ]);
  expect({}.polluted).toBeUndefined();
});

test('a TclValue looks up keys, goes back in, and never changes', () => {
  const value = tcl.eval('set d {}; dict set d inner n 1; dict set d text 0x10; set d', { as: 'value' });
  const inner = value.get('inner');
  tcl.eval('dict set d inner n 2');
  expect([inner.get('n').knownNumber, value.get('text').knownNumber]).toEqual([1, undefined]);
  expect(value.get('missing')).toBeUndefined();
  expect(tcl.call('dict', 'get', value, 'inner', 'n')).toBe('1');
});

test('a TclValue that has no text fails with a TclError', () => {
  const value = tcl.eval(`${DEEP_LIST}; set deep`, { as: 'value' });
  const uses = [() => String(value), () => value.as('string'), () => value.tryAs('number'), () => value.get('a')];
  for (const use of [...uses, () => value.isDict]) expect(use).toThrow(TclError);
});

test('an array that is longer than any list is refused', () => {
  expect(() => tcl.set('x', new Array(2 ** 31))).toThrow('more than 64000000 elements');
});

test('later changes to an array do not reach Tcl, nor the other way', () => {
  const items = ['a'];
  tcl.set('x', items);
  items.push('b');
  tcl.eval('lappend x c');
  expect([tcl.get('x'), items]).toEqual(['a c', ['a', 'b']]);
});

test('arguments are data, whatever they hold', () => {
  const text = fc.stringOf(fc.constantFrom(...'[]{}$"\\; \n#a\0é'));
  const property = fc.property(fc.array(text), (words) => {
    expect(tcl.eval(['list', ...words], { as: 'list' })).toEqual(words);
    expect(tcl.call('string', 'cat', ...words)).toBe(words.join(''));
  });
  fc.assert(property, { seed: 1 });
});
