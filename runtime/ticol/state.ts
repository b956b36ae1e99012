import { perInterpreter } from '../../vm/interpreter.js';

export const OPTION_NAMES = ['autoexec', 'breakpoint', 'echo', 'escape', 'expression'] as const;

export type OptionName = (typeof OPTION_NAMES)[number];

/** The options and macros of one interpreter. Compiled code holds on to it, and reads it at run time. */
export class DialectState implements Record<OptionName, boolean> {
  autoexec = false;
  breakpoint = false;
  echo = false;
  escape = false;
  expression = true;
  preprocesses = true;
  macros: ReadonlyMap<string, string> = new Map();
}

export const stateOf = perInterpreter(() => new DialectState());
