import { type Definition, command } from '../../vm/commands/definition.js';
import type { Interpreter, Steps } from '../../vm/interpreter.js';
import { Double } from '../../vm/values/double.js';
import { List } from '../../vm/values/list.js';
import { toInt } from '../../vm/values/number.js';
import type { Value } from '../../vm/values/value.js';

function* time(interp: Interpreter, script: Value, count: number): Steps {
  const start = performance.now();
  for (let turn = 0; turn < count; turn++) yield interp.evalScript(script);
  const microseconds = (performance.now() - start) * 1000;
  const each = count > 1 ? new Double(Math.round(microseconds) / count) : count === 1 ? Math.round(microseconds) : 0;
  return new List([each, 'microseconds', 'per', 'iteration']);
}

export const TIMING_COMMANDS: Definition[] = [
  command('time command ?count?', (interp, script, count = 1) => interp.steps(time(interp, script, toInt(count)))),
];
