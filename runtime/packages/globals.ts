/** The global variables through which scripts steer the library, such as `auto_path` and `auto_index`. */
import { attempt } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { toList } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import { getVariable, setVariable, variableExists } from '../../vm/variables/named.js';

/** The value of a global variable or element, if it has one. */
export function readGlobal(interp: Interpreter, name: string): Value | undefined {
  return variableExists(interp, `::${name}`) ? attempt(() => getVariable(interp, `::${name}`)) : undefined;
}

export function writeGlobal(interp: Interpreter, name: string, value: Value): Value {
  return setVariable(interp, `::${name}`, value);
}

export function hasGlobal(interp: Interpreter, name: string): boolean {
  return variableExists(interp, `::${name}`);
}

export function toTexts(list: Value | undefined): string[] {
  return toList(list ?? '').map(toText);
}

export function autoPath(interp: Interpreter): string[] {
  return toTexts(readGlobal(interp, 'auto_path'));
}
