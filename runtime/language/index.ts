import type { Library } from '../../vm/commands/library.js';
import { CASE_COMMAND } from './case.js';
import { CONTROL_COMMANDS } from './control.js';
import { COROUTINE_COMMANDS } from './coroutines.js';
import { EVALUATION_COMMANDS } from './evaluation.js';
import { MATH_FUNCTIONS } from './math-functions.js';
import { MATH_OPERATORS } from './math-operators.js';
import { PROCEDURE_COMMANDS } from './procedures.js';
import { SWITCH_COMMAND } from './switch.js';
import { TIMERATE_COMMANDS } from './timerate.js';
import { VARIABLE_COMMANDS } from './variables.js';

export function addLanguageCommands(library: Library): void {
  library.add([
    ...VARIABLE_COMMANDS,
    ...PROCEDURE_COMMANDS,
    ...CONTROL_COMMANDS,
    SWITCH_COMMAND,
    ...EVALUATION_COMMANDS,
    ...COROUTINE_COMMANDS,
    CASE_COMMAND,
    ...TIMERATE_COMMANDS,
  ]);
  library.add(MATH_FUNCTIONS, '::tcl::mathfunc', { exported: true });
  library.add(MATH_OPERATORS, '::tcl::mathop', { exported: true });
}
