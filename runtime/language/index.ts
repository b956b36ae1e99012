import type { Library } from '../../vm/commands/library.js';
import { CONTROL_COMMANDS } from './control.js';
import { EVALUATION_COMMANDS } from './evaluation.js';
import { PROCEDURE_COMMANDS } from './procedures.js';
import { VARIABLE_COMMANDS } from './variables.js';

export function addLanguageCommands(library: Library): void {
  library.add([...VARIABLE_COMMANDS, ...PROCEDURE_COMMANDS, ...CONTROL_COMMANDS, ...EVALUATION_COMMANDS]);
}
