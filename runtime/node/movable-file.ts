/** Finding and moving a file's own offset, which a child process goes by. Node has no call for either. */
import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import type { OffsetHandle } from '../channels/file-device.js';
import type { FileHandle, FileStatus } from '../files/file-system.js';
import { attemptPosix } from '../files/posix.js';
import { nodeFileHandle } from './file-system.js';

/** Only Linux tells. */
export function offsetOf(descriptor: number): number | undefined {
  const facts = attemptPosix(() => readFileSync(`/proc/self/fdinfo/${descriptor}`, 'latin1')) ?? '';
  const offset = /^pos:\s*(\d+)/m.exec(facts)?.[1];
  return offset === undefined ? undefined : Number(offset);
}

function skip(descriptor: number, count: number): boolean {
  const scratch = new Uint8Array(Math.min(count, 1 << 20));
  for (let step = 1; count > 0 && step > 0; count -= step) {
    step = readSync(descriptor, scratch, 0, Math.min(count, scratch.length), null);
  }
  return count === 0;
}

/** It moves its offset by opening the file afresh and reading up to there. */
export class MovableFile implements OffsetHandle {
  constructor(
    private handle: FileHandle,
    private readonly path: string,
    private readonly writes: boolean,
  ) {}

  get descriptor(): number {
    return this.handle.descriptor as number;
  }

  read(buffer: Uint8Array, offset: number, length: number, position: number | null): number {
    return this.handle.read(buffer, offset, length, position);
  }

  write(buffer: Uint8Array, offset: number, length: number, position: number | null): number {
    return this.handle.write(buffer, offset, length, position);
  }

  stat(): FileStatus {
    return this.handle.stat();
  }

  truncate(size: number): void {
    this.handle.truncate(size);
  }

  close(): void {
    this.handle.close();
  }

  offset(): number | undefined {
    return offsetOf(this.descriptor);
  }

  moveTo(offset: number): boolean {
    const path = process.platform === 'linux' ? `/proc/self/fd/${this.descriptor}` : this.path;
    const fresh = attemptPosix(() => openSync(path, this.writes ? 'r+' : 'r'));
    if (fresh === undefined) return false;
    const hasMoved = fstatSync(fresh).ino === this.stat().ino && skip(fresh, offset);
    closeSync(hasMoved ? this.descriptor : fresh);
    if (hasMoved) this.handle = nodeFileHandle(fresh);
    return hasMoved;
  }
}
