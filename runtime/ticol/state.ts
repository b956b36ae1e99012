import { perInterpreter } from '../../vm/interpreter.js';

export const OPTION_NAMES = ['autoexec', 'breakpoint', 'echo', 'escape', 'expression'] as const;

export type OptionName = (typeof OPTION_NAMES)[number];

/** One interpreter's macros, and its options but for the debugger's. Compiled code reads it at run time. */
export class DialectState {
  autoexec = false;
  echo = false;
  escape = false;
  expression = true;
  expressionChanges = 0;
  preprocesses = true;
  /** Whether the file that is being run is a protected script. */
  runsProtected = false;
  macros: ReadonlyMap<string, string> = new Map();
}

export const stateOf = perInterpreter(() => new DialectState());
