/**
 * Execution traces. A traced command is bound to a stand-in that runs the traces around it, and so is every command
 * while a step trace is active. No other call pays anything.
 */
import { Command, type Outcome } from '../../vm/commands/command.js';
import { Code, Completion, abbreviate } from '../../vm/completion.js';
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import type { Namespace } from '../../vm/namespace.js';
import { List } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import { toCommand } from '../namespaces/resolution.js';
import { CommandTrace, type TraceKind, operationList } from './script-trace.js';

type Operation = 'enter' | 'leave' | 'enterstep' | 'leavestep';

/** One invocation of a command. */
interface Call {
  readonly words: readonly Value[];
  /** The command that was named, and those that it imports. */
  readonly commands: readonly Command[];
}

class ExecutionScript extends CommandTrace<Operation> {
  private removed = false;

  fire(operation: Operation, call: Call, ending: Value[] = []): void {
    if (this.running || this.removed || !this.operations.includes(operation)) return;
    const tracer = tracerOf(this.interp);
    this.running = true;
    tracer.scriptsRunning++;
    try {
      this.run([new List(call.words.slice()), ...ending, operation]);
    } finally {
      tracer.scriptsRunning--;
      this.running = false;
    }
  }

  get wantsSteps(): boolean {
    return !this.running && !this.removed && this.operations.some((operation) => operation.endsWith('step'));
  }

  deleting(): void {
    this.remove();
  }

  override remove(): void {
    this.removed = true;
    super.remove();
    tracerOf(this.interp).stopStepping(this);
    this.interp.bindings.dropCommand(this.command);
  }
}

/** Newest first. */
function tracesOf(command: Command): ExecutionScript[] {
  return command.watchers.filter((watcher) => watcher instanceof ExecutionScript);
}

function importChain(command: Command): Command[] {
  return command.imported === undefined ? [command] : [command, ...importChain(command.imported)];
}

class Tracer {
  /** How many scripts of traces are running. Their commands are not steps. */
  scriptsRunning = 0;
  /** The active step traces, oldest first, each with the call whose steps it follows. */
  private readonly stepping = new Map<ExecutionScript, Call>();

  constructor(private readonly interp: Interpreter) {
    interp.bindings.addInterceptor((toRun, found) => this.intercept(toRun, found), { changesBindings: false });
  }

  stopStepping(trace: ExecutionScript): void {
    if (this.stepping.delete(trace) && this.stepping.size === 0) this.switchSteps(-1);
  }

  private startStepping(trace: ExecutionScript, call: Call): void {
    if (!trace.wantsSteps || this.stepping.has(trace)) return;
    if (this.stepping.set(trace, call).size === 1) this.switchSteps(1);
  }

  private switchSteps(change: 1 | -1): void {
    this.interp.holdInlining(change);
    this.interp.bindings.dropAll();
  }

  private get stepTraces(): ExecutionScript[] {
    return this.scriptsRunning > 0 ? [] : [...this.stepping.keys()];
  }

  private intercept(toRun: Command, found: Command): Command {
    const commands = importChain(found);
    if (this.stepping.size === 0 && commands.every((command) => tracesOf(command).length === 0)) return toRun;
    return new Command(found.name, found.namespace, (_interp, words) => this.invoke(toRun, { words, commands }));
  }

  private invoke(toRun: Command, call: Call): Outcome {
    const { interp } = this;
    const { rewrite } = interp;
    const [found] = call.commands;
    const { namespace, fullName } = found;
    this.announce('enter', call, () => this.enter(call));
    interp.rewrite = rewrite;
    if (found.deleted || found.fullName !== fullName) return this.invokeSuccessor(call, namespace);
    return interp.andThen(
      () => toRun.run(interp, call.words),
      (result) => {
        this.endSteps(call);
        if (!(result instanceof Completion && result.fatal))
          this.announce('leave', call, () => this.leave(call, result));
        return interp.pass(result);
      },
    );
  }

  /** A trace has deleted or renamed the command: whatever has its name now runs, without being announced again. */
  private invokeSuccessor(call: Call, home: Namespace): Outcome {
    const { interp } = this;
    this.endSteps(call);
    const successor = interp.bindings.bind(home, toText(call.words[0]))?.origin;
    return successor === undefined ? interp.invoke(call.words) : successor.run(interp, call.words);
  }

  private enter(call: Call): void {
    for (const trace of this.stepTraces) trace.fire('enterstep', call);
    for (const trace of call.commands.flatMap(tracesOf)) {
      trace.fire('enter', call);
      this.startStepping(trace, call);
    }
  }

  private leave(call: Call, result: Value | Completion): void {
    const ending = result instanceof Completion ? [result.code, result.value] : [Code.Ok, result];
    for (const trace of call.commands.flatMap(tracesOf).reverse()) trace.fire('leave', call, ending);
    if (call.commands[0].deleted) return;
    for (const trace of this.stepTraces.reverse()) trace.fire('leavestep', call, ending);
  }

  private endSteps(call: Call): void {
    for (const [trace, followed] of this.stepping) if (followed === call) this.stopStepping(trace);
  }

  /** Runs traces. However one ends abruptly, the command does. */
  private announce(moment: 'enter' | 'leave', call: Call, fire: () => void): void {
    try {
      fire();
    } catch (thrown) {
      this.endSteps(call);
      if (!(thrown instanceof Completion)) throw thrown;
      const text = new List(call.words.slice()).toString();
      thrown.note(`${moment} trace on "${text.length > 55 ? abbreviate(text, 52) : text}"`);
      thrown.logged = true;
      throw thrown;
    }
  }
}

const tracerOf = perInterpreter((interp) => new Tracer(interp));

export const EXECUTION_TRACES: TraceKind<Operation> = {
  ...operationList(['enter', 'leave', 'enterstep', 'leavestep']),
  add(interp, name, operations, prefix) {
    const command = toCommand(interp, name);
    tracerOf(interp);
    new ExecutionScript(interp, operations, prefix, command).attach();
    interp.bindings.dropCommand(command);
  },
  list: (interp, name) => tracesOf(toCommand(interp, name)),
};
