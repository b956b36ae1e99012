import { Interp } from 'tclvm';
import { expect, test } from 'vitest';

test('a format may have only so many items', { timeout: 120_000 }, () => {
  expect(() => new Interp().eval('scan a "%\\[[string repeat a 10000001]\\]"')).toThrow(
    'too many items in a format (more than 10000000)',
  );
});

test.each([
  'format [string repeat %s 200000]',
  'scan a [string repeat a 400000]',
  'binary format [string repeat x 400000]',
  'regsub a a [string repeat & 400000]',
])('a parsed format counts against the memory limit: %s', (script) => {
  expect(() => new Interp({ limits: { memoryBytes: 5e6 } }).eval(script)).toThrow('memory limit exceeded');
});

test.each([
  'string trim [string repeat a 3000000] [string repeat b 3000000]a',
  'scan [string repeat a 300000] "%\\[[string repeat b 300000]a\\]"',
  'regexp -nocase "\\[[string repeat \\u0100-\\uffff 20000]\\]" a',
])('the time limit stops %s', (script) => {
  expect(() => new Interp({ limits: { timeMs: 100 } }).eval(script)).toThrow('time limit exceeded');
});
