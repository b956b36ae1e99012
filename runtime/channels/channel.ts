import type { Encoding } from '../encodings/codec.js';
import type { Event, EventLoop, EventSource } from '../events/loop.js';
import { PosixError, isFailure } from '../files/posix.js';
import { type Device, Direction, type SeekOrigin } from './device.js';
import { Input } from './input.js';
import { Output } from './output.js';

type Buffering = 'full' | 'line' | 'none';

/** Something that waits for a channel to be ready: a `fileevent` script, or a copy in the background. */
export interface Watcher {
  readonly direction: Direction;
  /** Whoever removes it when done with the channel. */
  readonly owner: object;
  fire(): Event;
}

/** A device with buffers, an encoding and event handlers. Its methods fail as the device's do. */
export class Channel implements EventSource {
  readonly input: Input;
  readonly output: Output;
  blocking = true;
  buffering: Buffering = 'full';
  bufferSize = 4096;
  /** How many interpreters have it. */
  holders = 0;
  /** The directions that `fcopy` has taken. */
  busy = Direction.None;
  /** `closing` while its device is being closed, and `lingering` if that waits for output to drain. */
  state: 'open' | 'lingering' | 'closing' | 'closed' = 'open';
  /** The newest first. */
  watchers: readonly Watcher[] = [];
  /** Whether output waits for the device to be ready. */
  isDraining = false;
  /** What is to be done once it has drained. */
  private afterDraining: (() => void) | undefined = undefined;
  /** A failure in the background, which the next operation reports. */
  private unreported: unknown = undefined;
  private claims: ({ stop(): void } | undefined)[] = [];
  private interest = Direction.None;

  constructor(
    public name: string,
    /** The top of its stack of transforms. */
    public device: Device,
    public mode: Direction,
    public encoding: Encoding,
    readonly loop: EventLoop,
  ) {
    this.input = new Input(this, encoding);
    this.output = new Output(this, encoding);
    this.output.translation = device.lineEnding ?? 'lf';
  }

  /** Call before each operation that a script asks for. */
  check(direction: Direction): void {
    if (this.unreported !== undefined) this.report();
    if (this.busy & direction) throw new PosixError('EBUSY');
  }

  private report(): void {
    const { unreported } = this;
    this.unreported = undefined;
    if (unreported !== undefined) throw unreported;
  }

  /** Keeps scripts from using one direction. `job` is stopped if that is closed. */
  claim(direction: Direction, job: { stop(): void }): void {
    this.claims[direction] = job;
    this.busy |= direction;
  }

  unclaim(direction: Direction): void {
    this.claims[direction] = undefined;
    this.busy &= ~direction;
  }

  setEncoding(encoding: Encoding): void {
    this.input.reconfigure(encoding);
    this.output.reconfigure(encoding);
    this.encoding = encoding;
  }

  setBlocking(blocking: boolean): void {
    this.device.setBlocking?.(blocking);
    this.blocking = blocking;
    if (blocking && this.isDraining) {
      this.isDraining = false;
      this.updateInterest();
    }
  }

  // Transfers.

  /** Reads the device, for `input`. */
  receive(buffer: Uint8Array, offset: number, length: number): number {
    const { device } = this;
    if (this.state !== 'open') throw new PosixError('EINVAL');
    if (!this.output.isEmpty && device.seek !== undefined) this.output.flush();
    const count = device.read?.(buffer, offset, length) ?? 0;
    // What came through a transform that has popped itself goes with it.
    return device === this.device ? count : this.receive(buffer, offset, length);
  }

  /** Writes the queued output, for `output`. What would block is left to the event loop. */
  deliver(): void {
    if (this.isDraining || this.state === 'closed' || this.output.queue.writeTo(this.device)) return;
    this.isDraining = true;
    this.updateInterest();
  }

  write(text: string): void {
    this.check(Direction.Write);
    if (this.input.buffered > 0) this.unread();
    this.output.write(text);
  }

  /** Moves a seekable device back to where the script has read. */
  unread(): void {
    const { device, input } = this;
    if (device.seek === undefined || input.buffered === 0) return;
    device.seek(-input.discard().length, 'current');
  }

  /** Writes all buffered output, even if that blocks. */
  flushFully(): void {
    if (this.output.isEmpty && !this.isDraining) return;
    const { blocking } = this;
    if (!blocking) this.setBlocking(true);
    try {
      this.output.flush();
      this.deliver();
    } finally {
      if (!blocking) this.setBlocking(false);
    }
  }

  seek(offset: number, origin: SeekOrigin): void {
    const { device, input } = this;
    this.check(Direction.Both);
    if (device.seek === undefined) throw new PosixError(device.isPipe ? 'ESPIPE' : 'EINVAL');
    this.flushFully();
    device.seek(origin === 'current' ? offset - input.buffered : offset, origin);
    input.discard();
    input.clearEnd();
  }

  tell(): number {
    this.check(Direction.Both);
    const { device, input, output } = this;
    return device.seek === undefined ? -1 : device.seek(0, 'current') - input.buffered + output.buffered;
  }

  truncate(length: number): void {
    if (this.device.truncate === undefined || !(this.mode & Direction.Write)) throw new PosixError('EINVAL');
    this.unread();
    this.flushFully();
    this.device.truncate(length);
  }

  // Closing.

  /** A non-blocking channel that cannot write all its output now closes in the background. */
  close(): void {
    for (const job of this.claims) job?.stop();
    this.state = 'lingering';
    for (const { owner, direction } of this.watchers) this.unwatch(owner, direction);
    this.endOutput(() => {
      this.state = 'closing';
      try {
        this.updateInterest();
        this.device.close?.();
      } finally {
        this.state = 'closed';
        this.input.release();
      }
    });
  }

  closeHalf(direction: Direction): void {
    const close = (): void => this.device.closeHalf?.(direction);
    this.claims[direction]?.stop();
    this.watchers = this.watchers.filter((watcher) => watcher.direction !== direction);
    this.updateInterest();
    try {
      if (direction === Direction.Write) return this.endOutput(close);
      this.input.discard();
      close();
    } finally {
      this.mode &= ~direction;
    }
  }

  /** Writes the last output and then calls `next`, even after a failure. */
  private endOutput(next: () => void): void {
    try {
      if (this.mode & Direction.Write) this.output.finish();
      if (this.output.queue.size > 0) this.deliver();
    } finally {
      if (this.isDraining) this.afterDraining = next;
      else next();
    }
    this.report();
  }

  // Events.

  watch(watcher: Watcher): void {
    this.watchers = [watcher, ...this.watchers];
    this.updateInterest();
  }

  unwatch(owner: object, directions = Direction.Both): void {
    this.watchers = this.watchers.filter((watcher) => watcher.owner !== owner || !(watcher.direction & directions));
    this.updateInterest();
  }

  private updateInterest(): void {
    let interest = this.isDraining && this.state !== 'closing' ? Direction.Write : Direction.None;
    for (const watcher of this.watchers) interest |= watcher.direction;
    if (interest === this.interest) return;
    this.interest = interest;
    if (interest === Direction.None) this.loop.remove(this);
    else this.loop.add(this);
    this.loop.wake();
    this.device.watch?.(interest);
  }

  private readiness(): Direction {
    const { input, interest } = this;
    const buffered = input.buffered > 0 && !input.needsMore ? interest & Direction.Read : Direction.None;
    const rest = interest & ~buffered;
    return buffered | (rest && (this.device.ready?.(rest) ?? rest));
  }

  isReady(): boolean {
    return this.readiness() !== Direction.None;
  }

  doze(): boolean {
    const isIdle = this.interest === Direction.Read && this.input.buffered === 0;
    return isIdle && (this.device.doze?.(() => this.loop.rouse(this)) ?? false);
  }

  fire(): Event {
    return this.notify(this.readiness());
  }

  /** Tells the watchers that it is ready in some directions. */
  *notify(directions: Direction): Event {
    if (this.isDraining && directions & Direction.Write) {
      this.drain();
      directions &= ~Direction.Write;
    }
    for (const watcher of this.watchers) {
      if (watcher.direction & directions && this.watchers.includes(watcher)) yield* watcher.fire();
    }
  }

  /** Writes what it can of the output that had to wait. */
  drain(): void {
    this.isDraining = false;
    this.inBackground(() => this.deliver());
    if (this.isDraining) return;
    const { afterDraining } = this;
    this.afterDraining = undefined;
    this.updateInterest();
    if (afterDraining !== undefined) this.inBackground(afterDraining);
  }

  /** Does work whose failure is for the next operation to report. */
  inBackground(work: () => void): void {
    try {
      work();
    } catch (thrown) {
      if (!isFailure(thrown)) throw thrown;
      this.unreported ??= thrown;
    }
  }
}
