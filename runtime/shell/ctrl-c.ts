/** Ctrl-C in a script that is running. */
import type { Interpreter } from '../../vm/interpreter.js';
import { interrupts } from '../node/interrupts.js';

/** Polls that come closer together than this, in milliseconds, are spaced out, up to the greatest stride. */
const HURRIED = 2;
const MAX_STRIDE = 2000;

/** Has `handler` called from within the script soon after each Ctrl-C. `onPoll` is called about as often as that could be. */
export function handleCtrlC(interp: Interpreter, handler: () => void, onPoll?: (time: number) => void): void {
  let stride = 1;
  let last = 0;
  interrupts.listen(handler);
  interp.addPoller(() => {
    const time = performance.now();
    stride = time - last < HURRIED ? Math.min(2 * stride, MAX_STRIDE) : 1;
    last = time;
    interp.pollWithin(stride);
    onPoll?.(time);
    interrupts.heed();
  });
}
