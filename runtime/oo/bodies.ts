/** The kinds of method: written in Tcl, forwarded, and built in. */
import { Signature } from '../../vm/commands/synopsis.js';
import { rewriteWords, wrongArguments } from '../../vm/commands/usage.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { Procedure } from '../../vm/procedure.js';
import type { Value } from '../../vm/values/value.js';
import { MethodBody, type NativeMethod } from './model.js';

export function scriptedBody(interp: Interpreter, parameters: Value, script: Value): MethodBody {
  return new MethodBody('method', new Procedure(parameters, interp.scripts.body(script), true));
}

/** The prefix's command is found from the object's namespace, but runs at the caller's level. */
export function forwardBody(prefix: readonly Value[]): MethodBody {
  const forward: NativeMethod = (interp, { object }, words, skip) => {
    const target = prefix.slice();
    for (let at = skip; at < words.length; at++) target.push(words[at]);
    return interp.invoke(rewriteWords(interp, words, skip, target, prefix.length), object.namespace);
  };
  return new MethodBody('forward', undefined, forward, prefix);
}

/** A built-in method, whose arguments are checked against `usage`. */
export function nativeBody(type: string, usage: string, run: NativeMethod): MethodBody {
  const signature = Signature.parse(usage);
  return new MethodBody(type, undefined, (interp, call, words, skip) => {
    if (!signature.accepts(words.length - skip)) throw wrongArguments(interp, words, skip, usage);
    return run(interp, call, words, skip);
  });
}
