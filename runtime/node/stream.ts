import { heedTime, isUnderLimits } from '../../vm/limits.js';
import { ByteQueue } from '../channels/byte-queue.js';
import { type Device, Direction, WOULD_BLOCK } from '../channels/device.js';
import { PosixError, posixCode } from '../files/posix.js';
import { bridge } from './bridge.js';
import { interrupts } from './interrupts.js';
import { Lull, noteContact } from './lull.js';
import { type Expected, notifier } from './notifier.js';
import { readDescriptor, writeDescriptor } from './transfers.js';
import type { Notice } from './worker/protocol.js';

/** How often a blocking transfer lets an embedder's limits take effect, in milliseconds. */
const LIMIT_PERIOD = 10;

/** How many rounds of the event loop probe a stream in vain before the worker watches it. */
export const MOST_MISSES = 3;

/** After this many reads a stream is likely to have more soon, and is probed however many others are. */
const CONVERSATION = 2;

/** Otherwise it is probed only while fewer than this many are expected. */
const FEW = 4;

/** How many blocking reads in a row wait for the worker's news before the descriptor is made to block. */
const MOST_WAITS = 3;

/** Windows has no descriptors that do not block, so there the worker reads what it watches, and relays the bytes. */
const RELAYS = process.platform === 'win32';

const PROBE_SIZE = 1 << 16;
let probed: Uint8Array | undefined;

function waitUntil(isDone: () => boolean, period: number): void {
  while (!isDone()) {
    heedTime();
    notifier.wait(isUnderLimits() ? LIMIT_PERIOD : period);
  }
}

/** How often a descriptor has been given to a child. Node makes it blocking each time, and so may the child, later. */
export interface Loans {
  count: number;
}

/**
 * A pipe, terminal or socket. This thread reads and writes it. Node cannot ask whether a descriptor is ready, so
 * either a read that cannot block *probes* it, or the worker *watches* it and signals once there is input.
 */
export abstract class Stream implements Device, Expected {
  readonly isNative = true;
  /** What the worker knows it by, once it has it. */
  protected id: number | undefined = undefined;
  /** The channel's mode, which the descriptor follows only when it has to. */
  protected blocking = true;
  /** The count of loans when the descriptor was made non-blocking. Any other number means that it may block. */
  protected unblockedAt = -1;
  /** Whether no input can follow what has been `received`. */
  protected hasEnded = false;
  /** A failure that no operation has reported yet. */
  protected errorCode: string | undefined = undefined;
  /** Whether the worker has ended, and taken the descriptor with it. */
  protected isLost = false;
  private isWatched = false;
  /** Numbers the requests to watch. A read makes the answer to an earlier one stale. */
  private ticket = 0;
  protected isSignalled = false;
  /** To be called when it may have input. */
  private rouse: (() => void) | undefined = undefined;
  /** What probes have read. */
  private readonly received = new ByteQueue();
  protected bytesRead = 0;
  /** How many reads have given data since the last that met the end. */
  private reads = 0;
  /** A pipe has none until it has been read, so that what a script merely watches is left whole for a child. */
  protected probesLeft = 0;
  private waits = 0;
  private readonly lull = new Lull();
  private isWriting = false;
  private writeErrorCode: string | undefined = undefined;

  constructor(
    protected handle: number | undefined,
    protected readonly loans: Loans = { count: 0 },
  ) {}

  /** Gives it to the worker, unless that has it already, and returns its id there. */
  protected abstract adopt(): number;

  /** Whether the descriptor can be trusted to stay non-blocking. If not, it is read only after a signal. */
  protected get isPrivate(): boolean {
    return !RELAYS && this.loans.count === 0;
  }

  /** Whether it is certain that no input has come, and that none will before a `stir`. */
  protected get isQuiet(): boolean {
    return false;
  }

  protected get mayProbePay(): boolean {
    return this.isConversing || notifier.expected.size < FEW;
  }

  /** Tells it that input may be on its way, and in how many rounds to probe for that. */
  protected stir(probes: number): void {
    this.probesLeft = probes;
    this.doze(undefined);
    notifier.noteNews();
  }

  protected hear(notice: Notice): void {
    if (notice.kind === 'written') {
      this.isWriting = false;
      this.writeErrorCode = notice.code;
      return;
    }
    if (notice.kind === 'readable' && notice.ticket !== this.ticket) return;
    this.endWatch();
    if (notice.kind === 'readable') this.isSignalled = true;
    else if (notice.kind === 'data') this.received.push(notice.bytes);
    else this.hasEnded = true;
    if (notice.kind === 'failed') this.errorCode = notice.code;
    if (notice.kind !== 'lost') return;
    this.isLost = true;
    this.isWriting = false;
    this.id = this.handle = undefined;
    notifier.expected.delete(this);
  }

  private unblock(): void {
    this.waits = 0;
    if (this.unblockedAt === this.loans.count) return;
    if (this.id === undefined) this.adopt();
    else bridge.call('setBlocking', this.id, false);
    this.unblockedAt = this.loans.count;
  }

  // Reading.

  private get hasInput(): boolean {
    return this.received.size > 0 || this.hasEnded || this.errorCode !== undefined;
  }

  read(buffer: Uint8Array, offset: number, length: number): number {
    if (!this.hasInput) {
      const count = this.blocking ? this.readOrWait(buffer, offset, length) : this.readAtOnce(buffer, offset, length);
      if (count !== WOULD_BLOCK || !this.hasInput) return count;
    }
    if (this.received.size > 0) return this.received.read(buffer, offset, length);
    const errorCode = this.isLost ? 'EIO' : this.errorCode;
    this.errorCode = undefined;
    if (errorCode !== undefined) throw new PosixError(errorCode);
    return 0;
  }

  /** Gives `WOULD_BLOCK` only if it `hasInput` by then. */
  private readOrWait(buffer: Uint8Array, offset: number, length: number): number {
    while (!this.hasInput) {
      const { id } = this;
      const mayBlock = !isUnderLimits() && (id === undefined || (!RELAYS && interrupts.period === Infinity));
      const isDirect = mayBlock || this.isSignalled || (this.isPrivate && this.unblockedAt === 0);
      const count = isDirect ? this.readDirectly(buffer, offset, length) : WOULD_BLOCK;
      if (count !== WOULD_BLOCK) return count;
      const waits = this.waits + 1;
      // The standard streams are the embedder's too.
      if (mayBlock && id !== undefined && waits > MOST_WAITS && (this.handle as number) > 2) {
        bridge.call('setBlocking', id, true);
        this.unblockedAt = -1;
        this.waits = 0;
      } else {
        waitUntil(() => (interrupts.heed(), this.isReadable()), interrupts.period);
        this.waits = waits;
      }
    }
    return WOULD_BLOCK;
  }

  private readAtOnce(buffer: Uint8Array, offset: number, length: number): number {
    const { lull } = this;
    if (this.isQuiet) return WOULD_BLOCK;
    if (lull.holds) {
      this.handOver();
      bridge.receive(0);
      if (lull.holds || this.hasInput) return WOULD_BLOCK;
    }
    this.unblock();
    if (!this.isPrivate && !this.isSignalled) {
      this.handOver();
      bridge.catchUp();
    }
    const isDirect = !this.hasInput && (this.isPrivate || this.isSignalled);
    const count = isDirect ? this.readDirectly(buffer, offset, length) : WOULD_BLOCK;
    if (count === WOULD_BLOCK) lull.extend();
    return count;
  }

  protected readDirectly(buffer: Uint8Array, offset: number, length: number): number {
    this.isSignalled = false;
    const count = readDescriptor(this.handle as number, buffer, offset, length);
    if (count === WOULD_BLOCK) return count;
    noteContact();
    this.forgetWatch();
    this.bytesRead += count;
    this.reads = count === 0 ? 0 : this.reads + 1;
    // A FIFO that has had no writer reads as ended, and yet is not readable.
    this.probesLeft = count === 0 ? 0 : MOST_MISSES;
    return count;
  }

  private forgetWatch(): void {
    if (this.isWatched) this.ticket++;
    this.isSignalled = false;
    this.endWatch();
    notifier.expected.delete(this);
  }

  private endWatch(): void {
    this.isWatched = false;
    this.doze(undefined);
  }

  private isReadable(): boolean {
    if (this.hasInput || this.isSignalled) return true;
    if (this.isWatched || this.isQuiet) return false;
    if (this.probesLeft > 0 && this.isPrivate && this.mayProbePay) {
      this.probesLeft--;
      if (this.probe()) return true;
      notifier.expected.add(this);
    } else this.handOver();
    return false;
  }

  get isConversing(): boolean {
    return this.reads >= CONVERSATION;
  }

  probe(): boolean {
    try {
      this.unblock();
      const count = this.readDirectly((probed ??= new Uint8Array(PROBE_SIZE)), 0, PROBE_SIZE);
      if (count === WOULD_BLOCK) return false;
      this.received.push(probed.slice(0, count));
      this.isSignalled = count === 0;
    } catch (thrown) {
      this.fail(thrown);
    }
    return true;
  }

  handOver(): void {
    if (this.isWatched) return;
    notifier.noteWatched(this);
    try {
      bridge.queue('watch', this.adopt(), this.ticket, RELAYS);
      this.isWatched = true;
    } catch (thrown) {
      this.fail(thrown);
      notifier.noteNews();
    }
  }

  /** Leaves a failure for the next read to report. */
  private fail(thrown: unknown): void {
    notifier.expected.delete(this);
    if ((this.errorCode = posixCode(thrown)) === undefined) throw thrown;
  }

  // Writing.

  protected writeDirectly(bytes: Uint8Array): number {
    const { handle } = this;
    if (this.isLost) throw new PosixError('EIO');
    noteContact();
    return handle === undefined ? WOULD_BLOCK : writeDescriptor(handle, bytes);
  }

  write(bytes: Uint8Array): number {
    if (!this.settle()) return 0;
    // The standard streams are the embedder's too, and a limit is no reason to make them non-blocking.
    if (!this.blocking || (isUnderLimits() && this.handle !== 1 && this.handle !== 2)) this.unblock();
    if (this.reads > 0) this.probesLeft = MOST_MISSES;
    const count = this.writeDirectly(bytes);
    if (count !== WOULD_BLOCK) return count;
    // One byte is enough to learn when there is room again, and leaves the rest in the channel's count.
    const handed = bytes.slice(0, this.handle === undefined ? bytes.length : 1);
    const id = this.adopt();
    this.isWriting = true;
    bridge.post('write', id, handed);
    return handed.length;
  }

  settle(): boolean {
    if (this.isWriting && this.blocking) waitUntil(() => !this.isWriting, Infinity);
    const code = this.isLost ? 'EIO' : this.writeErrorCode;
    this.writeErrorCode = undefined;
    if (code !== undefined) throw new PosixError(code);
    return !this.isWriting;
  }

  // The rest of a device.

  ready(directions: Direction): Direction {
    const readable = directions & Direction.Read && this.isReadable() ? Direction.Read : Direction.None;
    return readable | (this.isWriting ? Direction.None : directions & Direction.Write);
  }

  /** Interpreters may share a standard stream, and then the last one to doze rouses the one before. */
  doze(rouse: (() => void) | undefined): boolean {
    this.rouse?.();
    this.rouse = this.isWatched || this.isQuiet ? rouse : undefined;
    return this.rouse !== undefined;
  }

  watch(directions: Direction): void {
    if (!(directions & Direction.Read)) notifier.expected.delete(this);
  }

  setBlocking(blocking: boolean): void {
    this.blocking = blocking;
  }

  descriptor(): number | undefined {
    this.loans.count++;
    this.forgetWatch();
    return this.handle;
  }

  /** Has the worker close it. */
  protected abstract dismiss(id: number): void;

  close(): void {
    noteContact();
    if (this.id === undefined) return;
    try {
      this.settle();
    } finally {
      const { id } = this;
      this.forgetWatch();
      this.id = undefined;
      this.unblockedAt = -1;
      this.isWriting = false;
      if (id !== undefined) {
        bridge.forget(id);
        this.dismiss(id);
      }
    }
  }
}
