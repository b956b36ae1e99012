/** Finding the bodies in a script without running it, for the disassembler. */
import type { Bytecode } from '../vm/bytecode.js';
import { attempt } from '../vm/completion.js';
import type { Interpreter } from '../vm/interpreter.js';
import { Procedure } from '../vm/procedure.js';
import { Literal } from '../vm/values/literal.js';
import { Parser } from './parser.js';
import type { Word } from './syntax.js';

export interface Body {
  readonly title: string;
  readonly code: Bytecode;
}

/** The commands that end in parameters and a body, with their numbers of words. */
const DEFINERS: ReadonlyMap<string, number> = new Map([
  ['proc', 4],
  ['method', 4],
  ['constructor', 3],
]);

/** The script itself, and then each proc, method and `namespace eval` that it spells out. */
export function compileBodies(interp: Interpreter, script: Literal): Body[] {
  const bodies = [{ title: 'script', code: interp.compiler.compile(interp, interp.global, script, 'program') }];
  collect(interp, script, bodies);
  return bodies;
}

function collect(interp: Interpreter, script: Literal, bodies: Body[]): void {
  const literal = (word: Word): Literal => new Literal(word.text ?? '', script, word.offset, word.joins);
  for (const { words } of new Parser(script.text).script().commands) {
    const texts = words.map((word) => word.text);
    const last = literal(words[words.length - 1]);
    if (DEFINERS.get(texts[0] ?? '') === words.length && texts.at(-1) !== undefined) {
      const procedure = attempt(() => new Procedure(texts.at(-2) ?? '', last, texts[0] !== 'proc'));
      if (procedure)
        bodies.push({ title: texts.slice(0, -2).join(' '), code: procedure.codeFor(interp, interp.global) });
    } else if (texts[0] === 'namespace' && texts[1] === 'eval' && words.length === 4) {
      bodies.push({
        title: texts.slice(0, 3).join(' '),
        code: interp.compiler.compile(interp, interp.global, last, 'script'),
      });
    }
    for (const word of words)
      if (/\b(?:proc|method|constructor)\s/.test(word.text ?? '')) collect(interp, literal(word), bodies);
  }
}
