/** The body of a proc as a JavaScript function. */
import type { Outcome } from '../../vm/commands/command.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { type FramelessEntry, adoptFrame, framelessEntry, roomAbove } from '../../vm/jit/frameless.js';
import { toCompletion } from '../../vm/limits.js';
import { type Procedure, procedureLabel } from '../../vm/procedure.js';
import type { Value } from '../../vm/values/value.js';
import type { Source } from './errors.js';
import { type Session, sessionOf } from './session.js';
import { type Reader, toValue } from './values.js';

/** What errors and `info level` call it. */
const NAME = 'function';

class CompiledBody {
  private readonly session: Session;
  private entry: FramelessEntry | undefined = undefined;
  /** The code that `entry` was sought for. */
  private sought: Procedure['code'] = undefined;

  constructor(
    private readonly interp: Interpreter,
    private readonly procedure: Procedure,
    private readonly read: Reader,
    private readonly source: Source,
  ) {
    this.session = sessionOf(interp);
  }

  /** Entering the session costs twice as much as a small hot body, so it is left until there is a need for it. */
  call(args: readonly Value[]): unknown {
    if (!this.session.isAtRest()) return this.run(() => this.start(args));
    let result: Outcome | undefined;
    try {
      result = this.runFrameless(args);
      if (result !== undefined && result !== null) return this.read(result);
    } catch (thrown) {
      return this.run(() => this.interp.raise(toCompletion(thrown)));
    }
    return result === null ? this.takeOver(args) : this.run(() => this.start(args));
  }

  private run(start: () => Outcome): unknown {
    return this.session.run({ start, read: this.read, source: this.source });
  }

  private start(args: readonly Value[]): Outcome {
    const { interp } = this;
    const result = this.runFrameless(args);
    if (result === undefined) this.procedure.enter(interp, interp.global, [NAME, ...args], 1, procedureLabel);
    else if (result === null) adoptFrame(interp, [NAME, ...args], interp.frame);
    return result ?? null;
  }

  /** Goes on, within the session, with a call that began outside it and has had to make its frame. */
  private takeOver(args: readonly Value[]): unknown {
    const { interp } = this;
    const { pending } = interp;
    interp.pending = undefined;
    return this.run(() => {
      adoptFrame(interp, [NAME, ...args], interp.frame);
      interp.pending = pending;
      return null;
    });
  }

  /** As `FramelessEntry.run`, once the JIT has taken the body on. */
  private runFrameless(args: readonly Value[]): Outcome | undefined {
    const { interp, procedure } = this;
    const { code } = procedure;
    if (code !== this.sought && code?.tiering?.unit !== undefined) {
      this.sought = code;
      this.entry = framelessEntry(interp, procedure, interp.global);
    }
    if (args.length !== procedure.plainCount) return undefined;
    return this.entry?.run(roomAbove(interp, interp.frame), undefined, ...args);
  }
}

export function compiledFunction(
  interp: Interpreter,
  procedure: Procedure,
  read: Reader,
  source: Source,
): (...args: unknown[]) => unknown {
  const body = new CompiledBody(interp, procedure, read, source);
  return (...args) => {
    for (let at = 0; at < args.length; at++) args[at] = toValue(args[at]);
    return body.call(args as Value[]);
  };
}
