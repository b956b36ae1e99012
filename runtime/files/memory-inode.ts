/** The files of a `MemoryFileSystem`, apart from their names. */
import type { FileHandle, FileStatus, OpenOptions } from './file-system.js';
import { PosixError } from './posix.js';

/** The bytes that a file system can still take. */
export interface Quota {
  free: number;
}

const TYPE_BITS = { file: 0o100000, directory: 0o40000, link: 0o120000 };
const MAX_FILE_SIZE = 2 ** 31 - 1;

const now = (): number => Math.floor(Date.now() / 1000);

export class Inode {
  readonly entries: Map<string, Inode> | undefined;
  /** What a symbolic link points to. */
  target = '';
  /** How many names it has, and how many times it is open. Its content is kept while either is not zero. */
  links = 0;
  handles = 0;
  atime = now();
  mtime = this.atime;
  private ctime = this.atime;
  /** Holds zeros after the first `size` bytes. */
  private storage = new Uint8Array(0);
  private size = 0;

  constructor(
    readonly type: keyof typeof TYPE_BITS,
    private readonly number: number,
    private readonly owner: number,
    public permissions: number,
    private readonly quota: Quota,
  ) {
    this.entries = type === 'directory' ? new Map() : undefined;
  }

  /** A view that is good until the next `resize`. */
  get content(): Uint8Array {
    if (this.type === 'directory') throw new PosixError('EISDIR');
    return this.storage.subarray(0, this.size);
  }

  touch(): void {
    this.mtime = this.ctime = now();
  }

  resize(size: number): void {
    if (size - this.size > this.quota.free) throw new PosixError('ENOSPC');
    if (size > MAX_FILE_SIZE) throw new PosixError('EFBIG');
    if (size > this.storage.length || size < this.storage.length / 4) {
      const storage = new Uint8Array(Math.min(Math.max(size, 2 * Math.min(size, this.size)), MAX_FILE_SIZE));
      storage.set(this.storage.subarray(0, Math.min(size, this.size)));
      this.storage = storage;
    } else this.storage.fill(0, size, this.size);
    this.quota.free -= size - this.size;
    this.size = size;
    this.touch();
  }

  releaseIfUnused(): void {
    if (this.links === 0 && this.handles === 0) this.resize(0);
  }

  status(): FileStatus {
    const { type, atime, mtime, ctime, owner } = this;
    const size = this.size + this.target.length;
    const identity = { dev: 0, ino: this.number, nlink: this.links, uid: owner, gid: owner };
    const mode = TYPE_BITS[type] | this.permissions;
    return { type, mode, size, atime, mtime, ctime, ...identity, blocks: Math.ceil(size / 512), blksize: 4096 };
  }
}

export class MemoryHandle implements FileHandle {
  private offset = 0;
  private isOpen = true;

  constructor(
    private readonly inode: Inode,
    private readonly options: OpenOptions,
  ) {
    inode.handles++;
  }

  private require(isAllowed: boolean | undefined): void {
    if (!this.isOpen || !isAllowed) throw new PosixError('EBADF');
  }

  read(buffer: Uint8Array, offset: number, length: number, position: number | null): number {
    this.require(this.options.read || !this.options.write);
    const start = position ?? this.offset;
    const bytes = this.inode.content.subarray(start, start + length);
    buffer.set(bytes, offset);
    if (position === null) this.offset += bytes.length;
    return bytes.length;
  }

  write(buffer: Uint8Array, offset: number, length: number, position: number | null): number {
    this.require(this.options.write);
    if (length === 0) return 0;
    const { inode } = this;
    const start = this.options.append ? inode.content.length : (position ?? this.offset);
    inode.resize(Math.max(inode.content.length, start + length));
    inode.content.set(buffer.subarray(offset, offset + length), start);
    if (position === null) this.offset = start + length;
    return length;
  }

  stat(): FileStatus {
    return this.inode.status();
  }

  truncate(size: number): void {
    this.require(this.options.write);
    this.inode.resize(size);
  }

  close(): void {
    this.require(true);
    this.isOpen = false;
    this.inode.handles--;
    this.inode.releaseIfUnused();
  }
}
