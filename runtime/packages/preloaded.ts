/** The procs of the library that an interpreter starts with, unless it is safe. */
import type { Interpreter } from '../../vm/interpreter.js';
import { AUTO_LOAD_PROCEDURES } from './auto-load.js';
import { DEFAULT_UNKNOWN_HANDLER, unknownHandlerOf } from './database.js';
import { AUTO_EXECOK } from './executables.js';
import { TCL_LOG } from './printing.js';
import { installShelf } from './shelves.js';
import { UNKNOWN } from './unknown.js';

export const PRELOADED = [UNKNOWN, ...AUTO_LOAD_PROCEDURES, AUTO_EXECOK, TCL_LOG];

export function restoreLibrary(interp: Interpreter): void {
  installShelf(interp, { definitions: PRELOADED });
  unknownHandlerOf(interp).prefix = DEFAULT_UNKNOWN_HANDLER;
}
