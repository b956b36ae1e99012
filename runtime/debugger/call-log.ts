/** Logging each call with its arguments. */
import type { Frame } from '../../vm/frame.js';
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import { PROTECTED } from '../../vm/sites.js';
import { formatList } from '../../vm/values/list-syntax.js';
import { writeStandard } from '../channels/table.js';
import { listenToCalls } from './calls.js';
import { isCalledFromProtected } from './stack.js';

const logOf = perInterpreter<{ stop?: () => void }>(() => ({}));

function entryFor(call: Frame): string {
  const isHidden = call.code.source.root.isProtected || isCalledFromProtected(call);
  return `${'  '.repeat(call.level - 1)}${isHidden ? PROTECTED : formatList(call.words)}\n`;
}

/** Turns the log, which goes to stderr, on or off. */
export function logCalls(interp: Interpreter, isOn: boolean): void {
  const log = logOf(interp);
  log.stop?.();
  const entered = (call: Frame): void => writeStandard(interp, 'stderr', entryFor(call));
  log.stop = isOn ? listenToCalls(interp, { entered }) : undefined;
}
