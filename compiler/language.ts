import type { Op } from '../vm/instructions.js';
import type { Numeric } from '../vm/values/value.js';
import type { Label, Operand } from './emitter.js';
import type { Parser } from './parser.js';
import type { Word } from './syntax.js';
import type { Destination, Unit } from './unit.js';

/**
 * Compiles one built-in in place of a call, given the words after its name, of which there are an accepted number.
 * Before it emits anything it may decline, by returning undefined or by throwing the command's syntax error.
 */
export type Inliner = (unit: Unit, args: readonly Word[], destination: Destination) => Operand | undefined;

/** Rules for numbers that differ from Tcl's. */
export interface Arithmetic {
  parse(text: string): Numeric | undefined;
  /** An operand in a form that Tcl's rules take for the right number. With `keepsText`, its text is unchanged. */
  operand(unit: Unit, mark: number, operand: Operand, keepsText: boolean): Operand;
  /** Stands in for `Unit.compute`, for the operators of expressions. */
  compute(unit: Unit, op: Op, destination: Destination, mark: number, operands: readonly Operand[]): Operand;
}

/** What a dialect can replace. */
export interface Language {
  parser(text: string): Parser;
  /** By the name that the built-in has in the library. */
  readonly inliners: ReadonlyMap<string, Inliner>;
  readonly arithmetic?: Arithmetic;
  /** Has the first chance to lower each command, and declines by returning undefined. */
  command?(unit: Unit, words: readonly Word[], destination: Destination): Operand | undefined;
  /** Surrounds each command of a script. `lower` puts its result in a register, as this must. */
  statement?(unit: Unit, register: Operand, lower: (register: Operand) => void): void;
  /** Stands in for `lowerExpressionTest`, for the conditions of `if`, `while` and `for`. */
  test?(unit: Unit, word: Word, otherwise: Label): boolean | undefined;
}
