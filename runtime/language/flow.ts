import type { Library } from '../../vm/commands/library.js';
import { CASE_COMMAND } from './case.js';
import { COROUTINE_COMMANDS } from './coroutines.js';
import { SWITCH_COMMAND } from './switch.js';
import { TIMERATE_COMMANDS } from './timerate.js';

/** The control commands that a first few lines of Tcl can do without. */
export function addFlowCommands(library: Library): void {
  library.add([SWITCH_COMMAND, CASE_COMMAND, ...COROUTINE_COMMANDS, ...TIMERATE_COMMANDS]);
}
