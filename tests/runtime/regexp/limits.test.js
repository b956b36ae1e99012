import { expect, test } from 'vitest';
import { createInterpreter } from '../../../runtime/interpreter.js';
import { tclError } from '../../../vm/completion.js';

/** Runs a command in an interpreter that is stopped at its third poll. */
function outcomeOf(words) {
  const interp = createInterpreter();
  let polls = 0;
  interp.addPoller(() => {
    if (++polls === 3) throw tclError('stopped');
  });
  try {
    return String(interp.call(words));
  } catch (thrown) {
    return String(thrown.value);
  }
}

test.each([
  ['back-references', 'regexp', '^(a*)(a*)(a*)(a*)\\1\\2\\3\\4b\\1c', `${'a'.repeat(301)}bc`],
  ['a long scan', 'regexp', 'a*b', 'a'.repeat(3e6)],
  ['a lookahead at every position', 'regexp', '(?=.*b)', 'a'.repeat(1e5)],
  ['false starts', 'regexp', '-inline', 'a*c|b', `${'a'.repeat(1e4)}b`],
  ['counting', 'regexp', '-all', 'a', 'a'.repeat(1e5)],
  ['replacing', 'regsub', '-all', 'a', 'a'.repeat(1e5), 'b'],
])('a poller stops %s', (_name, ...words) => {
  expect(outcomeOf(words)).toBe('stopped');
});

test('a poller may use the pattern that it interrupted', () => {
  const interp = createInterpreter();
  const pattern = '((?=a|b)[ab])*(c)\\2';
  const inner = new Set();
  let busy = false;
  interp.addPoller(() => {
    if (busy) return;
    busy = true;
    inner.add(String(interp.call(['regexp', '-inline', pattern, 'xbacc'])));
    busy = false;
  });
  const result = interp.call(['regexp', '-inline', '-indices', pattern, `${'ab'.repeat(5000)}cc`]);
  expect([String(result), ...inner]).toEqual(['{0 10001} {9999 9999} {10000 10000}', 'bacc a c']);
});

test.each([
  ['large', '((a{255}){255}){255}'],
  ['deep', `${'('.repeat(5000)}a${')'.repeat(5000)}`],
  ['long', `[${'a'.repeat(4e6)}]`],
])('a pattern that is too %s is an error', (_name, pattern) => {
  expect(outcomeOf(['regexp', pattern, 'a'])).toBe("couldn't compile regular expression pattern: out of memory");
});

test('groups are found in a repetition of any length, if each round can end in only one place', () => {
  expect(createInterpreter().call(['regexp', '^(a|bc)*$', 'a'.repeat(2.1e6), 'all', 'last'])).toBe(1);
});

test('finding groups may take only so much memory', { timeout: 120_000 }, () => {
  expect(() => createInterpreter().call(['regexp', '^(a|ab|b)*$', 'ab'.repeat(2.1e6), 'all', 'last'])).toThrow(
    expect.objectContaining({ value: 'error while matching regular expression: out of memory' }),
  );
});

test('a pattern may have thousands of different characters', () => {
  const text = Array.from({ length: 20_000 }, (_item, at) => String.fromCharCode(0x4e00 + at)).join('');
  expect(String(createInterpreter().call(['regexp', '-about', text]))).toBe('0 {}');
  const part = text.slice(0, 2000);
  expect(String(createInterpreter().call(['regexp', '-indices', '-inline', part, `x${part}`]))).toBe('{1 2000}');
});
