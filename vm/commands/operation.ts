/** Forms of built-ins that bytecode calls directly, with their options read and no array of words. */
import type { Interpreter } from '../interpreter.js';
import type { Value } from '../values/value.js';

/** A command's result, and then what each of its variables is to be set to. Those that are undefined are left alone. */
export type Results = readonly (Value | undefined)[];

export interface Operation {
  /** For listings. */
  readonly name: string;
  /** What it may do besides computing: nothing, poll, or use the running frame and write straight to its registers. */
  readonly effect: 'none' | 'polls' | 'locals';
  /** It is given up to four operands. */
  run(interp: Interpreter, a: Value, b: Value, c: Value, d: Value): Value | Results;
}

/** How to do a command by an operation. */
export interface DirectForm {
  readonly operation: Operation;
  /** The positions of the arguments that are its operands. Any others before the variables are written out. */
  readonly operands: readonly number[];
  /** The position of the first argument that names a variable. If there is one, the operation gives `Results`. */
  readonly firstVariable: number;
  /** The position of a computed argument that must not look like an option. If it does, the command is invoked. */
  readonly doubtful?: number;
}
