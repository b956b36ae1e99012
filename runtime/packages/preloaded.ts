/** The procs of the library that an interpreter starts with, unless it is safe. */
import { deleteCommand } from '../../vm/commands/table.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { AUTO_LOAD_PROCEDURES } from './auto-load.js';
import { DEFAULT_UNKNOWN_HANDLER, packagesOf } from './database.js';
import { AUTO_EXECOK } from './executables.js';
import { TCL_LOG } from './printing.js';
import { installShelf } from './shelves.js';
import { UNKNOWN } from './unknown.js';

export const PRELOADED = [UNKNOWN, ...AUTO_LOAD_PROCEDURES, AUTO_EXECOK, TCL_LOG];

export function removeLibrary(interp: Interpreter): void {
  for (const { name } of PRELOADED) {
    const command = interp.global.command(name);
    if (command !== undefined) deleteCommand(interp, command);
  }
  packagesOf(interp).unknownHandler = '';
}

export function restoreLibrary(interp: Interpreter): void {
  installShelf(interp, { definitions: PRELOADED });
  packagesOf(interp).unknownHandler = DEFAULT_UNKNOWN_HANDLER;
}
