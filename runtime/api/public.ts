/** The embedding API of tclvm. This file holds declarations alone, and ships as the package's types. */

/**
 * What can be given to Tcl. Arrays and Sets become lists, objects and Maps dicts, a `Uint8Array` binary data,
 * a `Date` its ISO text, booleans 1 and 0, and `null` and `undefined` the empty string.
 */
export type TclInput = string | number | bigint | boolean | null | undefined | object;

interface SimpleTypes {
  string: string;
  /** Any Tcl number, as a double. */
  number: number;
  /** An integer that a `number` holds exactly. */
  integer: number;
  bigint: bigint;
  boolean: boolean;
  bytes: Uint8Array;
  list: string[];
  dict: Map<string, string>;
  /** Not converted. */
  value: TclValue;
}

/** How to read a Tcl value. `{ list: type }` and `{ dict: type }` read each element as `type`. */
export type TclType = keyof SimpleTypes | { readonly list: TclType } | { readonly dict: TclType };

/** The JavaScript type that a `TclType` gives. */
export type ReadAs<Type> = TclType extends Type
  ? unknown
  : Type extends keyof SimpleTypes
    ? SimpleTypes[Type]
    : Type extends { readonly list: infer Element }
      ? ReadAs<Element>[]
      : Type extends { readonly dict: infer Element }
        ? Map<string, ReadAs<Element>>
        : never;

/** A Tcl value, as the interpreter holds it. It never changes, and needs no releasing. */
export declare class TclValue {
  private constructor();
  /** The number, if it is held as a finite one whose text is plain decimal. Text is never parsed for this. */
  readonly knownNumber: number | undefined;
  /** Whether it is a well-formed dict, so that `get` will not throw. */
  readonly isDict: boolean;
  /** Throws a `TclError` if the value is not of that type. */
  as<const Type extends TclType>(type: Type): ReadAs<Type>;
  /** Undefined if the value is not of that type. */
  tryAs<const Type extends TclType>(type: Type): ReadAs<Type> | undefined;
  /** Looks up one key. Throws a `TclError` if the value is not a dict. */
  get(key: string): TclValue | undefined;
  toString(): string;
}

export interface TclErrorOptions {
  /** A Tcl list, or its elements. */
  readonly errorCode?: string | readonly TclInput[];
  readonly cause?: unknown;
}

/** A Tcl error. A host function throws one to choose its `errorCode`. */
export declare class TclError extends Error {
  constructor(message: string, options?: TclErrorOptions);
  /** A Tcl list, such as `ARITH DIVZERO {divide by zero}`, or `NONE`. */
  readonly errorCode: string;
  /** The message and the Tcl stack trace. */
  readonly errorInfo: string;
  readonly file: string | undefined;
  /** From 1. */
  readonly line: number | undefined;
  /** What a host function threw, or the reason of an abort. */
  readonly cause?: unknown;
}

/** Files that live in memory. Several interpreters may share them. A failure is an `Error` with a `code` such as `ENOENT`. */
export declare class MemoryFileSystem {
  /** Writing more than `capacityBytes` in all fails, as on a full disk. */
  constructor(files?: Readonly<Record<string, string | Uint8Array>>, options?: { readonly capacityBytes?: number });
  /** Creates or replaces a file, and the directories that it needs. Text is stored as UTF-8. */
  writeFile(path: string, content: string | Uint8Array): void;
  readFile(path: string): Uint8Array;
}

declare const host: unique symbol;

/** Access to the outside world. `nodeHost` in `tclvm/node` makes one. */
export interface Host {
  readonly [host]: true;
}

export interface Limits {
  /** The wall-clock time that one call into the interpreter may take, waiting included. */
  readonly timeMs?: number;
  /** The time that a script may hold the thread without a break. Waiting under `evalAsync` does not count. */
  readonly busyMs?: number;
  /** The size that the interpreter's live data may reach. */
  readonly memoryBytes?: number;
}

export interface InterpOptions {
  /** The language of scripts, if it is not standard Tcl. In a browser it needs the entry point `tclvm/full`. */
  readonly dialect?: 'ticol';
  /** Without one, scripts reach nothing outside the interpreter. */
  readonly host?: Host;
  /** Takes the place of the host's files. */
  readonly files?: MemoryFileSystem;
  /** Takes text as it is written. With neither this nor a host, it is discarded. */
  readonly stdout?: (text: string) => void;
  readonly stderr?: (text: string) => void;
  readonly limits?: Limits;
  /** False runs everything on the bytecode VM. */
  readonly jit?: boolean;
  /** The most calls and loop turns before a body is compiled to JavaScript. */
  readonly jitThreshold?: number;
}

/** The text of a script; or the words of one command, which are data and are never parsed. */
export type Script = string | TclValue | readonly TclInput[];

export interface ReadOptions<Type extends TclType> {
  /** By default `'string'`. */
  readonly as?: Type;
}

export interface EvalOptions<Type extends TclType> extends ReadOptions<Type> {
  /** The name that errors and `info script` give the script. */
  readonly file?: string;
}

export interface AsyncOptions<Type extends TclType> extends EvalOptions<Type> {
  readonly signal?: AbortSignal;
}

/** `this` in a host function. Scripts run in the scope of the function's caller, as if by `uplevel`. */
export interface HostCall {
  /** Aborted when the call that the function serves is aborted, runs out of time, or is disposed of. */
  readonly signal: AbortSignal;
  eval<const Type extends TclType = 'string'>(script: Script, options?: EvalOptions<Type>): ReadAs<Type>;
  /** Runs while the caller waits for the function, rather than after the caller has ended. */
  evalAsync<const Type extends TclType = 'string'>(script: Script, options?: AsyncOptions<Type>): Promise<ReadAs<Type>>;
  /** Throws if a limit has been reached. A function that can compute for long calls it in its loops. */
  checkLimits(): void;
}

/** The last type also serves any further arguments. */
export type HostArguments<Types extends readonly TclType[]> = Types extends readonly [...TclType[], infer Last]
  ? [...{ [At in keyof Types]: ReadAs<Types[At]> }, ...ReadAs<Last>[]]
  : string[];

export type HostFunction<Types extends readonly TclType[] = []> = (
  this: HostCall,
  ...args: HostArguments<Types>
) => TclInput | void;

export interface DefineOptions<Types extends readonly TclType[]> {
  /** The type of each argument. Without a `usage`, exactly these are required. */
  readonly args?: Types;
  /** The arguments, as in `name ?optional? ?more ...?`. Any other number of them is a `wrong # args` error. */
  readonly usage?: string;
}

/** A package that `package require` can load. */
export interface Package {
  readonly name: string;
  readonly version: string;
  /** Defines its commands. It may return a function, which is called when the interpreter is disposed of. */
  load(tcl: Interp): void | (() => void);
}

export interface PopoverOptions {
  /** The element to draw in: by default `document.body`, if there is one. With null, nothing is drawn. */
  readonly page?: { readonly nodeType: number } | null;
}

/** The shipped `popover` package with other options, to give to `provide` before a script requires it. */
export declare function popoverPackage(options?: PopoverOptions): Package;

/** The bytecode of a script, or of a proc, method or `namespace eval` in it. */
export interface Listing {
  readonly title: string;
  readonly instructions: readonly {
    readonly pc: number;
    /** The line in the script; undefined for an instruction that belongs to no command. */
    readonly line: number | undefined;
    readonly text: string;
  }[];
}

/** A Tcl interpreter. Its methods work at global level, and fail with a `TclError`. */
export declare class Interp {
  constructor(options?: InterpOptions);
  eval<const Type extends TclType = 'string'>(script: Script, options?: EvalOptions<Type>): ReadAs<Type>;
  /** Lets the script wait without blocking. Overlapping calls run one after another, in the order they were made. */
  evalAsync<const Type extends TclType = 'string'>(script: Script, options?: AsyncOptions<Type>): Promise<ReadAs<Type>>;
  /** The same as `eval([command, ...args])`. */
  call(command: string, ...args: TclInput[]): string;
  get<const Type extends TclType = 'string'>(name: string, options?: ReadOptions<Type>): ReadAs<Type>;
  set(name: string, value: TclInput): void;
  /** Makes a function a command; or, given two names, one subcommand of a command. */
  define<const Types extends readonly TclType[] = []>(
    name: string | readonly [command: string, subcommand: string],
    run: HostFunction<Types>,
    options?: DefineOptions<Types>,
  ): void;
  /** Makes a function of a proc's parameters and body. A parameter may be `[name, default]`. */
  compile<const Type extends TclType = 'string'>(
    parameters: readonly (string | readonly [name: string, fallback: TclInput])[],
    body: string,
    options?: EvalOptions<Type>,
  ): (...args: TclInput[]) => ReadAs<Type>;
  /** What a coroutine yields: the one that `script` names, or else a new one that runs it. */
  iterate<const Type extends TclType = 'string'>(
    script: Script,
    options?: EvalOptions<Type>,
  ): Generator<ReadAs<Type>, TclValue, TclInput>;
  /** The same, for a coroutine that waits. */
  iterateAsync<const Type extends TclType = 'string'>(
    script: Script,
    options?: AsyncOptions<Type>,
  ): AsyncGenerator<ReadAs<Type>, TclValue, TclInput>;
  /** Offers a package to `package require`. One that replaces a shipped package does so in children too. */
  provide(offered: Package): void;
  /** What `create` made when it was first given to this interpreter. The memory limit counts it as the script's. */
  state<State extends object>(create: () => State): State;
  /** Hands an error that no script is waiting for, such as a callback's, to the handler of background errors. */
  reportError(error: unknown): void;
  /** Compiles a script without running it. */
  disassemble(script: string): Listing[];
  /** Stops whatever is running, and releases timers, channels and children. Later calls fail. */
  dispose(): void;
}

// Without this, a declaration file would export everything in it.
export {};
