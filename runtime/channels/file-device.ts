import type { FileHandle } from '../files/file-system.js';
import { PosixError } from '../files/posix.js';
import type { Device, SeekOrigin } from './device.js';

interface FileTraits {
  readonly appends?: boolean;
  /** Whether something else may move the file's own offset. */
  readonly isShared?: boolean;
  /** Whether to leave the file's own offset at the start, for a child to use. */
  readonly isPositional?: boolean;
}

/**
 * A file that can seek. Node has no call to move a file's own offset, so this uses that offset until the
 * first seek, and its own position from then on. Until then it takes turns properly with a child that has the file.
 */
export class FileDevice implements Device {
  readonly isNative = true;
  private position = 0;
  private usesOwnOffset: boolean;
  private isShared: boolean;
  /** Whether this device has moved the file's own offset. */
  private hasMoved = false;
  private readonly appends: boolean;

  constructor(
    private readonly handle: FileHandle,
    { appends = false, isShared = false, isPositional = false }: FileTraits = {},
  ) {
    this.appends = appends;
    this.isShared = isShared;
    this.usesOwnOffset = !isPositional;
  }

  read(buffer: Uint8Array, offset: number, length: number): number {
    const count = this.handle.read(buffer, offset, length, this.usesOwnOffset ? null : this.position);
    return this.advance(count);
  }

  write(bytes: Uint8Array): number {
    const count = this.handle.write(bytes, 0, bytes.length, this.usesOwnOffset || this.appends ? null : this.position);
    if (this.appends) this.isShared = this.usesOwnOffset = true;
    return this.advance(count);
  }

  private advance(count: number): number {
    this.hasMoved ||= this.usesOwnOffset;
    this.position += count;
    return count;
  }

  seek(offset: number, origin: SeekOrigin): number {
    if (this.isShared && this.usesOwnOffset) this.position = this.ownOffset();
    const target = offset + (origin === 'start' ? 0 : origin === 'end' ? this.handle.stat().size : this.position);
    if (target < 0 || !Number.isSafeInteger(target)) throw new PosixError('EINVAL');
    if (target !== this.position) this.usesOwnOffset = false;
    return (this.position = target);
  }

  private ownOffset(): number {
    const { handle } = this;
    return this.appends ? handle.stat().size : (handle.ownOffset?.() ?? this.position);
  }

  truncate(length: number): void {
    if (!Number.isSafeInteger(length)) throw new PosixError('EFBIG');
    this.handle.truncate(length);
  }

  close(): void {
    this.handle.close();
  }

  /** Only if a child would start at this device's position. */
  descriptor(): number | undefined {
    const isUnmoved = this.position === 0 && !this.hasMoved && !this.isShared;
    this.usesOwnOffset ||= this.appends || isUnmoved || (this.handle.moveTo?.(this.position) ?? false);
    this.isShared = true;
    return this.usesOwnOffset ? this.handle.descriptor : undefined;
  }
}
