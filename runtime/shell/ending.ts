/** How an evaluation, and a run of the shell, end. */
import { Completion } from '../../vm/completion.js';
import { errorInfoOf } from '../../vm/error-trace.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { toCompletion } from '../../vm/limits.js';
import { atTopLevel } from '../../vm/unwind.js';
import { type Value, toText } from '../../vm/values/value.js';
import { Exit, finishChannels } from '../channels/exit.js';
import { writeStandard } from '../channels/table.js';
import { posixCode, posixMessage } from '../files/posix.js';
import { explain } from './diagnosis.js';

/** The failures that mean output was lost, rather than that its reader had seen enough. */
const LOSSES = ['ENOSPC', 'EDQUOT', 'EFBIG', 'EIO'];

/** Whether the reader of standard output has gone, as in `tclvm script | head`. */
export function isClosedPipe(error: Completion): boolean {
  return toText(error.errorCode ?? '').startsWith('POSIX EPIPE') && toText(error.value).includes('"stdout"');
}

/** How an evaluation that threw has ended. An error's parts are made text here, since that can itself fail. */
export function endingOf(interp: Interpreter, thrown: unknown): Value | Completion {
  try {
    const ending = atTopLevel(interp, toCompletion(thrown));
    if (!(ending instanceof Completion)) return ending;
    return Object.assign(ending, { value: toText(ending.value), errorCode: toText(ending.errorCode ?? 'NONE') });
  } catch (failure) {
    return toCompletion(failure);
  }
}

function conclude(interp: Interpreter, thrown: unknown): number {
  const ending = endingOf(interp, thrown);
  if (!(ending instanceof Completion)) return 0;
  if (ending instanceof Exit) return ending.status & 0xff;
  if (isClosedPipe(ending)) return 1;
  const internal = process.env.TCLVM_DEBUG && ending.cause instanceof Error ? `${ending.cause.stack}\n` : '';
  writeStandard(interp, 'stderr', `${explain(interp, ending, errorInfoOf(ending))}\n${internal}`);
  return 1;
}

/** Reports what the script threw, if anything, and writes all buffered output. Returns the exit status. */
export function finish(interp: Interpreter, thrown?: unknown): number {
  let status = thrown === undefined ? 0 : conclude(interp, thrown);
  for (const [name, failure] of finishChannels(interp)) {
    const code = posixCode(failure) ?? '';
    if (!LOSSES.includes(code)) continue;
    console.error(`error writing "${name}": ${posixMessage(code)}`);
    status ||= 1;
  }
  return status;
}
