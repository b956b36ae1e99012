import { readSync, writeSync } from 'node:fs';
import { heedTime, isUnderLimits } from '../../vm/limits.js';
import { ByteQueue } from '../channels/byte-queue.js';
import { type Device, Direction, WOULD_BLOCK } from '../channels/device.js';
import { PosixError, posixCode } from '../files/posix.js';
import { bridge } from './bridge.js';
import { interrupts } from './interrupts.js';
import type { Notice } from './worker/protocol.js';

/** How long news of a Ctrl-C may take to follow the signal, in milliseconds. */
const SIGNAL_DELAY = 1000;

/** How often a blocking transfer lets an embedder's limits take effect, in milliseconds. */
const LIMIT_PERIOD = 10;

function waitUntil(isDone: () => boolean, period: number): void {
  bridge.waitUntil(() => isDone() || (heedTime(), false), isUnderLimits() ? LIMIT_PERIOD : period);
}

/** What a system call returns, or `WOULD_BLOCK`. */
function tryNow(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (thrown) {
      const code = posixCode(thrown);
      if (code === 'EAGAIN') return WOULD_BLOCK;
      // Windows reports the end of a pipe as an error.
      if (code === 'EOF') return 0;
      if (code !== 'EINTR') throw thrown;
      interrupts.heed(SIGNAL_DELAY);
    }
  }
}

/**
 * A pipe, terminal or socket. Node cannot ask whether a descriptor is ready, so once one has to be waited for, the
 * worker reads it. Writes are tried directly, and the worker is given only what would block.
 */
export abstract class Stream implements Device {
  /** What the worker knows it by, once it has it. */
  protected id: number | undefined = undefined;
  protected blocking = true;
  protected hasEnded = false;
  /** A failure that no operation has reported yet. */
  protected errorCode: string | undefined = undefined;
  private readonly received = new ByteQueue();
  private isReading = false;
  private isWriting = false;
  private writeErrorCode: string | undefined = undefined;

  constructor(protected handle: number | undefined) {}

  /** Gives it to the worker, unless that has it already, and returns its id there. */
  protected abstract adopt(): number;

  protected hear(notice: Notice): void {
    if (notice.kind === 'written') {
      this.isWriting = false;
      this.writeErrorCode = notice.code;
      return;
    }
    this.isReading = false;
    if (notice.kind === 'data') this.received.push(notice.bytes);
    if (notice.kind === 'failed' && !this.hasEnded && notice.code !== 'EPIPE') this.errorCode = notice.code;
    if (notice.kind === 'end' || notice.kind === 'failed') this.hasEnded = true;
  }

  private get hasInput(): boolean {
    return this.received.size > 0 || this.hasEnded;
  }

  private requestInput(): void {
    if (this.hasInput || this.isReading) return;
    bridge.post('read', this.adopt());
    this.isReading = true;
  }

  protected readDirectly(buffer: Uint8Array, offset: number, length: number): number {
    return tryNow(() => (interrupts.heed(), readSync(this.handle as number, buffer, offset, length, null)));
  }

  read(buffer: Uint8Array, offset: number, length: number): number {
    const isDirect = this.id === undefined && this.blocking && !isUnderLimits();
    const count = isDirect ? this.readDirectly(buffer, offset, length) : WOULD_BLOCK;
    if (count !== WOULD_BLOCK) return count;
    this.requestInput();
    if (this.blocking) waitUntil(() => (interrupts.heed(), this.hasInput), interrupts.period);
    else if (!this.hasInput) bridge.poll();
    if (this.received.size > 0) return this.received.read(buffer, offset, length);
    const { errorCode } = this;
    this.errorCode = undefined;
    if (errorCode !== undefined) throw new PosixError(errorCode);
    return this.hasEnded ? 0 : WOULD_BLOCK;
  }

  protected writeDirectly(bytes: Uint8Array): number {
    const { handle } = this;
    return handle === undefined ? WOULD_BLOCK : tryNow(() => writeSync(handle, bytes, 0, bytes.length));
  }

  write(bytes: Uint8Array): number {
    if (!this.settle()) return 0;
    // The standard streams are the embedder's too, and a limit is no reason to make them non-blocking.
    if (!this.blocking || (isUnderLimits() && this.handle !== 1 && this.handle !== 2)) this.adopt();
    const count = this.writeDirectly(bytes);
    if (count !== WOULD_BLOCK) return count;
    // One byte is enough to learn when there is room again, and leaves the rest in the channel's count.
    const handed = bytes.slice(0, this.handle === undefined ? bytes.length : 1);
    bridge.post('write', this.adopt(), handed);
    this.isWriting = true;
    return handed.length;
  }

  settle(): boolean {
    if (this.isWriting && this.blocking) waitUntil(() => !this.isWriting, Infinity);
    const { writeErrorCode } = this;
    this.writeErrorCode = undefined;
    if (writeErrorCode !== undefined) throw new PosixError(writeErrorCode);
    return !this.isWriting;
  }

  ready(directions: Direction): Direction {
    if (directions & Direction.Read) this.requestInput();
    return directions & ((this.hasInput ? Direction.Read : 0) | (this.isWriting ? 0 : Direction.Write));
  }

  setBlocking(blocking: boolean): void {
    this.blocking = blocking;
  }

  descriptor(): number | undefined {
    return this.handle;
  }

  close(): void {
    const { id } = this;
    if (id === undefined) return;
    try {
      this.settle();
    } finally {
      bridge.call('close', id);
      bridge.forget(id);
      this.id = undefined;
      this.isReading = this.isWriting = false;
    }
  }
}
