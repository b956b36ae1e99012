import type { Bytecode } from './bytecode.js';
import type { Outcome } from './commands/command.js';
import type { Completion } from './completion.js';
import type { Namespace } from './namespace.js';
import type { Procedure } from './procedure.js';
import type { Value } from './values/value.js';
import type { Variable, VariableTable } from './variables/variable.js';

/**
 * A named register holds a value, undefined while unset, or a variable object. A temporary holds a value, or the
 * completion that a handler caught.
 */
export type Register = Value | Variable | Completion | undefined;

/** The rest of a built-in command, waiting for the code that it started. */
export type Continuation = (result: Value | Completion) => Outcome;

/** What errorInfo calls a frame: the text in `("eval" body line 3)`, up to the line. */
export type Label = string | ((frame: Frame) => string);

/** What a method call adds to the frame of its body. */
export interface CallContext {
  /** The variable that a name with no register means there, if the method's class declares it. */
  resolveVariable(name: string): Variable | undefined;
  /** The names that the method's class declares. */
  readonly declaredNames: readonly string[];
  /** The keys and values by which `info frame` names the method. */
  describe?(): Value[];
}

/** What remains to be done when a call ends. Most calls have none. */
export class Epilogue {
  hasTracedLocals = false;
  /** The command that replaces the call, and the namespace to find it from. */
  tailcall: { readonly words: readonly Value[]; readonly namespace: Namespace } | undefined = undefined;
  readonly actions: (() => void)[] = [];
}

/** A local that is a link, and has no register. */
export interface WaitingLink {
  readonly name: string;
  readonly target: Variable;
  readonly earlier: WaitingLink | undefined;
}

const NO_WORDS: readonly Value[] = [];

/**
 * One activation: of bytecode, or of a built-in's continuation. Some frames are also scopes, which are Tcl's levels:
 * the global one, calls of procs, lambdas and methods, and `namespace eval`.
 */
export class Frame {
  /** Where the instruction that is running, or waiting for a call, starts. */
  pc = 0;
  /** The frame whose variables and namespace this one uses. */
  scope: Frame;
  label: Label | undefined = undefined;
  continuation: Continuation | undefined = undefined;
  /** Set when something has happened that compiled code running in this frame may have assumed away. */
  disturbed = false;

  // These mean something on a scope only.
  level = 0;
  /** The scope one level up; undefined at global level. */
  up: Frame | undefined = undefined;
  /** What it is a call of, if it has locals. */
  procedure: Procedure | undefined = undefined;
  /** The words of the call; or only its first, for as long as the others are still in the parameters' registers. */
  call: Value | readonly Value[] = NO_WORDS;
  /** Locals whose names the body does not mention. Links among them wait in a list until something looks. */
  unlisted: VariableTable | WaitingLink | undefined = undefined;
  context: CallContext | undefined = undefined;
  epilogue: Epilogue | undefined = undefined;

  /**
   * @param caller The frame that gets the result; undefined on the root, and on the base of a suspended coroutine.
   * @param depth How many frames of bytecode are under way, counted within its coroutine.
   */
  constructor(
    readonly code: Bytecode,
    readonly registers: Register[],
    public caller: Frame | undefined,
    public depth: number,
    readonly namespace: Namespace,
    scope: Frame | undefined,
  ) {
    this.scope = scope ?? this;
  }

  /** Whether it is the scope of a proc, lambda or method. */
  get hasLocals(): boolean {
    return this.procedure !== undefined;
  }

  /** What `info level` shows; for an invocation, its command. */
  get words(): readonly Value[] {
    const { call } = this;
    return Array.isArray(call)
      ? call
      : (this.call = (this.procedure as Procedure).wordsOf(call as Value, this.registers));
  }

  /** Call before the register of a parameter is changed by anything but the body's own instructions. */
  saveWords(): void {
    this.call = this.words;
  }

  /** Makes this frame a new level, above `up`. */
  openScope(up: Frame, call: Value | readonly Value[]): void {
    this.scope = this;
    this.up = up;
    this.level = up.level + 1;
    this.call = call;
  }

  ensureEpilogue(): Epilogue {
    return (this.epilogue ??= new Epilogue());
  }
}
