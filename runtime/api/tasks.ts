/** What the embedder asks an interpreter to do, as tasks for its session. */
import type { Interpreter } from '../../vm/interpreter.js';
import { List } from '../../vm/values/list.js';
import { Literal } from '../../vm/values/literal.js';
import { sourceScript } from '../files/source.js';
import type { EvalOptions, Script, TclType } from './public.js';
import type { Task } from './session.js';
import { TclValue, readerOf, toValue } from './values.js';

export function namedScript(text: string, file: string | undefined): Literal {
  return Object.assign(new Literal(text), { file });
}

export function scriptTask(interp: Interpreter, script: Script, options?: EvalOptions<TclType>): Task {
  const read = readerOf(options?.as);
  if (Array.isArray(script)) {
    const words = new List(Array.from(script, (word) => toValue(word)));
    return { start: () => interp.evalScript(words), read };
  }
  if (script instanceof TclValue) return { start: () => interp.evalScript(TclValue.unwrap(script)), read };
  if (typeof script !== 'string') throw new TypeError('a script must be a string, a TclValue or an array of words');
  const file = options?.file;
  const source = { text: script, file };
  if (file === undefined) return { start: () => interp.evalScript(script), read, source };
  return { start: () => sourceScript(interp, file, namedScript(script, file)), read, source };
}
