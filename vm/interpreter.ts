import { type Bytecode, type Compiler, INVOCATION, NO_CODE, type SourceKind } from './bytecode.js';
import { Bindings } from './commands/bindings.js';
import type { Outcome } from './commands/command.js';
import type { Library } from './commands/library.js';
import type { Rewrite } from './commands/usage.js';
import { Completion, tclError } from './completion.js';
import type { Coroutine } from './coroutine.js';
import { runUntil } from './driver.js';
import { type Continuation, Frame, type Label } from './frame.js';
import type { JitObserver } from './jit/log.js';
import { DEFAULT_THRESHOLD, WALKS } from './jit/thresholds.js';
import { checkStackRoom, nestedTooDeeply, toCompletion } from './limits.js';
import { NamespacePaths } from './namespace-paths.js';
import { Namespace } from './namespace.js';
import { joinedCommand, plainCommand } from './plain-commands.js';
import { ScriptCache } from './script-cache.js';
import type { Sleepers } from './sleepers.js';
import { concatenate } from './values/concatenation.js';
import { isPureList, toList } from './values/list.js';
import type { Literal } from './values/literal.js';
import type { PairTexts } from './values/pair-texts.js';
import { type Value, toText } from './values/value.js';
import { Names } from './variables/name.js';
import { UNBOUND } from './variables/variable.js';

/** A command written as a generator: it yields what it starts, and gets its result back or its completion thrown. */
export type Steps = Generator<Outcome, Value, Value>;

/** How many loop turns and calls pass between polls. */
const POLL_INTERVAL = 2000;

/** How many `complete` calls can nest without a look at the JavaScript stack. */
const SHALLOW_NESTING = 8;

/** The continuation of a frame that only marks where `complete` stops. */
const NO_MORE: Continuation = () => '';

/** One Tcl interpreter: its namespaces, its chain of frames, and the ways for a command to run code. */
export class Interpreter {
  readonly global = new Namespace('', undefined);
  /** The global scope. */
  readonly root = new Frame(NO_CODE, [], undefined, 0, this.global, undefined);
  readonly bindings = new Bindings(this);
  /** The frame that is running. */
  frame = this.root;
  /** What that frame is about to receive: a call's result or completion. Undefined if it is simply to go on. */
  pending: Value | Completion | undefined = undefined;
  coroutine: Coroutine | undefined = undefined;
  /** Undefined until a coroutine has been suspended. */
  sleepers: Sleepers | undefined = undefined;
  /** How many `complete` calls are under way. Neither `yield` nor `suspend` can cross one. */
  barriers = 0;
  /** The value of `barriers` at which `suspend` is possible; -1 unless an asynchronous evaluation is running. */
  suspendableAt = -1;
  /** Set while the whole chain of frames waits for the host. */
  suspended = false;
  recursionLimit = 1000;
  /** The calls and loop turns after which a body goes to the JIT; `NEVER` turns that off. */
  jitThreshold = DEFAULT_THRESHOLD;
  jitObserver: JitObserver | undefined = undefined;
  /** How many calls from compiled code are on the JavaScript stack. */
  nesting = 0;
  /** Set by compiled code that has left the next instruction to the VM. */
  bailedOut = false;
  /** Frames that frameless calls have made on their way out, innermost first, until a caller links them in. */
  readonly orphans: Frame[] = [];
  readonly names = new Names();
  readonly pairTexts: PairTexts[] = [];
  /** Counts the namespaces that have lost their names while calls were running in them. */
  namespacesLost = 0;
  readonly namespaces = new NamespacePaths();
  /** Whether there has ever been a poller. Until then compiled code does not count fuel. */
  polls = false;
  rewrite: Rewrite | undefined = undefined;
  /** The error that was caught last, for `info errorstack`. */
  lastError: Completion | undefined = undefined;
  /** A `return` with options that has just become a plain result. `catch` still reports them. */
  lastReturn: Completion | undefined = undefined;
  /** Told of an error in each frame of bytecode that it reaches, while that is still the top one. */
  onError: ((frame: Frame, error: Completion) => void) | undefined = undefined;
  /** Counts down on each loop turn and call; `poll` is due when it is negative. */
  fuel = POLL_INTERVAL;
  /** Each may stop the script by throwing, or call `suspend`. Change them with `addPoller` and `removePoller`. */
  pollers: readonly (() => void)[] = [];
  /** Called at each poll, and with true when a body has become hot. Unlike a poller, it does not make compiled code count fuel. */
  onProgress: ((isHot: boolean) => void) | undefined = undefined;
  /** While positive, nothing is inlined or folded: every command is really invoked. Change it with `holdInlining`. */
  inliningHolds = 0;
  /** The state that families of commands keep. See `perInterpreter`. */
  readonly extensions: unknown[] = [];
  /** Makes the literals of run-time scripts. A dialect replaces it, to mark the texts that are its own. */
  scripts = new ScriptCache();
  /** The fuel that was used before the last poll. */
  private fuelBurnt = 0;

  constructor(
    public compiler: Compiler,
    readonly library: Library,
  ) {
    library.install(this);
  }

  /** The current level. */
  get scope(): Frame {
    return this.frame.scope;
  }

  get namespace(): Namespace {
    return this.frame.scope.namespace;
  }

  // The methods that give an `Outcome` start something. A command returns that outcome as its own.

  /** Invokes a command, found from `namespace`. It adds nothing to errorInfo. */
  invoke(words: readonly Value[], namespace = this.frame.scope.namespace): Outcome {
    if (words.length === 0) return '';
    const { bindings } = this;
    const name = toText(words[0]);
    const isHere = namespace === this.frame.scope.namespace;
    const command = isHere ? bindings.bind(namespace, name)?.command : bindings.resolveElsewhere(namespace, name);
    return command === undefined ? this.invokeUnknown(words, namespace) : command.run(this, words);
  }

  private invokeUnknown(words: readonly Value[], namespace: Namespace): Outcome {
    const handler = toList(this.namespace.unknownHandler ?? this.global.unknownHandler ?? '::unknown');
    const command = this.bindings.bind(namespace, toText(handler[0]))?.command;
    if (command !== undefined) return command.run(this, [...handler, ...words]);
    throw tclError(`invalid command name "${toText(words[0])}"`, 'TCL', 'LOOKUP', 'COMMAND', words[0]);
  }

  /** Evaluates a script in a scope. An error's trace gets `(label line N)`, if there is a label. */
  evalScript(script: Value, label?: Label, scope = this.frame.scope): Outcome {
    if (isPureList(script)) return this.evalWords(script.snapshot(), label, scope);
    const source = this.literal(script);
    if (source.runs === 0) {
      const words =
        source.parent === undefined && source.file === undefined
          ? plainCommand(this, scope.namespace, source)
          : undefined;
      if (words !== undefined) {
        source.runs++;
        return this.evalWords(words, label, scope);
      }
    }
    return this.evalSource('script', source, label, scope);
  }

  /** Evaluates words from `first` on as one script, joined as by `concat`. */
  evalJoined(words: readonly Value[], first: number, label: Label, scope: Frame): Outcome {
    if (words.length === first + 1) return this.evalScript(words[first], label, scope);
    const command = joinedCommand(this, scope.namespace, words, first);
    return command === undefined
      ? this.evalScript(concatenate(words.slice(first)), label, scope)
      : this.evalWords(command, label, scope);
  }

  /** Evaluates the list of these words, which nothing will change. */
  evalWords(words: readonly Value[], label: Label | undefined, scope: Frame): Outcome {
    const caller = this.frame;
    const frame = new Frame(INVOCATION, this.root.registers, caller, caller.depth + 1, scope.namespace, scope);
    frame.label = label;
    frame.call = words;
    this.push(frame);
    const outcome = this.invoke(words);
    if (outcome !== null) this.frame = caller;
    return outcome;
  }

  /** Evaluates a value as a script, an expression or a template. */
  evalText(kind: SourceKind, text: Value): Outcome {
    return kind === 'script' ? this.evalScript(text) : this.evalSource(kind, text);
  }

  /** Evaluates text of any kind that the compiler knows. */
  evalSource(kind: SourceKind, text: Value, label?: Label, scope = this.frame.scope): null {
    this.pushCode(this.codeOf(kind, this.literal(text), scope.namespace), label, scope);
    return null;
  }

  /** Evaluates a script on a new level whose namespace is `namespace`. `words` is what `info level` shows for it. */
  evalInNamespace(namespace: Namespace, words: readonly Value[], script: Value, label: Label): Outcome {
    if (isPureList(script)) return this.inNamespace(namespace, words, () => this.evalScript(script, label));
    const code = this.codeOf('script', this.literal(script), namespace);
    const caller = this.frame;
    const frame = new Frame(code, code.newRegisters(), caller, caller.depth + 1, namespace, undefined);
    frame.openScope(caller.scope, words);
    frame.label = label;
    this.push(frame);
    return null;
  }

  private codeOf(kind: SourceKind, source: Literal, namespace: Namespace): Bytecode {
    const known = source.code;
    const reused = known?.kind === kind ? known.reusedIn(this, namespace) : undefined;
    if (reused !== undefined && reused === known) return known;
    const walking =
      reused === undefined && source.runs++ < Math.min(WALKS, this.jitThreshold)
        ? this.compiler.walk(this, source, kind)
        : undefined;
    if (walking !== undefined) return walking;
    this.scripts.lend(source);
    return (source.code = reused ?? this.compiler.compile(this, namespace, source, kind));
  }

  /** The literal for a value, on which what it is parsed into can be kept. Recent texts give the same one. */
  literal(text: Value): Literal {
    return this.scripts.literal(text);
  }

  /** Ends the command with a completion. It is much cheaper than throwing it. */
  raise(completion: Completion): null {
    this.pending = completion;
    return null;
  }

  /** Calls `start` in `scope`, and then `finish`, in the current scope, with however that ends. */
  andThen(start: () => Outcome, finish: Continuation, scope = this.frame.scope): null {
    this.pushContinuation(finish, scope);
    return this.begin(start);
  }

  /** Calls `start` on a new level whose namespace is `namespace`. `words` is what `info level` shows for it. */
  inNamespace(namespace: Namespace, words: readonly Value[], start: () => Outcome): null {
    const caller = this.frame;
    const frame = new Frame(NO_CODE, this.root.registers, caller, caller.depth, namespace, undefined);
    frame.openScope(caller.scope, words);
    frame.continuation = (result) => this.pass(result);
    this.frame = frame;
    return this.begin(start);
  }

  /** The outcome for a continuation that has nothing to add to what it received. */
  pass(result: Value | Completion): Outcome {
    return result instanceof Completion ? this.raise(result) : result;
  }

  /** Runs a command written as a generator, so that `yield` in Tcl can pass through it. */
  steps(steps: Steps): null {
    const advance: Continuation = (result) => {
      const frame = this.pushContinuation(advance, this.frame.scope);
      try {
        const step = result instanceof Completion ? steps.throw(result) : steps.next(result);
        if (step.value !== null) this.pending = step.value;
        if (step.done) frame.continuation = (last) => this.pass(last);
      } catch (thrown) {
        frame.continuation = (last) => this.pass(last);
        throw thrown;
      }
      return null;
    };
    return this.begin(() => advance(''));
  }

  /** Whether `suspend` is possible here. If not, a command that must wait blocks instead, or fails. */
  get canSuspend(): boolean {
    return this.barriers === this.suspendableAt;
  }

  /** Stops the interpreter until the host sets `pending` and drives it again. Only if `canSuspend`. */
  suspend(): null {
    this.suspended = true;
    return null;
  }

  // These run code to its end, on the JavaScript stack, and throw any completion. `yield` cannot cross them.

  /** Calls `start` in `scope`, and runs what it starts. */
  complete(start: () => Outcome, scope = this.frame.scope): Value {
    if (this.barriers > SHALLOW_NESTING) checkStackRoom();
    const { frame: caller, pending, suspended } = this;
    const barrier = this.pushContinuation(NO_MORE, scope);
    const { coroutine } = this;
    this.barriers++;
    this.pending = undefined;
    this.suspended = false;
    try {
      this.begin(start);
      const result = runUntil(this, barrier, coroutine);
      if (result === null) throw this.pending;
      return result;
    } finally {
      this.barriers--;
      this.frame = caller;
      this.pending = pending;
      this.suspended = suspended;
    }
  }

  call(words: readonly Value[], scope = this.frame.scope): Value {
    return this.complete(() => this.invoke(words), scope);
  }

  eval(script: Value, scope = this.frame.scope): Value {
    return this.complete(() => this.evalScript(script), scope);
  }

  // Frames.

  push(frame: Frame): void {
    if (frame.depth > this.recursionLimit) throw nestedTooDeeply();
    this.frame = frame;
  }

  pushCode(code: Bytecode, label: Label | undefined, scope: Frame, depth = this.frame.depth + 1): Frame {
    const frame = new Frame(code, code.newRegisters(), this.frame, depth, scope.namespace, scope);
    frame.label = label;
    this.push(frame);
    return frame;
  }

  pushContinuation(continuation: Continuation, scope: Frame): Frame {
    const frame = new Frame(NO_CODE, this.root.registers, this.frame, this.frame.depth, scope.namespace, scope);
    frame.continuation = continuation;
    return (this.frame = frame);
  }

  /** Calls `start`, leaving its result or what it throws for the top frame. */
  begin(start: () => Outcome): null {
    try {
      const result = start();
      if (result !== null) this.pending = result;
    } catch (thrown) {
      this.pending = toCompletion(thrown);
    }
    return null;
  }

  /** Sends the running frames of one body, or of all, from compiled code back to the VM as soon as they continue. */
  disturbFrames(code?: Bytecode): void {
    for (let frame: Frame | undefined = this.frame; frame !== undefined; frame = frame.caller) {
      if (code === undefined || frame.code === code) frame.disturbed = true;
    }
  }

  /** Has the running frames look up again each qualified name that they have bound to a register. */
  forgetQualifiedNames(): void {
    for (let frame: Frame | undefined = this.frame; frame !== undefined; frame = frame.caller) {
      const { code, registers } = frame;
      for (let register = 0; register < code.names.length; register++) {
        if (code.isLocal(register) || !code.lookup(register).isQualified) continue;
        registers[register] = UNBOUND;
        frame.disturbed = true;
      }
    }
  }

  /** Patches the running code whose assumptions no longer hold. */
  revalidateFrames(): void {
    for (let frame: Frame | undefined = this.frame; frame !== undefined; frame = frame.caller) {
      frame.disturbed = true;
      frame.code.revalidate(this, frame.namespace);
    }
  }

  /** Turns inlining off (+1), or lets go of that (-1). */
  holdInlining(change: 1 | -1): void {
    this.inliningHolds += change;
    if (this.inliningHolds === (change > 0 ? 1 : 0)) this.bindings.invalidateCode();
  }

  // Interrupts.

  /** About how many loop turns and calls have run. Inlined commands are not counted. */
  get fuelUsed(): number {
    return this.fuelBurnt + POLL_INTERVAL - this.fuel;
  }

  /** Its first call comes when at most `fuel` more has been used. */
  addPoller(poller: () => void, fuel = 0): void {
    this.pollers = [...this.pollers, poller];
    this.pollWithin(fuel);
    if (this.polls) return;
    this.polls = true;
    this.bindings.invalidateCode();
  }

  /** Brings the next poll forward to when at most `fuel` more has been used. */
  pollWithin(fuel: number): void {
    if (fuel >= this.fuel) return;
    this.fuelBurnt -= this.fuel - fuel;
    this.fuel = fuel;
  }

  removePoller(poller: () => void): void {
    this.pollers = this.pollers.filter((other) => other !== poller);
  }

  /** Lets limits and interrupts take effect. A poller may use `pollWithin` to be called again sooner. */
  poll(): void {
    this.fuelBurnt = this.fuelUsed;
    this.fuel = POLL_INTERVAL;
    this.onProgress?.(false);
    for (const poller of this.pollers) poller();
  }
}

let extensionCount = 0;

/** Declares state that each interpreter has of its own, made on first use. Returns the function that fetches it. */
export function perInterpreter<State>(create: (interp: Interpreter) => State): (interp: Interpreter) => State {
  const slot = extensionCount++;
  return (interp) => (interp.extensions[slot] ??= create(interp)) as State;
}
