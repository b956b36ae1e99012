/** A descriptor as a `FileHandle`. */
import { closeSync, fstatSync, ftruncateSync, readFileSync, readSync, writeSync } from 'node:fs';
import type { FileHandle, FileStatus } from '../files/file-system.js';
import { attemptPosix } from '../files/posix.js';
import { noteContact } from './lull.js';
import { reopenAt, seekDescriptor } from './offsets.js';
import { toStatus } from './status.js';

export class OpenFile implements FileHandle {
  constructor(
    public descriptor: number,
    /** Undefined if the descriptor was inherited, and so has to keep its number. */
    private readonly path?: string,
    private readonly writes = false,
  ) {}

  read(buffer: Uint8Array, offset: number, length: number, position: number | null): number {
    noteContact();
    return readSync(this.descriptor, buffer, offset, length, position);
  }

  write(buffer: Uint8Array, offset: number, length: number, position: number | null): number {
    return writeSync(this.descriptor, buffer, offset, length, position);
  }

  stat(): FileStatus {
    noteContact();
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

  moveTo(offset: number): boolean {
    if (seekDescriptor(this.descriptor, offset)) return true;
    const fresh = this.path === undefined ? undefined : reopenAt(this.descriptor, this.path, this.writes, offset);
    if (fresh === undefined) return false;
    this.close();
    this.descriptor = fresh;
    return true;
  }
}
