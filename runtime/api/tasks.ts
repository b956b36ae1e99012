/** What the embedder asks an interpreter to do, as tasks for its session. */
import type { Outcome } from '../../vm/commands/command.js';
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import { List } from '../../vm/values/list.js';
import { Literal } from '../../vm/values/literal.js';
import { sourceScript } from '../files/source.js';
import type { Source } from './errors.js';
import type { EvalOptions, Script, TclType } from './public.js';
import type { Task } from './session.js';
import { TclValue, readerOf, toValue } from './values.js';

export function sourceOf(text: string, options?: EvalOptions<TclType>): Source {
  return { text, file: options?.file?.toString() };
}

export function namedScript(text: string, file: string | undefined): Literal {
  return Object.assign(new Literal(text), { file });
}

function startScript(interp: Interpreter, text: string, file: string | undefined): Outcome {
  return file === undefined ? interp.evalScript(text) : sourceScript(interp, file, namedScript(text, file));
}

/** How the embedder's scripts are started. A dialect has its own way. */
export const frontEndOf = perInterpreter(() => ({ start: startScript }));

export function scriptTask(interp: Interpreter, script: Script, options?: EvalOptions<TclType>): Task {
  const read = readerOf(options?.as);
  if (Array.isArray(script)) {
    const words = new List(Array.from(script, (word) => toValue(word)));
    return { start: () => interp.evalScript(words), read };
  }
  if (script instanceof TclValue) return { start: () => interp.evalScript(TclValue.unwrap(script)), read };
  if (typeof script !== 'string') throw new TypeError('a script must be a string, a TclValue or an array of words');
  const source = sourceOf(script, options);
  return { start: () => frontEndOf(interp).start(interp, script, source.file), read, source };
}
