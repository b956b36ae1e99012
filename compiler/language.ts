import type { Operand } from './emitter.js';
import type { Parser } from './parser.js';
import type { Word } from './syntax.js';
import type { Destination, Unit } from './unit.js';

/**
 * Compiles one built-in in place of a call, given the words after its name, of which there are an accepted number.
 * Before it emits anything it may decline, by returning undefined or by throwing the command's syntax error.
 */
export type Inliner = (unit: Unit, args: readonly Word[], destination: Destination) => Operand | undefined;

/** What a dialect can replace. */
export interface Language {
  parser(text: string): Parser;
  /** By the name that the built-in has in the library. */
  readonly inliners: ReadonlyMap<string, Inliner>;
}
