import { NO_CODE } from './bytecode.js';
import { Command, type CommandWatcher, type Outcome } from './commands/command.js';
import { deleteCommand, installCommand } from './commands/table.js';
import { wrongArguments } from './commands/usage.js';
import { Code, Completion, isError, tclError } from './completion.js';
import { logCommand } from './error-trace.js';
import { Frame } from './frame.js';
import type { Interpreter } from './interpreter.js';
import { nestedTooDeeply } from './limits.js';
import type { Namespace } from './namespace.js';
import { Sleepers, scopesFrom } from './sleepers.js';
import { formatList } from './values/list-syntax.js';
import { List } from './values/list.js';
import { type Value, toText } from './values/value.js';

function changesToNames({ bindings, namespacesLost }: Interpreter): number {
  return bindings.epoch + namespacesLost;
}

/** A chain of frames that can be unhooked from its caller, and hooked onto another. */
export class Coroutine implements CommandWatcher {
  readonly command: Command;
  /** Whether its frames are in the interpreter's chain. */
  running = false;
  /** Whether it was suspended by `yieldto`, and so takes any number of arguments. */
  takesList = false;
  /** A command to run first when it is next resumed. */
  injected: Value | undefined = undefined;
  /** Whether the interpreter's `sleepers` know that its frames may have changed. */
  isWatched = false;
  /** The bottom of the chain, whose `caller` is the frame that resumed it. */
  private readonly base: Frame;
  /** The frame to go on in, while it is suspended. */
  private top: Frame;
  /** The command that it runs. */
  private words: readonly Value[] = [];
  private resumer: Coroutine | undefined = undefined;
  /** How many coroutines are running below it. */
  private nesting = 0;
  /** The interpreter's `barriers` when it was resumed, and its `changesToNames` when it was suspended. */
  private barriers = 0;
  private epoch: number;

  constructor(
    private readonly interp: Interpreter,
    namespace: Namespace,
    name: string,
  ) {
    this.top = this.base = new Frame(NO_CODE, interp.root.registers, undefined, 0, interp.global, interp.root);
    // A bound method is smaller than a closure, and there may be very many coroutines.
    this.base.continuation = this.finish.bind(this);
    this.epoch = changesToNames(interp);
    this.command = new Command(name, namespace, this.resumeWith.bind(this));
    this.command.subject = this;
    this.command.watchers = [this];
    installCommand(interp, this.command);
  }

  /** Its levels, while it is suspended. */
  get sleepingScopes(): Frame[] {
    return this.running ? [] : scopesFrom(this.top);
  }

  /** Runs its command, found from the current namespace, until that first yields. */
  start(words: readonly Value[]): null {
    const { namespace } = this.interp;
    this.words = words;
    return this.startWith(() => this.interp.invoke(words, namespace));
  }

  /** Runs whatever `start` starts, until that first yields. */
  startWith(start: () => Outcome): null {
    this.hook();
    return this.interp.begin(start);
  }

  private resumeWith(_interp: Interpreter, words: readonly Value[]): null {
    if (this.running) {
      throw tclError(`coroutine "${toText(words[0])}" is already running`, 'TCL', 'COROUTINE', 'BUSY');
    }
    if (this.takesList) return this.resume(new List(words.slice(1)));
    if (words.length > 2) throw wrongArguments(this.interp, words, 1, '?arg?');
    return this.resume(words.length > 1 ? words[1] : '');
  }

  /** Makes the `yield` that it is suspended in end with `result`. */
  resume(result: Value | Completion): null {
    const { interp, injected } = this;
    this.hook();
    if (injected === undefined) {
      interp.pending = result;
      return null;
    }
    this.injected = undefined;
    return interp.begin(() => interp.evalScript(injected));
  }

  private hook(): void {
    const { interp } = this;
    this.resumer = interp.coroutine;
    this.nesting = this.resumer === undefined ? 0 : this.resumer.nesting + 1;
    if (this.nesting >= interp.recursionLimit) throw nestedTooDeeply();
    this.barriers = interp.barriers;
    this.running = true;
    this.base.caller = interp.frame;
    interp.coroutine = this;
    interp.frame = this.top;
    if (this.epoch === changesToNames(interp)) return;
    interp.revalidateFrames();
    interp.forgetQualifiedNames();
  }

  /** Switches back to the frame that resumed it. */
  unhook(): void {
    const { interp } = this;
    if (interp.barriers !== this.barriers)
      throw tclError('cannot yield: C stack busy', 'TCL', 'COROUTINE', 'CANT_YIELD');
    this.top = interp.frame;
    this.epoch = changesToNames(interp);
    interp.frame = this.base.caller as Frame;
    this.release();
    if (!this.isWatched) (interp.sleepers ??= new Sleepers()).add(this);
    if (this.command.deleted) this.deleting();
  }

  private release(): void {
    this.interp.coroutine = this.resumer;
    this.base.caller = this.resumer = undefined;
    this.running = false;
  }

  private finish(result: Value | Completion): Outcome {
    if (isError(result)) {
      logCommand(this.base, result, formatList(this.words), 1);
      result.logged = false;
    }
    this.release();
    this.top = this.base;
    this.interp.sleepers?.remove(this);
    deleteCommand(this.interp, this.command);
    return this.interp.pass(result);
  }

  /** Unwinds the frames of a suspended coroutine, so that their locals' unset traces run. */
  deleting(): void {
    if (this.running || this.top === this.base) return;
    const ending = new Completion(Code.Break);
    ending.fatal = true;
    this.injected = undefined;
    try {
      this.interp.complete(() => this.resume(ending));
    } catch (thrown) {
      if (thrown !== ending) throw thrown;
    }
  }
}

function current(interp: Interpreter, command: string): Coroutine {
  if (interp.coroutine !== undefined) return interp.coroutine;
  throw tclError(`${command} can only be called in a coroutine`, 'TCL', 'COROUTINE', 'ILLEGAL_YIELD');
}

export function yieldValue(interp: Interpreter, value: Value): null {
  const coroutine = current(interp, 'yield');
  coroutine.unhook();
  coroutine.takesList = false;
  interp.pending = value;
  return null;
}

/** Suspends the coroutine, and runs a command in place of the call that resumed it. */
export function yieldTo(interp: Interpreter, words: readonly Value[]): null {
  const coroutine = current(interp, 'yieldto');
  const { namespace } = interp;
  if (namespace.state !== 'alive') {
    throw tclError('yieldto called in deleted namespace', 'TCL', 'COROUTINE', 'YIELDTO_IN_DELETED');
  }
  coroutine.unhook();
  coroutine.takesList = true;
  // The command waits for the driver, by when compiled code has put the coroutine's registers away.
  return interp.andThen(
    () => '',
    () => interp.invoke(words, namespace),
  );
}
