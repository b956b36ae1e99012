import { expect, test } from 'vitest';
import { ticol } from './support.js';

function preprocessed(text) {
  const { interp, printed } = ticol({}, { '/a b.tcl': text });
  interp.eval('load {/a b.tcl}; dump');
  return printed();
}

test.for([
  ['a /* 1\n2\n*/ b\nc', 'a   b\n\n\nc\n'],
  ['a /* 1\n*/ b \\\nc\nd', 'a   b \\\nc\n\nd\n'],
  ['a;# gone\nb\\ #kept \\# kept {#kept}\t#gone "', 'a;\nb\\ #kept \\# kept {#kept}\t\n'],
  ['"a\n#define X\n/* \\" */" #__LINE__', '"a\n#define X\n/* \\" */" 3\n'],
  [
    '#define A 1 # one\n#define B A+A /* two */\n#define A 2\nA B $A a.A A_ #__FILE__',
    '\n\n\n2 1+1 $A a.2 A_ /a\\ b.tcl\n',
  ],
  ['#define A B\n#define B A\nA B', '\n\nB B\n'],
  ['#iffy\n# if\n  #IF\n#undef NONE', '\n\n  \n'],
  [
    '#if 0\n" /*\n#if error\n#else\n#endif\n#exit\n#elif 1\nb\n#elif error\n#else\nc\n#endif',
    '\n\n\n\n\n\n\nb\n\n\n\n',
  ],
  ['#exec set n 2\n#if $n == 2\na\n#endif\n', '\n\na\n\n'],
  ['[calc {-$a ** 2 <= ~0x1}] [calc 1+2*3]', '[<= [** [- $a] 2] [~ 0x1]] [+ 1 [* 2 3]]\n'],
  ['#define N 4\n[f [calc N/$::n]]', '\n[f [/ 4 $::n]]\n'],
])('%j', ([text, expected]) => expect(preprocessed(text)).toBe(expected));

test.for([
  '"[calc 1 + 2]"',
  '[calc 5]',
  '[calc $a && $b]',
  '[calc $a(1) + 1]',
  '[calc abs(1) + 1]',
  '[calc 1 +]',
  '[calc $$a + 1]',
  '\\[calc 1 + 2]',
])('%s stays as it is', (text) => expect(preprocessed(text)).toBe(`${text}\n`));

test.for([
  ['a\n"open', /line 2 .*quote is never closed/],
  ['a\nb dir/*', /line 2 .*comment is never closed/],
  ['\n#ifdef A\n\n', /line 2 .*no #endif/],
  ['#else', /#else has no #if/],
  ['#if 1\n#else\n#else\n#endif', /line 3 .*after #else/],
  ['#define', /needs one name/],
  ['#define F(x) x', /needs one name/],
  ['#if list maybe\n#endif', /expected boolean/],
  ['#exec error oops', /oops/],
])('%j is refused', ([text, message]) => expect(() => preprocessed(text)).toThrow(message));

test('macros carry over to later texts, but not from one with an error, nor into eval', () => {
  const { interp } = ticol();
  interp.eval('#define A 1');
  expect(() => interp.eval('#define A 2\n#endif')).toThrow();
  expect(interp.eval('list A [eval "list A"] [interp children]')).toBe('1 A {}');
});

test('the last definition of NDEBUG governs a whole text', () => {
  expect(() => ticol().interp.eval('#define NDEBUG\nassert 0\n#undefine NDEBUG')).toThrow('assertion failed');
  expect(ticol().interp.eval('assert 0\n#define NDEBUG')).toBe('');
});

test("a directive's code is within the interpreter's limits", () => {
  expect(() => ticol({ limits: { timeMs: 50 } }).interp.eval('#exec while 1 {}')).toThrow(/time/);
});

test('an error is reported at its line as written', () => {
  expect(() =>
    ticol().interp.eval('/* a\nb */\n#define X\nproc f {} {\n  error oops # here\n}\nf', { file: 'job.tcl' }),
  ).toThrow(expect.objectContaining({ line: 5 }));
});

test('quoted text ends at the first quote that is not escaped, however many escapes it has', () => {
  const { interp } = ticol();
  expect(interp.eval(String.raw`list "\\" "\" # a\\\"" "" # "`)).toBe(String.raw`\\ {" # a\"} {}`);
  expect(interp.eval(`#define TEXT "${'\\n'.repeat(10_000_000)}"\nlist done`)).toBe('done');
});
