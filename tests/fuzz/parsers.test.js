// Any text gives a result or a Tcl error: never an exception from JavaScript, which would have the code TCL INTERNAL.
import { expect, test } from 'vitest';
import { Interp, TclError } from '../../runtime/api/index.js';
import { createInterpreter } from '../../runtime/interpreter.js';
import { Completion } from '../../vm/completion.js';
import { Random } from './random.mjs';

const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 3000);
const COMMON = [...' \n\t\\{}[]()"$;#:-+*01x,\0\u00e9\ud83d', '{*}', '::', '\\\n', '\\u', '\\x'];
const words = (text) => text.split(' ').flatMap((word) => [word, ` ${word} `]);

const GRAMMARS = {
  script: [
    words('set if else expr foreach lmap catch try finally switch -- default return break list lindex a $a'),
    ['eval', 'info complete', 'subst'],
  ],
  expression: [words('** << && || ? : ! ~ / % < == eq in 1.5 1e 0x 08 NaN Inf true $a max( sqrt( ) [list]'), ['expr']],
  list: [words('a end end-'), ['llength', 'dict size', 'lsort', 'lindex {a {b c}}']],
  regexp: [
    words('a . ^ | ? (? (?: (?= {1, } [^ [[: :]] alpha \\1 \\m \\w *** (?x) (?b) (?e) (?q)'),
    ['apply {r {regexp -inline -all -- $r {aa b.a}}}', 'apply {r {regsub -- $r aab {\\1&}}}'],
  ],
  format: [
    words('% %% 1$ . 3 l ll h d s c f g b [^ @ a X w u'),
    [
      'apply {f {format $f 1 2.5 x}}',
      'scan {12 ab}',
      'apply {f {binary format $f 1 2}}',
      'apply {f {binary scan abcdefgh $f x y}}',
      'clock format 0 -gmt 1 -format',
    ],
  ],
  date: [words('next ago 12 2024 / T pm jan monday days gmt'), ['apply {d {clock scan $d -gmt 1 -base 0}}']],
};

const DIALECT = [
  ...words('A B $A $$a ${a /* */ [calc 1+ ** #__LINE__ #__FILE__ set list if 010 @0'),
  ...'if ifdef ifndef elif else endif define undef exec'.split(' ').flatMap((name) => [`\n#${name} `, `\n#${name}\n`]),
  ...['\n#define A ', '\n#if 1\n', '\n#if 0\n'],
];

function randomText(random, pieces) {
  return random.times(0, 9, () => random.pick(...(random.chance(55) ? pieces : COMMON))).join('');
}

test.for(Object.keys(GRAMMARS))('the %s parser takes any text', (name) => {
  const [pieces, commands] = GRAMMARS[name];
  const random = new Random(name.length);
  const faults = [];
  let accepted = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const interp = createInterpreter();
    const text = randomText(random, pieces);
    const command = random.pick(...commands);
    try {
      interp.call(['apply', `text {set a 2; ${command} $text}`, text]);
      accepted++;
    } catch (thrown) {
      if (!(thrown instanceof Completion) || thrown.cause !== undefined)
        faults.push([command, text, String(thrown.value)]);
    }
  }
  expect(faults).toEqual([]);
  expect(accepted).toBeGreaterThan(ROUNDS / 100);
});

test("the preprocessor and the dialect's parser take any text", () => {
  const random = new Random(1);
  const faults = [];
  let accepted = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const text = `set a a; list ${randomText(random, DIALECT)}`;
    try {
      new Interp({ dialect: 'ticol' }).eval(text);
      accepted++;
    } catch (thrown) {
      // The preprocessor keeps only the message of an error that it meets.
      if (!(thrown instanceof TclError) || thrown.message.includes('internal error'))
        faults.push([text, String(thrown)]);
    }
  }
  expect(faults).toEqual([]);
  expect(accepted).toBeGreaterThan(ROUNDS / 100);
});
