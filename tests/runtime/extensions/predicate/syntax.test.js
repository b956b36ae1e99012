import { expect, test } from 'vitest';
import { MAX_HEIGHT } from '../../../../runtime/extensions/predicate/syntax/parser.js';
import { canonical, evaluate, withPredicates } from './support.js';

const tcl = withPredicates();
const raw = String.raw;

test.each([
  ['(w=1)&&(h=>2)||!(d<>3)', '(w == 1 AND h >= 2) OR (NOT d != 3)'],
  ['a=1 and (b=<2 and (c=3 or (d=4 or truepredicate)))', 'a == 1 AND b <= 2 AND (c == 3 OR d == 4 OR TRUEPREDICATE)'],
  ['not not a = yes', 'NOT (NOT a == TRUE)'],
  [`some t like[DC] 'x*'`, 'ANY t LIKE[cd] "x*"'],
  ['((a)) + (1) > (((2)))', 'a + 1 > 2'],
  ['w+h*2-1 > --d', '(w + (h * 2)) - 1 > -(-d)'],
  ['-2**3**4 = -(a+b).c', '-2 ** (3 ** 4) == -(a + b).c'],
  ['(-a)[0] = (b.c).self.@count', '(-a)[0] == b.c.SELF.@count'],
  ['$a := $b := 1 + 2 = $a', '($a := ($b := 1 + 2)) == $a'],
  ['{0x1F, 0o17, 0b101, 010, .50, 3e-2, 1e21} = null', '{31, 15, 5, 10, 0.5, 0.03, 1e+21} == nil'],
  [raw`a = '\101\x42\U0043\d\\\'"\n'`, raw`a == "ABC\\d\\'\"\n"`],
  [raw`Due\x20Date = \x31a1`, raw`Due\u0020Date == \u0031a1`],
  [raw`#size.#plain = \x69n`, '#size.plain == #in'],
  [raw`größe𝒜 = \uD83D\uDE00`, raw`größe𝒜 == \uD83D\uDE00`],
  ['ſize = count', 'ſize == count'],
  ['#uti-equals uti-equals uti-equal', '#uti-equals UTI-EQUALS uti - equal'],
  [`ABS:(x) = cast(c[first], 'NSDate')`, 'abs(x) == CAST(c[FIRST], "NSDate")'],
  ['subquery(c,$in,($in>1))[size] between {}', 'SUBQUERY(c, $in, $in > 1)[SIZE] BETWEEN {}'],
])('%s is formatted as %s', (source, text) => {
  expect(canonical(tcl, source)).toBe(text);
});

test.each([
  ['', 0, 'expected an expression but found the end'],
  ['a + 1', 5, 'expected a comparison operator but found the end'],
  ['1 < a < 3', 6, 'expected AND, OR or the end but found "<"'],
  ['(a > 1', 6, 'expected ")" but found the end'],
  ['a.size = 1', 2, 'expected a key (a reserved word needs "#") but found "size"'],
  ['a =[x] 1', 4, 'expected the option c, d or cd but found "x"'],
  ['a BETWEEN[c] b', 9, 'expected an expression but found "["'],
  ['a = constructor(1)', 4, 'unknown function "constructor"'],
  ['a = max(1, 2)', 4, '"max" takes one argument'],
  ['a = now(1)', 4, '"now" takes no arguments'],
  ['a.@Count = 1', 2, 'unknown step "@Count"'],
  ['CAST(a, NSDate) = 1', 8, 'expected "NSDate", "NSNumber" or "NSString" but found "NSDate"'],
  ['SUBQUERY(a, b, b = 1) = 1', 12, 'expected a variable but found "b"'],
  [raw`a = 'b\'`, 4, 'unterminated string'],
  ['a = $', 5, 'expected a name after "$"'],
  ['a = ?', 4, 'unexpected character "?"'],
  ['%K = 1', 0, 'format arguments are not supported'],
  ['a = 1e999', 4, 'number too large'],
])('the error in "%s" is at %i', (source, position, problem) => {
  expect(() => tcl.call('predicate', 'create', source)).toThrow(
    expect.objectContaining({
      message: `syntax error in predicate at position ${position}: ${problem}`,
      errorCode: `PREDICATE SYNTAX ${position}`,
    }),
  );
});

const NESTINGS = {
  NOT: (count) => `${'NOT '.repeat(count)}TRUEPREDICATE`,
  junctions: (count) => `${'a = 1 OR (a = 2 AND ('.repeat(count / 2 - 1)}a = 1${'))'.repeat(count / 2 - 1)}`,
  negations: (count) => `a = ${'-'.repeat(count - 1)}1`,
  sums: (count) => `a = 1${' + 1'.repeat(count - 1)}`,
  powers: (count) => `a = 1${' ** 1'.repeat(count - 1)}`,
  assignments: (count) => `a = ${'$v := '.repeat(count - 1)}1`,
  lists: (count) => `a = ${'{'.repeat(count - 1)}1${'}'.repeat(count - 1)}`,
  calls: (count) => `a = ${'abs('.repeat(count - 1)}1${')'.repeat(count - 1)}`,
  indexes: (count) => `a = ${'a['.repeat(count / 2 - 1)}0${']'.repeat(count / 2 - 1)}`,
  subqueries: (count) => `${'nil = SUBQUERY(a, $v, '.repeat(count / 2 - 1)}a = 1${')'.repeat(count / 2 - 1)}`,
};

test.each(Object.entries(NESTINGS))('%s nest up to the limit, and no further', (_name, nest) => {
  const text = canonical(tcl, nest(MAX_HEIGHT));
  expect(canonical(tcl, text)).toBe(text);
  expect(evaluate(tcl, text, { a: 0 })).toMatch(/^[01]$/);
  for (const count of [MAX_HEIGHT + 4, 20_000]) {
    expect(() => tcl.call('predicate', 'create', nest(count))).toThrow('nested too deeply');
  }
});

test('parentheses are read once, and only so deep', () => {
  const wrap = (count) => `${'('.repeat(2 * count)}a${')'.repeat(count)} = 1${')'.repeat(count)}`;
  expect(canonical(tcl, wrap(150))).toBe('a == 1');
  expect(() => tcl.call('predicate', 'create', wrap(20_000))).toThrow('nested too deeply');
});

test('length alone is no nesting', () => {
  expect(evaluate(tcl, `${'a = 0 OR '.repeat(20_000)}a${'.b'.repeat(20_000)} = nil`)).toBe('1');
});
