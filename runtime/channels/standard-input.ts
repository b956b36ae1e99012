import type { Interpreter } from '../../vm/interpreter.js';
import { eventLoopOf } from '../events/loop.js';
import { withPosix } from '../files/posix.js';
import { Direction } from './device.js';
import { standardChannelOf } from './table.js';

/** The next line of standard input, waited for even if a script has made that non-blocking. Undefined at its end. */
export function readStandardLine(interp: Interpreter): string | undefined {
  for (let channel; (channel = standardChannelOf(interp, 'stdin')) !== undefined;) {
    const { input, device } = channel;
    const line = withPosix('error reading "stdin"', () => input.readLine());
    if (line !== undefined || !input.blocked) return line;
    if (!device.ready?.(Direction.Read)) eventLoopOf(interp).block(Infinity);
  }
  return undefined;
}
