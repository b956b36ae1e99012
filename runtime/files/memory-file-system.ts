/** A file system that lives in memory, for sandboxes and web pages. It has one user, and a root that can be written. */
import { UTF8, encodeAll } from '../encodings/encoding.js';
import type {
  Access,
  Account,
  DirectoryEntry,
  FileHandle,
  FileStatus,
  FileSystem,
  OpenOptions,
} from './file-system.js';
import { Inode, MemoryHandle, type Quota } from './memory-inode.js';
import { MAX_LINKS, childPath, componentsOf, directoryOf, isWithin } from './path.js';
import { PosixError, attemptPosix } from './posix.js';

export interface MemoryFileSystemOptions {
  /** Writing more than this many bytes in all fails, as on a full disk. Each name counts for a few hundred. */
  readonly capacityBytes?: number;
}

/** Where a path leads. */
interface Place {
  readonly path: string;
  /** Undefined if the path ends in no name, as the root does. */
  readonly parent: Inode | undefined;
  readonly name: string;
  readonly inode: Inode | undefined;
}

const USER: Account = { name: 'user', id: 1000, home: '/' };
const ACCESS_BITS = { exists: 0, read: 0o400, write: 0o200, execute: 0o100 };
const UMASK = 0o022;
/** Linux's limits. */
const MAX_NAME_LENGTH = 255;
const MAX_PATH_LENGTH = 4095;
/** What a name in a directory takes of the capacity. */
const ENTRY_BYTES = 512;

function fail(code: string): never {
  throw new PosixError(code);
}

function permits(inode: Inode, access: Access): boolean {
  return (inode.permissions & ACCESS_BITS[access]) === ACCESS_BITS[access];
}

function entriesOf(inode: Inode, access: Access): Map<string, Inode> {
  return inode.entries === undefined ? fail('ENOTDIR') : permits(inode, access) ? inode.entries : fail('EACCES');
}

export class MemoryFileSystem implements FileSystem {
  private readonly quota: Quota;
  private readonly root: Inode;
  private inodes = 0;
  private directory = '/';

  /** @param files The content of the files to start with, by path. Text is stored as UTF-8. */
  constructor(files: Readonly<Record<string, string | Uint8Array>> = {}, options: MemoryFileSystemOptions = {}) {
    this.quota = { free: options.capacityBytes ?? Infinity };
    this.root = this.newInode('directory', 0o777);
    this.root.links = 1;
    for (const [path, content] of Object.entries(files)) this.writeFile(path, content);
  }

  /** Creates or replaces a file, and any directories that it needs. */
  writeFile(path: string, content: string | Uint8Array): void {
    const bytes = typeof content === 'string' ? encodeAll(UTF8, content) : content;
    this.ensureDirectory(directoryOf(`/${path}`));
    this.store(path, bytes);
  }

  private ensureDirectory(path: string): void {
    if (this.allows(path, 'exists')) return;
    this.ensureDirectory(directoryOf(path));
    this.makeDirectory(path);
  }

  private store(path: string, bytes: Uint8Array): void {
    const handle = this.open(path, { write: true, create: true, truncate: true });
    try {
      handle.write(bytes, 0, bytes.length, 0);
    } finally {
      handle.close();
    }
  }

  private newInode(type: Inode['type'], permissions: number): Inode {
    return new Inode(type, ++this.inodes, USER.id, permissions & ~UMASK, this.quota);
  }

  private find(path: string, followsLast: boolean): Place {
    const trail: Place[] = [{ path: '/', parent: undefined, name: '', inode: this.root }];
    if (path.length > MAX_PATH_LENGTH) fail('ENAMETOOLONG');
    let names = componentsOf(path).reverse();
    for (let links = 0, name; (name = names.pop()) !== undefined;) {
      const here = trail[trail.length - 1];
      const entries = entriesOf(here.inode ?? fail('ENOENT'), 'execute');
      if (name === '..' && trail.length > 1) trail.pop();
      if (name === '.' || name === '..') continue;
      if (name.length > MAX_NAME_LENGTH) fail('ENAMETOOLONG');
      const inode = entries.get(name);
      if (inode?.type === 'link' && (followsLast || names.length > 0)) {
        if (++links > MAX_LINKS) fail('ELOOP');
        if (inode.target[0] === '/') trail.length = 1;
        names = names.concat(componentsOf(inode.target).reverse());
      } else trail.push({ path: childPath(here.path, name), parent: here.inode, name, inode });
    }
    return trail[trail.length - 1];
  }

  private inodeAt(path: string, followsLast = true): Inode {
    return this.find(path, followsLast).inode ?? fail('ENOENT');
  }

  /** Gives a name that is free to an inode. */
  private attach({ parent, name, inode: existing }: Place, inode: Inode): Inode {
    if (parent === undefined || existing !== undefined) fail('EEXIST');
    const entries = entriesOf(parent, 'write');
    if (this.quota.free < ENTRY_BYTES + inode.target.length) fail('ENOSPC');
    this.quota.free -= ENTRY_BYTES + inode.target.length;
    entries.set(name, inode);
    inode.links++;
    parent.touch();
    return inode;
  }

  private detach({ parent, name, inode }: Place): void {
    if (inode === undefined) fail('ENOENT');
    if (parent === undefined) fail('EBUSY');
    entriesOf(parent, 'write').delete(name);
    this.quota.free += ENTRY_BYTES + inode.target.length;
    inode.links--;
    parent.touch();
  }

  private unlink(place: Place, asDirectory: boolean): void {
    const inode = place.inode ?? fail('ENOENT');
    if ((inode.type === 'directory') !== asDirectory) fail(asDirectory ? 'ENOTDIR' : 'EISDIR');
    if (inode.entries?.size) fail('ENOTEMPTY');
    this.detach(place);
    inode.releaseIfUnused();
  }

  currentDirectory(): string {
    return this.directory;
  }

  changeDirectory(path: string): void {
    const place = this.find(path, true);
    entriesOf(place.inode ?? fail('ENOENT'), 'execute');
    this.directory = place.path;
  }

  open(path: string, options: OpenOptions): FileHandle {
    const place = this.find(path, !options.exclusive);
    const { inode } = place;
    if (options.create && (inode === undefined || options.exclusive)) {
      return new MemoryHandle(this.attach(place, this.newInode('file', options.permissions ?? 0o666)), options);
    }
    if (inode === undefined) fail('ENOENT');
    if (inode.type === 'directory' && options.write) fail('EISDIR');
    if (options.write && !permits(inode, 'write')) fail('EACCES');
    if ((options.read || !options.write) && !permits(inode, 'read')) fail('EACCES');
    if (options.truncate && options.write) inode.resize(0);
    return new MemoryHandle(inode, options);
  }

  readFile(path: string): Uint8Array {
    const inode = this.inodeAt(path);
    return permits(inode, 'read') ? inode.content.slice() : fail('EACCES');
  }

  stat(path: string): FileStatus {
    return this.inodeAt(path).status();
  }

  linkStat(path: string): FileStatus {
    return this.inodeAt(path, false).status();
  }

  allows(path: string, access: Access): boolean {
    return attemptPosix(() => permits(this.inodeAt(path), access)) ?? false;
  }

  readDirectory(path: string): DirectoryEntry[] {
    return Array.from(entriesOf(this.inodeAt(path), 'read'), ([name, { type }]) => ({ name, type }));
  }

  makeDirectory(path: string): void {
    this.attach(this.find(path, false), this.newInode('directory', 0o777));
  }

  removeDirectory(path: string): void {
    this.unlink(this.find(path, false), true);
  }

  remove(path: string): void {
    this.unlink(this.find(path, false), false);
  }

  rename(from: string, to: string): void {
    const source = this.find(from, false);
    const target = this.find(to, false);
    const inode = source.inode ?? fail('ENOENT');
    if (inode === target.inode) return;
    if (isWithin(target.path, source.path)) fail('EINVAL');
    for (const { parent } of [source, target]) entriesOf(parent ?? fail('EBUSY'), 'write');
    if (target.inode !== undefined) this.unlink(target, inode.type === 'directory');
    this.detach(source);
    this.attach({ ...target, inode: undefined }, inode);
    if (isWithin(this.directory, source.path)) this.directory = target.path + this.directory.slice(source.path.length);
  }

  copyFile(from: string, to: string): void {
    this.store(to, this.readFile(from));
  }

  readLink(path: string): string {
    const inode = this.inodeAt(path, false);
    return inode.type === 'link' ? inode.target : fail('EINVAL');
  }

  makeLink(kind: 'symbolic' | 'hard', path: string, target: string): void {
    const inode = kind === 'hard' ? this.inodeAt(target, false) : this.newInode('link', 0o777);
    if (inode.type === 'directory') fail('EPERM');
    if (kind === 'symbolic') inode.target = target;
    this.attach(this.find(path, false), inode);
  }

  setPermissions(path: string, permissions: number): void {
    this.inodeAt(path).permissions = permissions;
  }

  setOwner(path: string, uid: number, gid: number): void {
    this.inodeAt(path);
    if ([uid, gid].some((id) => id !== -1 && id !== USER.id)) fail('EPERM');
  }

  setTimes(path: string, atime: number, mtime: number): void {
    Object.assign(this.inodeAt(path), { atime, mtime });
  }

  currentUser(): number {
    return USER.id;
  }

  findAccount(_kind: 'user' | 'group', key: string | number): Account | undefined {
    return key === USER.name || key === USER.id ? USER : undefined;
  }

  temporaryDirectory(): string {
    this.ensureDirectory('/tmp');
    return '/tmp';
  }
}
