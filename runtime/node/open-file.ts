/** A descriptor as a `FileHandle`. Node has no call to find or move a file's own offset, which a child goes by. */
import { closeSync, fstatSync, ftruncateSync, openSync, readFileSync, readSync, writeSync } from 'node:fs';
import type { FileHandle, FileStatus } from '../files/file-system.js';
import { attemptPosix } from '../files/posix.js';
import { toStatus } from './status.js';

function skip(descriptor: number, count: number): boolean {
  const scratch = new Uint8Array(Math.min(count, 1 << 20));
  for (let step = 1; count > 0 && step > 0; count -= step) {
    step = readSync(descriptor, scratch, 0, Math.min(count, scratch.length), null);
  }
  return count === 0;
}

export class OpenFile implements FileHandle {
  constructor(
    public descriptor: number,
    /** Undefined if the descriptor was inherited, and so has to keep its number. */
    private readonly path?: string,
    private readonly writes = false,
  ) {}

  read(buffer: Uint8Array, offset: number, length: number, position: number | null): number {
    return readSync(this.descriptor, buffer, offset, length, position);
  }

  write(buffer: Uint8Array, offset: number, length: number, position: number | null): number {
    return writeSync(this.descriptor, buffer, offset, length, position);
  }

  stat(): FileStatus {
    return toStatus(fstatSync(this.descriptor));
  }

  truncate(size: number): void {
    ftruncateSync(this.descriptor, size);
  }

  close(): void {
    closeSync(this.descriptor);
  }

  /** Only Linux tells. */
  ownOffset(): number | undefined {
    const facts = attemptPosix(() => readFileSync(`/proc/self/fdinfo/${this.descriptor}`, 'latin1')) ?? '';
    const offset = /^pos:\s*(\d+)/m.exec(facts)?.[1];
    return offset === undefined ? undefined : Number(offset);
  }

  /** Opens the file afresh, and reads up to there. */
  moveTo(offset: number): boolean {
    if (this.path === undefined) return false;
    const path = process.platform === 'linux' ? `/proc/self/fd/${this.descriptor}` : this.path;
    const fresh = attemptPosix(() => openSync(path, this.writes ? 'r+' : 'r'));
    if (fresh === undefined) return false;
    const hasMoved = fstatSync(fresh).ino === this.stat().ino && skip(fresh, offset);
    closeSync(hasMoved ? this.descriptor : fresh);
    if (hasMoved) this.descriptor = fresh;
    return hasMoved;
  }
}
