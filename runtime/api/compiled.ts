/** The body of a proc as a JavaScript function. */
import type { Outcome } from '../../vm/commands/command.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { type FramelessEntry, adoptFrame, framelessEntry, roomAbove } from '../../vm/jit/frameless.js';
import { type Procedure, procedureLabel } from '../../vm/procedure.js';
import type { Value } from '../../vm/values/value.js';
import type { Source } from './errors.js';
import { type Task, sessionOf } from './session.js';
import { type Reader, toValue } from './values.js';

/** What errors and `info level` call it. */
const NAME = 'function';
const NO_ARGUMENTS: readonly Value[] = [];

/** One task serves every call: its arguments are read as it starts, before any other call can replace them. */
class CompiledBody implements Task {
  args = NO_ARGUMENTS;
  private entry: FramelessEntry | undefined = undefined;
  /** The code that `entry` was sought for. */
  private sought: Procedure['code'] = undefined;

  constructor(
    private readonly interp: Interpreter,
    private readonly procedure: Procedure,
    readonly read: Reader,
    readonly source: Source,
  ) {}

  readonly start = (): Outcome => {
    const { interp, args } = this;
    this.args = NO_ARGUMENTS;
    const entry = args.length === this.procedure.plainCount ? this.hotEntry() : undefined;
    const result = entry?.run(roomAbove(interp, interp.frame), undefined, ...args);
    if (result !== undefined && result !== null) return result;
    const words = [NAME, ...args];
    if (result === null) adoptFrame(interp, words, interp.frame);
    else this.procedure.enter(interp, interp.global, words, 1, procedureLabel);
    return null;
  };

  /** The way to run it without a frame, once the JIT has taken it on. */
  private hotEntry(): FramelessEntry | undefined {
    const { code } = this.procedure;
    if (code !== this.sought && code?.tiering?.unit !== undefined) {
      this.sought = code;
      this.entry = framelessEntry(this.interp, this.procedure, this.interp.global);
    }
    return this.entry;
  }
}

export function compiledFunction(
  interp: Interpreter,
  procedure: Procedure,
  read: Reader,
  source: Source,
): (...args: unknown[]) => unknown {
  const session = sessionOf(interp);
  const body = new CompiledBody(interp, procedure, read, source);
  return (...args) => {
    for (let at = 0; at < args.length; at++) args[at] = toValue(args[at]);
    body.args = args as Value[];
    return session.run(body);
  };
}
