/** Streams on descriptors that this thread opened or inherited. */
import { closeSync } from 'node:fs';
import { isUnderLimits } from '../../vm/limits.js';
import { type Device, Direction, WOULD_BLOCK } from '../channels/device.js';
import type { FileHandle, FileType } from '../files/file-system.js';
import { PosixError, attemptPosix } from '../files/posix.js';
import { bridge } from './bridge.js';
import { builtin } from './builtins.js';
import { notifier } from './notifier.js';
import { type Loans, Stream } from './stream.js';

/** How long to wait before writing again to a terminal that is full, in milliseconds. */
const TERMINAL_RETRY = 10;

export class Pipe extends Stream {
  readonly isPipe = true;

  constructor(
    descriptor: number,
    private readonly release = (): void => closeSync(descriptor),
    loans?: Loans,
  ) {
    super(descriptor, loans);
  }

  get isTerminal(): boolean {
    return false;
  }

  protected adopt(): number {
    if (this.id !== undefined) return this.id;
    if (this.isLost) throw new PosixError('EIO');
    const id = bridge.register((notice) => this.hear(notice));
    try {
      bridge.call('adopt', id, this.handle as number, this.isTerminal);
    } catch (thrown) {
      bridge.forget(id);
      throw thrown;
    }
    this.unblockedAt = this.loans.count;
    return (this.id = id);
  }

  /** It is waited for, as the script may go on to open the same FIFO, or to use the other end. */
  protected dismiss(id: number): void {
    bridge.call('close', id);
  }

  override close(): void {
    // The worker closes what it has adopted, unless that is a standard stream or it opened a terminal afresh.
    const staysOpen = this.id === undefined || this.isTerminal || (this.handle as number) <= 2;
    super.close();
    if (staysOpen && !this.isLost) attemptPosix(this.release);
  }
}

/** A terminal, or a device such as /dev/null that never has to be waited for. */
export class CharacterDevice extends Pipe {
  private terminal: boolean | undefined = undefined;

  /** Found out late, as loading `node:tty` would slow down every start. */
  override get isTerminal(): boolean {
    return (this.terminal ??= builtin('tty').isatty(this.handle as number));
  }

  /** A probe would use up an end of input that has been typed. */
  protected override get isPrivate(): boolean {
    return false;
  }

  override read(buffer: Uint8Array, offset: number, length: number): number {
    const isDirect = (!this.blocking || isUnderLimits()) && !this.isTerminal;
    return isDirect ? this.readDirectly(buffer, offset, length) : super.read(buffer, offset, length);
  }

  override write(bytes: Uint8Array): number {
    for (;;) {
      const count = this.writeDirectly(bytes);
      if (count !== WOULD_BLOCK) return count;
      notifier.wait(TERMINAL_RETRY);
    }
  }

  override ready(directions: Direction): Direction {
    return this.isTerminal ? super.ready(directions) : directions;
  }
}

export function streamOf({ descriptor }: FileHandle, type: FileType): Device | undefined {
  if (descriptor === undefined) return undefined;
  if (type === 'fifo' || type === 'socket') return new Pipe(descriptor);
  const isTerminal = type === 'characterSpecial' && builtin('tty').isatty(descriptor);
  return isTerminal ? new CharacterDevice(descriptor) : undefined;
}
