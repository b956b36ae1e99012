import type { FileHandle } from '../files/file-system.js';
import { PosixError } from '../files/posix.js';
import type { Device, SeekOrigin } from './device.js';

/** An open file, perhaps with ways to find and move its own offset. */
export interface OffsetHandle extends FileHandle {
  offset?(): number | undefined;
  /** Returns whether that was possible. */
  moveTo?(offset: number): boolean;
}

/**
 * A file that can seek. Node has no call to move a file's own offset, so this uses that offset until the
 * first seek, and its own position from then on. Until then it takes turns properly with a child that has the file.
 */
export class FileDevice implements Device {
  private position = 0;
  private usesOwnOffset = true;
  /** Whether something else may have moved the file's own offset. */
  private isShared = false;

  constructor(
    private readonly handle: OffsetHandle,
    private readonly appends = false,
  ) {}

  read(buffer: Uint8Array, offset: number, length: number): number {
    const count = this.handle.read(buffer, offset, length, this.usesOwnOffset ? null : this.position);
    this.position += count;
    return count;
  }

  write(bytes: Uint8Array): number {
    const count = this.handle.write(bytes, 0, bytes.length, this.usesOwnOffset || this.appends ? null : this.position);
    if (this.appends) this.isShared = this.usesOwnOffset = true;
    this.position += count;
    return count;
  }

  seek(offset: number, origin: SeekOrigin): number {
    if (this.isShared && this.usesOwnOffset) this.position = this.handle.offset?.() ?? this.handle.stat().size;
    const target = offset + (origin === 'start' ? 0 : origin === 'end' ? this.handle.stat().size : this.position);
    if (target < 0 || !Number.isSafeInteger(target)) throw new PosixError('EINVAL');
    if (target !== this.position) this.usesOwnOffset = false;
    return (this.position = target);
  }

  truncate(length: number): void {
    this.handle.truncate(length);
  }

  close(): void {
    this.handle.close();
  }

  /** Only if a child would start at this device's position. */
  descriptor(): number | undefined {
    if (!this.usesOwnOffset) this.usesOwnOffset = this.appends || (this.handle.moveTo?.(this.position) ?? false);
    this.isShared = true;
    return this.usesOwnOffset ? this.handle.descriptor : undefined;
  }
}

/** A file that cannot seek, on a host that has nothing better for it. */
export function sequentialDevice(handle: FileHandle): Device {
  return {
    read: (buffer, offset, length) => handle.read(buffer, offset, length, null),
    write: (bytes) => handle.write(bytes, 0, bytes.length, null),
    close: () => handle.close(),
    descriptor: () => handle.descriptor,
  };
}
