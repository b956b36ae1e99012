/** `fcopy`. */
import { type Definition, builtin } from '../../vm/commands/definition.js';
import { choices, wrongArguments } from '../../vm/commands/usage.js';
import { isError, tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { List, toList } from '../../vm/values/list.js';
import { toWide } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';
import { BINARY, UTF8 } from '../encodings/encoding.js';
import type { Event } from '../events/loop.js';
import type { Job } from '../events/timers.js';
import { posixCode, posixError } from '../files/posix.js';
import type { Channel } from './channel.js';
import { Direction } from './device.js';
import { toChannel } from './table.js';

/** The bytes moved in one step, when no script can see the size. */
const LARGE_STEP = 1 << 16;

/** Runs a transfer, naming the channel in any failure. */
function transfer<T>(verb: string, channel: Channel, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    const code = posixCode(thrown);
    const context = `error ${verb} "${channel.name}"`;
    if (isError(thrown)) throw tclError(`${context}: ${toText(thrown.value)}`);
    throw code === undefined ? thrown : posixError(context, code);
  }
}

/** Holds one channel's input and another's output until it is stopped. */
class Copy {
  total = 0;
  private readonly wasBlocking: readonly [boolean, boolean];
  /** Whether the bytes need neither converting nor translating. */
  private readonly isVerbatim: boolean;
  private start: Job | undefined = undefined;
  private isStopped = false;

  constructor(
    private readonly source: Channel,
    private readonly target: Channel,
    private readonly size: number,
    blocking: boolean,
  ) {
    this.wasBlocking = [source.blocking, target.blocking];
    for (const channel of [source, target]) if (channel.blocking !== blocking) channel.setBlocking(blocking);
    source.claim(Direction.Read, this);
    target.claim(Direction.Write, this);
    // Opposite a channel that has an encoding, a binary one stands for UTF-8.
    const [from, to] = [source, target].map(({ encoding }) => (encoding === BINARY ? UTF8 : encoding));
    source.input.reconfigure(from === to ? BINARY : from);
    target.output.reconfigure(from === to ? BINARY : to);
    const { input } = source;
    this.isVerbatim = from === to && input.translation === 'lf' && input.eofChar === '';
    this.isVerbatim &&= target.output.translation === 'lf';
    input.blocked = input.atEnd = false;
  }

  get isDone(): boolean {
    return this.isStopped || this.total >= this.size || this.source.input.atEnd;
  }

  step(): void {
    const { source, target } = this;
    // Reading text waits for the whole count, which only a file has at hand.
    const isSmall = source.device.isScripted || (!this.isVerbatim && source.device.seek === undefined);
    const count = Math.min(this.size - this.total, isSmall ? source.bufferSize : LARGE_STEP);
    const piece = transfer('reading', source, () => {
      source.check(Direction.None);
      return this.isVerbatim ? source.input.readBytes(count) : source.input.read(count);
    });
    if (this.isStopped) return;
    transfer('writing', target, () => {
      target.check(Direction.None);
      target.unread();
      if (typeof piece === 'string') target.output.write(piece);
      else target.output.writeBytes(piece);
      target.output.flush();
    });
    this.total += piece.length;
  }

  stop(): void {
    if (this.isStopped) return;
    const { source, target, wasBlocking } = this;
    this.isStopped = true;
    if (this.start !== undefined) source.loop.cancel(this.start);
    source.unclaim(Direction.Read);
    target.unclaim(Direction.Write);
    source.input.reconfigure(source.encoding);
    target.output.reconfigure(target.encoding);
    [source, target].forEach((channel, side) => {
      channel.unwatch(this);
      if (!channel.busy && channel.blocking !== wasBlocking[side]) channel.setBlocking(wasBlocking[side]);
    });
  }

  runInBackground(interp: Interpreter, callback: Value): void {
    this.start = this.source.loop.schedule(0, () => this.advance(interp, callback));
  }

  private *advance(interp: Interpreter, callback: Value): Event {
    const { source, target } = this;
    const failure: Value[] = [];
    try {
      if (!this.isDone) this.step();
    } catch (thrown) {
      if (!isError(thrown)) throw thrown;
      failure.push(thrown.value);
    }
    if (this.isStopped) return;
    const mustDrain = target.isDraining && !source.input.atEnd;
    if (failure.length > 0 || (this.isDone && !mustDrain)) {
      this.stop();
      yield { interp, script: new List(toList(callback).concat(this.total, failure)) };
    } else if (mustDrain) this.await(target, Direction.Write, () => this.advance(interp, callback));
    else this.await(source, Direction.Read, () => this.advance(interp, callback));
  }

  private await(channel: Channel, direction: Direction, fire: () => Event): void {
    if (channel.watchers.some((watcher) => watcher.owner === this && watcher.direction === direction)) return;
    this.source.unwatch(this);
    this.target.unwatch(this);
    channel.watch({ direction, owner: this, fire });
  }
}

function copyNow(interp: Interpreter, copy: Copy): number {
  try {
    while (!copy.isDone) {
      copy.step();
      if (interp.pollers.length > 0) interp.poll();
    }
    return copy.total;
  } finally {
    copy.stop();
  }
}

const USAGE = 'input output ?-size size? ?-command callback?';
const toOption = choices('option', ['-size', '-command']);

export const copy = (commandName: string): Definition =>
  builtin(`${commandName} ${USAGE}`, [2, 6], (interp, words) => {
    if (words.length % 2 === 0) throw wrongArguments(interp, words, 1, USAGE);
    const source = toChannel(interp, words[1], Direction.Read);
    const target = toChannel(interp, words[2], Direction.Write);
    let size = -1;
    let callback: Value | undefined;
    for (let at = 3; at < words.length; at += 2) {
      if (toOption(words[at]) === '-size') size = Number(toWide(words[at + 1]));
      else callback = new List([...toList(words[at + 1])]);
    }
    const busy = source.busy & Direction.Read ? source : target.busy & Direction.Write ? target : undefined;
    if (busy !== undefined) throw tclError(`channel "${busy.name}" is busy`);
    const job = new Copy(source, target, size < 0 ? Infinity : size, callback === undefined);
    if (callback === undefined) return copyNow(interp, job);
    job.runInBackground(interp, callback);
    return '';
  });
