/** `exit`, and writing what is buffered on the way out. */
import { command } from '../../vm/commands/definition.js';
import { Code, Completion } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { List } from '../../vm/values/list.js';
import { toInt } from '../../vm/values/number.js';
import { eventLoopOf } from '../events/loop.js';
import { isFailure } from '../files/posix.js';
import { hostOf } from '../host.js';
import { withDescendants } from '../interps/family.js';
import { Channel } from './channel.js';
import { Direction } from './device.js';
import { channelsOf, closeAllChannels } from './table.js';

/** How long the end of a program waits for a reader of non-blocking output that takes nothing, in milliseconds. */
const PATIENCE = 1000;

/** What `exit` ends the evaluation with. It is for whoever started that to end the process, or not. */
export class Exit extends Completion {
  constructor(readonly status: number) {
    super(Code.Error, `exit ${status}`);
    this.errorCode = new List(['TCL', 'EXIT', status]);
    this.fatal = true;
  }
}

export const exit = command('exit ?returnCode?', (interp, status = 0) => {
  const ending = new Exit(toInt(status));
  flushAllChannels(interp);
  return interp.raise(ending);
});

/** Writes what is buffered in the channels of an interpreter and its children. Failures are left for later. */
export function flushAllChannels(interp: Interpreter): void {
  for (const channel of withDescendants(interp).flatMap((member) => [...channelsOf(member).values()])) {
    channel.inBackground(() => channel.output.flush());
  }
}

/**
 * Closes the channels of an interpreter and its children at the end of a program, without waiting for the processes
 * behind them. Returns the failures, by the name of the channel.
 */
export function finishChannels(interp: Interpreter): Map<string, unknown> {
  const failures = new Map<string, unknown>();
  for (const member of withDescendants(interp)) {
    for (const channel of channelsOf(member).values()) channel.device.abandon?.();
    for (const [name, failure] of closeAllChannels(member)) if (isFailure(failure)) failures.set(name, failure);
  }
  drainLingering(interp);
  return failures;
}

/** Makes sure that closing the channels of an interpreter and its children will wait for no process and no reader. */
export function stopWaitingOnChannels(interp: Interpreter): void {
  const { stdin, stdout, stderr } = hostOf(interp);
  for (const channel of withDescendants(interp).flatMap((member) => [...channelsOf(member).values()])) {
    const { device } = channel;
    if (device.isScripted || [stdin, stdout, stderr].includes(device)) continue;
    device.abandon?.();
    channel.inBackground(() => channel.setBlocking(false));
  }
}

/** Writes what closed channels still hold, for as long as their readers take it. */
export function drainLingering(interp: Interpreter): void {
  const loop = eventLoopOf(interp);
  const insists = (hostOf(interp).environment?.TCL_FLUSH_NONBLOCKING_ON_EXIT ?? '0') !== '0';
  for (let deadline = Date.now() + PATIENCE; insists || Date.now() < deadline;) {
    const lingering = [...loop.sources].filter((source) => source instanceof Channel && source.isDraining) as Channel[];
    const draining = lingering.filter((channel) => !channel.device.isScripted);
    if (draining.length === 0) return;
    const ready = draining.filter((channel) => channel.device.ready?.(Direction.Write) ?? true);
    for (const channel of ready) channel.drain();
    if (ready.length > 0) deadline = Date.now() + PATIENCE;
    else loop.block(PATIENCE);
  }
}
