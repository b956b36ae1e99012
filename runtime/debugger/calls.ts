/** Hearing of the calls of procs, methods and lambdas. Other built-ins stay inlined. */
import type { Interceptor } from '../../vm/commands/bindings.js';
import { Command } from '../../vm/commands/command.js';
import type { Frame } from '../../vm/frame.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { Literal } from '../../vm/values/literal.js';
import { toText } from '../../vm/values/value.js';
import { placeText } from './places.js';

interface CallListener {
  /** The body of `call` is about to start. */
  entered(call: Frame): void;
  /** Another coroutine, or none, is running now. */
  switched?(): void;
}

/** The built-ins that start a body or switch coroutines. */
const CALLING_BUILTINS = ['apply', 'my', 'next', 'nextto', 'coroutine', 'yield', 'yieldto'];

function mayCall({ definition, ensemble }: Command): boolean {
  return ensemble === undefined && (definition === undefined || CALLING_BUILTINS.includes(definition.name));
}

/** Returns what stops the listening. */
export function listenToCalls(interp: Interpreter, listener: CallListener): () => void {
  // An alias and the proc behind it both see the same new frame.
  let latest: Frame | undefined;
  const interceptor: Interceptor = (toRun, found) => {
    if (!mayCall(found.origin)) return toRun;
    return new Command(found.name, found.namespace, (_interp, words) => {
      const { frame: caller, coroutine } = interp;
      const outcome = toRun.run(interp, words);
      const { frame } = interp;
      if (interp.coroutine !== coroutine) listener.switched?.();
      else if (frame !== caller && frame !== latest && frame.hasLocals) listener.entered((latest = frame));
      return outcome;
    });
  };
  interp.bindings.addInterceptor(interceptor);
  return () => interp.bindings.removeInterceptor(interceptor);
}

export function withoutRoot(name: string): string {
  return name.replace(/^::/, '');
}

/** `ns::proc`, `Class method`, or `apply file:line`. */
export function nameOfCall({ code, context, procedure, words }: Frame): string {
  const owner = procedure?.owner;
  if (owner instanceof Command) return withoutRoot(owner.fullName);
  if (owner instanceof Literal) return `apply ${placeText(code.source, 0) ?? ''}`.trimEnd();
  const [, method, , declarer] = context?.describe?.() ?? [];
  return declarer === undefined ? toText(words[0]) : `${withoutRoot(toText(declarer))} ${toText(method)}`;
}
