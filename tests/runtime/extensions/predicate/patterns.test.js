import fc from 'fast-check';
import { expect, test } from 'vitest';
import { backtracker } from '../../../../runtime/extensions/predicate/patterns/backtracker.js';
import { parseRegexp } from '../../../../runtime/extensions/predicate/patterns/regexp-syntax.js';
import { evaluate, withPredicates } from './support.js';

const tcl = withPredicates();
const unlimited = { checkLimits() {} };
const textOf = (characters, maxLength) => fc.stringOf(fc.constantFrom(...characters), { maxLength });

const { pattern } = fc.letrec((tie) => {
  const single = String.raw`a a b A . [ab] [^a\]] \w \s 😀 \u{1F600} \uD83D\uDE00 \x61 \p{Lu} \1 \1 \2 \k<n>`.split(
    ' ',
  );
  const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''));
  const group = (...openers) => joined(fc.constantFrom(...openers), tie('pattern'), fc.constant(')'));
  const nesting = { depthIdentifier: 'pattern', maxDepth: 3 };
  const atom = fc.oneof(nesting, fc.constantFrom(...single), group('(', '(', '(?:', '(?<n>'));
  const term = fc.oneof(
    {
      weight: 4,
      arbitrary: joined(atom, fc.constantFrom('', '', ...'* * + ? *? +? ?? {2} {0,2} {1,}? {0}'.split(' '))),
    },
    fc.oneof(nesting, fc.constantFrom('^', '$', '\\b', '\\B', '|', '|'), group('(?=', '(?!', '(?<=', '(?<!')),
  );
  return { pattern: fc.array(term, { maxLength: 3 }).map((terms) => terms.join('')) };
});

function nativeOf(source, flags) {
  try {
    return source.split('(?<n>').length > 2 ? undefined : new RegExp(`^(?:${source})$`, flags);
  } catch {
    return undefined;
  }
}

test('the backtracker agrees with the platform', () => {
  const subjects = fc.array(textOf(['a', 'a', 'a', 'b', 'A', ' ', '😀'], 5), { minLength: 20, maxLength: 20 });
  const property = fc.property(pattern, fc.constantFrom('u', 'iu'), subjects, (source, flags, texts) => {
    const native = nativeOf(source, flags);
    fc.pre(native !== undefined);
    const matches = backtracker(parseRegexp(source), flags);
    expect(texts.filter((text) => matches(text, unlimited))).toEqual(texts.filter((text) => native.test(text)));
  });
  fc.assert(property, { seed: 8613, numRuns: 3000 });
});

test.each([
  [String.raw`(?:(a)|b)*\1`, 'ab', true],
  [String.raw`(?=(a+))a\1`, 'aaa', false],
  [String.raw`.*(?<=\1(ab))c`, 'ababc', true],
  [String.raw`.*(?<=\1(ab))c`, 'baabc', false],
  [String.raw`(?<\u0061>.)\k<a>`, '😀😀', true],
])('%s against %s', (source, subject, answer) => {
  expect(backtracker(parseRegexp(source), 'u')(subject, unlimited)).toBe(answer);
});

test('MATCHES takes a long subject, and a long pattern', () => {
  const s = 'ab'.repeat(200_000);
  expect(evaluate(tcl, `s MATCHES '(a|b)*'`, { s })).toBe('1');
  expect(evaluate(tcl, 's MATCHES s', { s: s.slice(0, 10_000) })).toBe('1');
});

test('a pattern that is too long or too deep is an error', () => {
  expect(evaluate(tcl, `'' MATCHES p`, { p: 'a'.repeat(20_001) })).toBe('PREDICATE EVAL');
  expect(evaluate(tcl, `'' MATCHES p`, { p: `${'('.repeat(4000)}${')'.repeat(4000)}` })).toBe('PREDICATE EVAL');
});

test('LIKE agrees with the regular expression that means the same', () => {
  const property = fc.property(textOf(['a', 'b', '😀'], 6), textOf(['a', 'b', '😀', '*', '*', '?'], 6), (s, p) => {
    const expected = new RegExp(`^${p.replaceAll('?', '.').replaceAll('*', '.*')}$`, 'u').test(s);
    expect(evaluate(tcl, 's LIKE p', { s, p })).toBe(expected ? '1' : '0');
  });
  fc.assert(property, { seed: 8613, numRuns: 1000 });
});
