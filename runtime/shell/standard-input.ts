/** Commands from standard input, one at a time. As in tclsh, an error is reported and the next command is run. */
import { Completion } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { toCompletion } from '../../vm/limits.js';
import { atTopLevel } from '../../vm/unwind.js';
import { Literal } from '../../vm/values/literal.js';
import { toBoolean } from '../../vm/values/number.js';
import { toText } from '../../vm/values/value.js';
import { readStandardLine } from '../channels/standard-input.js';
import { writeStandard } from '../channels/table.js';
import { isClosedPipe } from './ending.js';

function evaluate(interp: Interpreter, command: string): void {
  try {
    interp.complete(() => interp.evalSource('program', new Literal(command)));
  } catch (thrown) {
    const ending = atTopLevel(interp, toCompletion(thrown));
    if (!(ending instanceof Completion)) return;
    if (ending.fatal || isClosedPipe(ending)) throw ending;
    writeStandard(interp, 'stderr', `${toText(ending.value)}\n`);
  }
}

export function runStandardInput(interp: Interpreter): void {
  let command = '';
  for (
    let line = readStandardLine(interp)?.replace(/^\ufeff/, '');
    line !== undefined;
    line = readStandardLine(interp)
  ) {
    command += `${line}\n`;
    if (!toBoolean(interp.call(['::tcl::info::complete', command]))) continue;
    evaluate(interp, command);
    command = '';
  }
}
