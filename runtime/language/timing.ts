import { type Definition, command } from '../../vm/commands/definition.js';
import { Completion } from '../../vm/completion.js';
import { Double } from '../../vm/values/double.js';
import { List } from '../../vm/values/list.js';
import { toInt } from '../../vm/values/number.js';

export const TIMING_COMMANDS: Definition[] = [
  command('time command ?count?', (interp, script, times = 1) => {
    const count = toInt(times);
    let start = 0;
    return interp.andThen(
      () => {
        interp.compiler.runControlCommand(interp, 'repetition', [count, script], (at) => at === 0);
        start = performance.now();
        return null;
      },
      (result) => {
        if (result instanceof Completion) return interp.raise(result);
        const microseconds = Math.round((performance.now() - start) * 1000);
        const each = count > 1 ? new Double(microseconds / count) : count === 1 ? microseconds : 0;
        return new List([each, 'microseconds', 'per', 'iteration']);
      },
    );
  }),
];
