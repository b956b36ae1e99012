/** Calls from compiled code that make a frame. Each gives the result, or null if control has gone elsewhere. */
import type { Bytecode } from '../bytecode.js';
import type { CallSite } from '../call-site.js';
import { finishCall } from '../driver.js';
import type { Frame, Register } from '../frame.js';
import type { Interpreter } from '../interpreter.js';
import type { Namespace } from '../namespace.js';
import type { Procedure } from '../procedure.js';
import type { Value } from '../values/value.js';

export function callAt(interp: Interpreter, frame: Frame, site: CallSite, words: readonly Value[]): Value | null {
  const home = interp.coroutine;
  return words.length === 0 ? '' : (site.invoke(interp, frame.namespace, words) ?? finishCall(interp, frame, home));
}

/** A proc whose caller lays out the registers itself. */
export class FramedEntry {
  constructor(
    private readonly interp: Interpreter,
    private readonly procedure: Procedure,
    private readonly namespace: Namespace,
    private readonly code: Bytecode,
  ) {}

  /** Gives undefined, without starting, if the proc has been compiled anew. */
  call(registers: Register[], call: Value | readonly Value[]): Value | null | undefined {
    const { interp, procedure, namespace, code } = this;
    const { frame: caller, coroutine } = interp;
    if (procedure.codeFor(interp, namespace) !== code) return undefined;
    procedure.start(interp, namespace, code, registers, call);
    return finishCall(interp, caller, coroutine);
  }

  callWith(words: readonly Value[]): Value | null {
    const { interp } = this;
    const { frame: caller, coroutine } = interp;
    this.procedure.call(interp, this.namespace, words);
    return finishCall(interp, caller, coroutine);
  }
}
