/** How compiled code calls a method directly, without knowing what methods are. */
import type { CallSite } from '../call-site.js';
import type { CallContext, Label } from '../frame.js';
import type { Interpreter } from '../interpreter.js';
import type { FramelessEntry } from '../jit/frameless.js';
import type { Namespace } from '../namespace.js';
import type { Value } from '../values/value.js';
import type { Variable } from '../variables/variable.js';
import type { Command } from './command.js';

/** A call of a body that has everything needed to make its frame later. */
export interface DirectCall extends CallContext {
  readonly namespace: Namespace;
  readonly label: Label;
  /** Whether it runs at its caller's level, rather than one above. */
  readonly sharesLevel: boolean;
  /** The way into its body for that many arguments, if there is one without a frame. */
  entry(interp: Interpreter, count: number): FramelessEntry | undefined;
  /** The variable for one of the entry's `prelinked` registers, by its position among those. */
  linked(index: number): Variable;
}

/** Belongs to a command whose usual work is only to pick a body and enter it. */
export interface Dispatcher {
  /** How many words come before the body's arguments. */
  readonly skip: number;
  /**
   * The call that `command` would make, or undefined if it would do anything more. It has no effect, other than on
   * the site's `memo`.
   */
  select(command: Command, caller: CallContext | undefined, word: Value, site: CallSite): DirectCall | undefined;
}
