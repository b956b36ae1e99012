/** `tcl_precision`. As in tclsh, an interpreter and its descendants have one setting between them. */
import { attempt, tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { setPrecision } from '../../vm/values/double.js';
import { toInt } from '../../vm/values/number.js';
import { addTrace } from '../../vm/variables/traces.js';
import type { VariableTrace } from '../../vm/variables/variable.js';
import { isSafe, perTree } from '../interps/family.js';

const NAME = 'tcl_precision';
const MAX_DIGITS = 17;

export const precisionOf = perTree(() => ({ digits: 0 }));

/** Puts an interpreter's setting in force. Whatever enters an interpreter from the host must call it first. */
export function activatePrecision(interp: Interpreter): void {
  setPrecision(precisionOf(interp).digits);
}

const TRACE: VariableTrace = {
  operations: ['read', 'write', 'unset'],
  fire(interp, _name, _key, operation) {
    if (operation === 'unset') return createPrecisionVariable(interp);
    const variable = interp.global.variables.variable(NAME);
    const setting = precisionOf(interp);
    if (operation === 'read') {
      if (variable.elements === undefined) variable.content = setting.digits;
      return;
    }
    if (isSafe(interp)) throw tclError("can't modify precision from a safe interpreter");
    const digits = attempt(() => toInt(variable.content ?? '')) ?? -1;
    if (digits < 0 || digits > MAX_DIGITS) throw tclError('improper value for precision');
    setting.digits = digits;
    activatePrecision(interp);
  },
};

export function createPrecisionVariable(interp: Interpreter): void {
  addTrace(interp.global.variables.variable(NAME), TRACE);
}
