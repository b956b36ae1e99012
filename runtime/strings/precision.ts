/** `tcl_precision`. As in tclsh, an interpreter and its descendants have one setting between them. */
import { attempt, tclError } from '../../vm/completion.js';
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import { setPrecision } from '../../vm/values/double.js';
import { toInt } from '../../vm/values/number.js';
import { addTrace } from '../../vm/variables/traces.js';
import type { VariableTrace } from '../../vm/variables/variable.js';
import { familyOf, isSafe } from '../interps/family.js';

const NAME = 'tcl_precision';
const MAX_DIGITS = 17;

const ownSetting = perInterpreter(() => ({ digits: 0 }));

export function precisionOf(interp: Interpreter): { digits: number } {
  const { parent } = familyOf(interp);
  return parent === undefined ? ownSetting(interp) : precisionOf(parent);
}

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
