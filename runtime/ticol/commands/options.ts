/** `option`. */
import { type Definition, command } from '../../../vm/commands/definition.js';
import { choices } from '../../../vm/commands/usage.js';
import type { Interpreter } from '../../../vm/interpreter.js';
import { List } from '../../../vm/values/list.js';
import { toBoolean } from '../../../vm/values/number.js';
import { debuggerOf } from '../../debugger/index.js';
import { invalidateConditions } from '../compiler/conditions.js';
import { decimal } from '../numbers.js';
import { OPTION_NAMES, type OptionName, stateOf } from '../state.js';
import { requireSystem } from '../system.js';

export function setOption(interp: Interpreter, name: OptionName, isOn: boolean): void {
  if (name === 'autoexec' && isOn) requireSystem(interp, 'option autoexec');
  if (name === 'expression' && isOn !== stateOf(interp).expression) invalidateConditions(interp);
  if (name === 'breakpoint') debuggerOf(interp).enabled = isOn;
  else stateOf(interp)[name] = isOn;
}

function describe(interp: Interpreter, name: OptionName): string {
  return (name === 'breakpoint' ? debuggerOf(interp).enabled : stateOf(interp)[name]) ? 'on' : 'off';
}

export function optionCommand(): Definition {
  const optionName = choices('option', OPTION_NAMES, { exact: true });
  return command('option ?name? ?boolean?', (interp, name, value) => {
    if (name === undefined) return new List(OPTION_NAMES.flatMap((each) => [each, describe(interp, each)]));
    if (value === undefined) return describe(interp, optionName(name));
    setOption(interp, optionName(name), toBoolean(decimal(value)));
    return '';
  });
}
