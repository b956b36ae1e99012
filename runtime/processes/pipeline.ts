import { type Completion, tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import type { Value } from '../../vm/values/value.js';
import { Channel } from '../channels/channel.js';
import { type Device, Direction } from '../channels/device.js';
import { systemEncoding } from '../encodings/encoding.js';
import { eventLoopOf } from '../events/loop.js';
import { blockUntil } from '../events/waiting.js';
import type { ChildProcess } from './processes.js';
import { signalMessage } from './signals.js';

/** Running programs, and the script's ends of their streams. */
export class Pipeline implements Device {
  readonly children: ChildProcess[] = [];
  reader: Device | undefined = undefined;
  writer: Device | undefined = undefined;
  /** The file that collects what they write to standard error. */
  errors: Device | undefined = undefined;
  private waitsOnClose = true;

  constructor(private readonly interp: Interpreter) {}

  get pids(): number[] {
    return this.children.map((child) => child.pid);
  }

  get hasEnded(): boolean {
    return this.children.every((child) => child.ending() !== undefined);
  }

  read(buffer: Uint8Array, offset: number, length: number): number {
    return this.reader?.read?.(buffer, offset, length) ?? 0;
  }

  write(bytes: Uint8Array): number {
    return this.writer?.write?.(bytes) ?? bytes.length;
  }

  settle(): boolean {
    return this.writer?.settle?.() ?? true;
  }

  ready(directions: Direction): Direction {
    const [read, write] = [directions & Direction.Read, directions & Direction.Write];
    return (read && (this.reader?.ready?.(read) ?? read)) | (write && (this.writer?.ready?.(write) ?? write));
  }

  doze(rouse: () => void): boolean {
    return this.reader?.doze?.(rouse) ?? false;
  }

  watch(directions: Direction): void {
    this.reader?.watch?.(directions & Direction.Read);
  }

  setBlocking(blocking: boolean): void {
    this.reader?.setBlocking?.(blocking);
    this.writer?.setBlocking?.(blocking);
    this.waitsOnClose = blocking;
  }

  abandon(): void {
    this.waitsOnClose = false;
  }

  descriptor(direction: Direction): number | undefined {
    return (direction === Direction.Read ? this.reader : this.writer)?.descriptor?.(direction);
  }

  closeHalf(direction: Direction): void {
    const side = direction === Direction.Read ? 'reader' : 'writer';
    const device = this[side];
    this[side] = undefined;
    device?.close?.();
  }

  close(): void {
    try {
      this.closeHalf(Direction.Write);
      this.closeHalf(Direction.Read);
      if (!this.waitsOnClose) return;
      blockUntil(this.interp, () => this.hasEnded);
      const failure = this.failure();
      if (failure !== undefined) throw failure;
    } finally {
      this.detach();
    }
  }

  /** Closes the script's ends, and leaves the programs to end in their own time. */
  detach(): void {
    this.closeHalf(Direction.Read);
    this.closeHalf(Direction.Write);
    this.errors?.close?.();
    this.errors = undefined;
  }

  /** Once the programs have ended: the error that tells of their abnormal endings and complaints, if there are any. */
  failure(): Completion | undefined {
    let message = '';
    let errorCode: Value[] = [];
    let hasFailed = false;
    for (const child of this.children) {
      const ending = child.ending() ?? { status: 0 };
      if ('signal' in ending) {
        message = `child killed: ${signalMessage(ending.signal)}\n`;
        errorCode = ['CHILDKILLED', child.pid, ending.signal, signalMessage(ending.signal)];
      } else if (ending.status !== 0) {
        hasFailed = true;
        errorCode = ['CHILDSTATUS', child.pid, ending.status];
      }
    }
    message = this.complaints() || (hasFailed ? 'child process exited abnormally' : message);
    return message === '' ? undefined : tclError(message, ...errorCode);
  }

  private complaints(): string {
    if (this.errors === undefined) return '';
    this.errors.seek?.(0, 'start');
    return this.textOf(this.errors).input.read(Infinity);
  }

  /** A channel of no interpreter's, for reading what the programs wrote. */
  textOf(device: Device): Channel {
    return new Channel('', device, Direction.Read, systemEncoding(this.interp), eventLoopOf(this.interp));
  }
}
