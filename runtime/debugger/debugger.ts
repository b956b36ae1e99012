/**
 * Deciding when to stop. While the debugger is on, nothing is inlined and every command is bound to a stand-in. The
 * first call that a statement makes is where it can be stopped.
 */
import type { Interceptor } from '../../vm/commands/bindings.js';
import { Command, type Outcome } from '../../vm/commands/command.js';
import { type Completion, isError, tclError } from '../../vm/completion.js';
import type { Coroutine } from '../../vm/coroutine.js';
import type { Continuation, Frame } from '../../vm/frame.js';
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import { NEVER } from '../../vm/jit/thresholds.js';
import { CatchSite } from '../../vm/sites.js';
import { toBoolean } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';
import { Exit } from '../channels/exit.js';
import { type Breakpoint, Breakpoints, breakpointText } from './breakpoints.js';
import { oneLine } from './places.js';
import { type Body, type Statement, bodyOf, isStarting, isWrittenIn, stackFrom, statementIn } from './stack.js';
import { type Motion, Stop } from './stop.js';
import { Watches } from './watches.js';

const INTERRUPTING: Motion = { shows: 'frame' };
/** What shells report for a process that SIGINT ended. */
const INTERRUPTED_STATUS = 130;

export class Debugger {
  readonly watches = new Watches();
  readonly breakpoints = new Breakpoints();
  /** Undefined while it runs on to a breakpoint. */
  private motion: Motion | undefined = undefined;
  /** The coroutine that the last stop was in. */
  private coroutine: Coroutine | undefined = undefined;
  /** The breakpoints of the call that has just begun, for its first statement. */
  private due: readonly Breakpoint[] = [];
  /** The frame whose statement is starting afresh after a stop. */
  private restarted: Frame | undefined = undefined;
  /** Set during a stop: what the user evaluates there is not debugged. */
  private isStopped = false;
  /** The stack at which each error arose. A `finally` may hold an error back until those frames are gone. */
  private readonly failures = new WeakMap<Completion, readonly Body[]>();
  private turnOff: (() => void) | undefined = undefined;

  // Below each call is a frame with one of these, so that what the command invokes is not taken for a statement.
  private readonly afterCall: Continuation = (result) => this.interp.pass(result);
  private readonly afterCatch: Continuation = (result) => this.interp.pass(result);

  constructor(private readonly interp: Interpreter) {}

  /** Whether `halt`, breakpoints and uncaught errors stop the program. Turning it off also ends stepping. */
  get enabled(): boolean {
    return this.turnOff !== undefined;
  }

  set enabled(isOn: boolean) {
    if (isOn === this.enabled) return;
    this.turnOff?.();
    this.turnOff = isOn ? this.turnOn() : undefined;
    this.motion = undefined;
  }

  /** Stops before the next statement, if the debugger is on. */
  halt(): void {
    if (this.enabled && !this.isStopped) this.motion = { shows: this.motion?.shows ?? 'command' };
  }

  /** Acts on Ctrl-C: it stops before the next statement. If none has come by the second, the program ends. */
  interrupt(): void {
    if (this.isStopped) throw tclError('interrupted', 'TCL', 'CANCEL', 'INTERRUPT');
    if (!this.enabled || this.motion === INTERRUPTING) throw new Exit(INTERRUPTED_STATUS);
    this.motion = INTERRUPTING;
  }

  private turnOn(): () => void {
    const { interp } = this;
    const { jitThreshold } = interp;
    const interceptor: Interceptor = (toRun, found) =>
      new Command(found.name, found.namespace, (_interp, words) => this.invoke(toRun, found.origin, words));
    interp.jitThreshold = NEVER;
    interp.onError = (frame, error) => this.failed(frame, error);
    interp.holdInlining(1);
    interp.bindings.addInterceptor(interceptor);
    return () => {
      interp.jitThreshold = jitThreshold;
      interp.onError = undefined;
      interp.holdInlining(-1);
      interp.bindings.removeInterceptor(interceptor);
    };
  }

  private invoke(toRun: Command, { definition }: Command, words: readonly Value[]): Outcome {
    const { interp } = this;
    if (this.isStopped) return toRun.run(interp, words);
    const statement = statementIn(interp.frame);
    // A stop at `halt` would only repeat the one that it asks for.
    const mayStop = statement !== undefined && definition?.name !== 'halt' && isStarting(statement);
    if (mayStop && this.reach(statement)) return this.restart(statement);
    const run = (): Outcome => this.run(toRun, words, statement);
    if (definition?.name === 'catch') return interp.andThen(run, this.afterCatch);
    return interp.frame.continuation === this.afterCall ? run() : interp.andThen(run, this.afterCall);
  }

  private run(toRun: Command, words: readonly Value[], statement: Statement | undefined): Outcome {
    const { interp } = this;
    const { frame: caller, coroutine } = interp;
    const outcome = toRun.run(interp, words);
    const { frame } = interp;
    if (frame === caller || interp.coroutine !== coroutine) return outcome;
    if (frame.hasLocals) this.due = this.breakpoints.atCall(frame);
    // A body that would have been inlined must not bring the recursion limit nearer.
    else if (statement && isWrittenIn(frame.code.source, statement.site.source)) frame.depth = caller.depth;
    return outcome;
  }

  /** Stops at a statement if that is due. Returns whether its words may now have other values. */
  private reach(statement: Statement): boolean {
    const { restarted, due, motion } = this;
    this.restarted = undefined;
    this.due = [];
    if (restarted === statement.frame) return false;
    const reason = this.firstHit([...due, ...this.breakpoints.atStatement(statement)]);
    if (reason === undefined && !(motion !== undefined && this.hasArrived(motion, statement))) return false;
    const stop = this.stop(stackFrom(statement), reason, reason === undefined ? motion?.shows : 'frame');
    // Compiled code does not look at its frame's pc again.
    return stop.hasEvaluated && statement.frame.code.tiering === undefined;
  }

  private restart({ frame, site }: Statement): null {
    frame.pc = site.start;
    if (this.enabled) this.restarted = frame;
    return null;
  }

  /** What to say of the first breakpoint whose condition holds, or cannot be evaluated. */
  private firstHit(breakpoints: readonly Breakpoint[]): string | undefined {
    for (const breakpoint of breakpoints) {
      try {
        if (this.holds(breakpoint.condition)) return breakpointText(breakpoint);
      } catch (thrown) {
        if (!isError(thrown)) throw thrown;
        return `${breakpointText(breakpoint)}: ${toText(thrown.value)}`;
      }
    }
    return undefined;
  }

  private holds(condition: string | undefined): boolean {
    const { interp } = this;
    if (condition === undefined) return true;
    return toBoolean(this.aside(() => interp.complete(() => interp.evalSource('expression', condition))));
  }

  private hasArrived({ over, out }: Motion, statement: Statement): boolean {
    const body = over ?? out;
    const { coroutine } = this;
    if (body === undefined) return true;
    for (let frame: Frame | undefined = statement.frame; frame !== undefined; frame = frame.caller) {
      if (frame === body.frame) return bodyOf(statement).frame === over?.frame;
    }
    return coroutine === undefined || coroutine.running || coroutine.command.deleted;
  }

  private failed(frame: Frame, error: Completion): void {
    if (this.isStopped || error.fatal) return;
    const stack = this.failures.get(error) ?? stackFrom(statementIn(frame));
    if (stack.length === 0) return;
    this.failures.set(error, stack);
    if (this.mayCatch(frame)) return;
    // It is reported once, however many frames it goes on to leave.
    this.failures.set(error, []);
    this.stop(stack, `error: ${oneLine(error.value)}`, 'command');
  }

  private mayCatch(top: Frame): boolean {
    for (let frame: Frame | undefined = top; frame !== undefined; frame = frame.caller) {
      if (frame.continuation === this.afterCatch) return true;
      for (let site = frame.code.siteAt(frame.pc); site !== undefined; site = site.parent) {
        if (site instanceof CatchSite) return true;
      }
    }
    return false;
  }

  private stop(stack: readonly Body[], reason: string | undefined, shows: Motion['shows'] = 'command'): Stop {
    const stop = new Stop(this.interp, this, stack);
    const motion = this.aside(() => stop.converse(reason, shows));
    this.motion = this.enabled ? motion : undefined;
    this.coroutine = this.interp.coroutine;
    return stop;
  }

  /** Runs the user's own code, which is not debugged. */
  private aside<Result>(work: () => Result): Result {
    const { interp } = this;
    const { rewrite, lastError, lastReturn } = interp;
    this.isStopped = true;
    try {
      return work();
    } finally {
      this.isStopped = false;
      Object.assign(interp, { rewrite, lastError, lastReturn });
    }
  }
}

export const debuggerOf = perInterpreter((interp) => new Debugger(interp));
