import { head } from './values/clipping.js';
import type { Dict } from './values/dict.js';
import { List } from './values/list.js';
import type { Literal } from './values/literal.js';
import { type Value, toText } from './values/value.js';

/** Tcl's standard completion codes. Any other 32-bit integer is a code too. */
export const enum Code {
  Ok,
  Error,
  Return,
  Break,
  Continue,
}

/**
 * How a command ended, when that is more than a plain result. Built-ins throw it or hand it to `Interpreter.raise`.
 * It is not an `Error`: capturing a JavaScript stack would cost five times the rest of a Tcl `catch`.
 */
export class Completion {
  /** For `Code.Return`: how many procs remain to be left, and the code that the last one ends with. */
  level = 0;
  returnCode: number = Code.Ok;
  /** The options given to `return`, other than `-code` and `-level`. */
  options: Dict | undefined = undefined;
  /** Undefined stands for `NONE`. */
  errorCode: Value | undefined = undefined;
  /** The stack trace so far; undefined until something is added to the message. */
  errorInfo: string | undefined = undefined;
  /** The line of the failing command, in the script that the error left last. */
  errorLine = 1;
  /** The items of `info errorstack` so far. */
  errorStack: Value[] | undefined = undefined;
  /** Whether `errorInfo` already accounts for the command that is failing now. */
  logged = false;
  /** Whether the error came from assigning an instruction's result, rather than from computing it. */
  whileAssigning = false;
  /** The innermost failing command's text and its offset there, once one is known. */
  origin: { source: Literal; offset: number } | undefined = undefined;
  /** Whether it passes every `catch` and `finally`, as `exit` and an exceeded limit do. */
  fatal = false;
  /** What the host threw, if that is the cause. */
  cause: unknown = undefined;

  constructor(
    public code: number,
    public value: Value = '',
  ) {}

  /** Adds a parenthesised line of context to the stack trace of an error. */
  note(context: string): this {
    return this.extendTrace(`\n    (${context})`);
  }

  extendTrace(text: string): this {
    if (this.code === Code.Error) this.errorInfo = (this.errorInfo ?? toText(this.value)) + text;
    return this;
  }
}

/** A Tcl error, to be thrown. The words after the message are its `errorCode`. */
export function tclError(message: Value, ...errorCode: Value[]): Completion {
  const error = new Completion(Code.Error, message);
  if (errorCode.length > 0) error.errorCode = new List(errorCode);
  return error;
}

export function isError(thrown: unknown): thrown is Completion & { fatal: false } {
  return thrown instanceof Completion && thrown.code === Code.Error && !thrown.fatal;
}

/** The result of `work`, or undefined if it throws an ordinary Tcl error. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (thrown) {
    if (isError(thrown)) return undefined;
    throw thrown;
  }
}

/** Runs `work`, adding a line of context to the trace of any Tcl error that it throws. */
export function withNote<T>(context: string, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    throw isError(thrown) ? thrown.note(context) : thrown;
  }
}

/** Cuts text for a message, marking the cut. */
export function abbreviate(text: string, limit: number): string {
  const kept = head(text, limit);
  return kept.length < text.length ? `${kept}...` : text;
}
