/** Transforms stacked on a channel, between its buffers and its device. */
import { NO_BYTES } from '../encodings/bytes.js';
import { PosixError } from '../files/posix.js';
import { ByteQueue } from './byte-queue.js';
import type { Channel } from './channel.js';
import { type Device, type DeviceOptions, Direction, type SeekOrigin, WOULD_BLOCK } from './device.js';

/** Each method may keep the bytes that it is given, gives up those that it returns, and fails as a `Device` does. */
export interface Transform {
  /** Turns bytes from below into input. The channel cannot be read without it. */
  read?(bytes: Uint8Array): Uint8Array;
  /** The input that it has held back, as no more is coming. */
  drain?(): Uint8Array;
  /** The most bytes to read from below now; any number if negative. */
  limit?(): number;
  /** Once its input has ended of itself, the bytes that it was given beyond the end. They are read after a pop. */
  excess?(): Uint8Array | undefined;
  /** Forgets input that it has held back, as the position changes. */
  clear?(): void;
  /** Turns output into bytes for below. The channel cannot be written without it. */
  write?(bytes: Uint8Array): Uint8Array;
  /** The output that it has held back, as it is popped or closed, or as the position changes. */
  flush?(): Uint8Array;
  finalize?(): void;
  /** Whether the channel may still seek. */
  readonly seeks?: boolean;
  readonly isScripted?: boolean;
  readonly options?: DeviceOptions;
}

function joinOptions(own?: DeviceOptions, below?: DeviceOptions): DeviceOptions | undefined {
  if (own === undefined || below === undefined) return own ?? below;
  return {
    names: [...own.names, ...below.names],
    list: () => [...own.list(), ...below.list()],
    get: (name) => own.get(name) ?? below.get(name),
    set: (name, value) => own.set(name, value) || below.set(name, value),
  };
}

/** A transform on top of a device. */
class Layer implements Device {
  readonly options: DeviceOptions | undefined;
  readonly isScripted: boolean | undefined;
  readonly pids: readonly number[] | undefined;
  readonly lineEnding: Device['lineEnding'];
  readonly seek: Device['seek'];
  /** The channel's mode before the push. */
  readonly modeBelow: Direction;
  readonly below: Device;
  /** Bytes from below that are yet to be transformed, and those that have been. */
  readonly unread = new ByteQueue();
  private readonly input = new ByteQueue();
  private readonly output = new ByteQueue();
  /** Whether the input has ended, though the reader has not been told yet. */
  private isEnding = false;
  private isDrained = false;
  private isFinished = false;
  private hasEndedItself = false;

  constructor(
    channel: Channel,
    private readonly transform: Transform,
  ) {
    const below = (this.below = channel.device);
    this.modeBelow = channel.mode;
    this.options = joinOptions(transform.options, below.options);
    this.isScripted = transform.isScripted;
    this.pids = below.pids;
    this.lineEnding = below.lineEnding;
    this.seek = transform.seeks && below.seek ? (offset, origin) => this.move(offset, origin) : undefined;
  }

  read(buffer: Uint8Array, offset: number, length: number): number {
    const { input } = this;
    let flows = true;
    while (flows && input.size < length && !this.isEnding && !this.hasEndedItself && !this.isFinished) {
      if (input.size > 0 && !(this.isScripted && this.isBelowReadable())) break;
      const limit = this.transform.limit?.() ?? -1;
      if (limit === 0) break;
      flows = this.pull(limit < 0 ? length - input.size : Math.min(limit, length - input.size));
    }
    if (input.size > 0) return input.read(buffer, offset, length);
    this.isEnding = false;
    return flows ? 0 : WOULD_BLOCK;
  }

  private isBelowReadable(): boolean {
    return this.unread.size > 0 || this.below.ready?.(Direction.Read) !== Direction.None;
  }

  /** Transforms up to `size` more bytes from below. Returns false if there are none yet. */
  private pull(size: number): boolean {
    const { transform, unread } = this;
    const bytes = new Uint8Array(size);
    const count = (unread.size > 0 ? unread : this.below).read?.(bytes, 0, size) ?? 0;
    if (count === WOULD_BLOCK) return false;
    if (transform.read === undefined) throw new PosixError('EINVAL');
    this.isEnding = this.isDrained = count === 0;
    this.input.push(count === 0 ? (transform.drain?.() ?? NO_BYTES) : transform.read(bytes.subarray(0, count)));
    const excess = transform.excess?.();
    this.hasEndedItself = excess !== undefined;
    if (excess !== undefined) unread.unshift(excess);
    return true;
  }

  write(bytes: Uint8Array): number {
    if (this.transform.write === undefined) throw new PosixError('EINVAL');
    if (this.output.size > 0 && !this.settle()) return 0;
    this.clear();
    this.send(this.transform.write(bytes.slice()));
    return bytes.length;
  }

  /** Writes bytes to the device below. */
  send(bytes: Uint8Array): void {
    this.output.push(bytes);
    this.settle();
  }

  settle(): boolean {
    return this.output.writeTo(this.below);
  }

  private clear(): void {
    if (this.transform.clear === undefined) return;
    this.transform.clear();
    this.input.clear();
    this.isEnding = this.isDrained = false;
  }

  private move(offset: number, origin: SeekOrigin): number {
    const unread = this.unread.size;
    if (offset === 0 && origin === 'current') return (this.below.seek?.(0, origin) ?? -1) - unread;
    this.clear();
    this.input.clear();
    this.unread.clear();
    this.isEnding = false;
    this.transform.flush?.();
    return this.below.seek?.(origin === 'current' ? offset - unread : offset, origin) ?? -1;
  }

  /** Ends the transform, and leaves the device below open. */
  finish(): void {
    if (this.isFinished) return;
    const { transform } = this;
    this.isFinished = true;
    try {
      if (this.modeBelow & Direction.Read && !this.isDrained && this.isScripted) transform.drain?.();
      if (this.modeBelow & Direction.Write) this.output.push(transform.flush?.() ?? NO_BYTES);
      if (!this.settle()) {
        this.below.setBlocking?.(true);
        this.settle();
        this.below.setBlocking?.(false);
      }
    } finally {
      transform.finalize?.();
    }
  }

  close(): void {
    try {
      this.finish();
    } finally {
      this.below.close?.();
    }
  }

  ready(directions: Direction): Direction {
    const hasInput = this.input.size > 0 || this.unread.size > 0 || this.isEnding || this.hasEndedItself;
    const buffered = hasInput ? directions & Direction.Read : Direction.None;
    const rest = directions & ~buffered;
    return buffered | (rest && (this.below.ready?.(rest) ?? rest));
  }

  watch(directions: Direction): void {
    this.below.watch?.(directions);
  }

  setBlocking(blocking: boolean): void {
    this.below.setBlocking?.(blocking);
  }

  abandon(): void {
    this.below.abandon?.();
  }

  descriptor(direction: Direction): number | undefined {
    return this.below.descriptor?.(direction);
  }
}

/** Stacks a transform on a channel. Input that is buffered goes through it; output that is buffered does not. */
export function pushTransform(channel: Channel, transform: Transform, mode = channel.mode): Layer {
  channel.flushFully();
  const layer = new Layer(channel, transform);
  layer.unread.push(channel.input.discard().slice());
  channel.input.clearEnd();
  channel.device = layer;
  channel.mode = mode;
  return layer;
}

/** Removes the top transform, dropping the input that has been through it. Returns false if there is none. */
export function popTransform(channel: Channel): boolean {
  const layer = channel.device;
  if (!(layer instanceof Layer)) return false;
  channel.flushFully();
  channel.input.discard();
  channel.input.clearEnd();
  try {
    layer.finish();
  } finally {
    // A scripted transform may have popped itself as it finished.
    if (channel.device === layer) {
      channel.device = layer.below;
      channel.mode = layer.modeBelow;
      channel.input.append(layer.unread.take());
    }
  }
  return true;
}
