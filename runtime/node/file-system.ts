/** The machine's files, through Node's synchronous calls. */
import {
  type Dirent,
  type Stats,
  accessSync,
  chmodSync,
  chownSync,
  closeSync,
  constants,
  copyFileSync,
  existsSync,
  fstatSync,
  ftruncateSync,
  linkSync,
  lstatSync,
  mkdirSync,
  openSync,
  opendirSync,
  readFileSync,
  readSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmdirSync,
  statSync,
  symlinkSync,
  unlinkSync,
  utimesSync,
  writeSync,
} from 'node:fs';
import type {
  Access,
  Account,
  DirectoryEntry,
  FileHandle,
  FileStatus,
  FileSystem,
  FileType,
  OpenOptions,
} from '../files/file-system.js';
import { PosixError, attemptPosix } from '../files/posix.js';

function typeOf(entry: Stats | Dirent): FileType {
  if (entry.isFile()) return 'file';
  if (entry.isDirectory()) return 'directory';
  if (entry.isSymbolicLink()) return 'link';
  if (entry.isCharacterDevice()) return 'characterSpecial';
  if (entry.isBlockDevice()) return 'blockSpecial';
  return entry.isFIFO() ? 'fifo' : 'socket';
}

function statusOf(stats: Stats | undefined): FileStatus {
  if (stats === undefined) throw new PosixError('ENOENT');
  const { mode, size, dev, ino, nlink, uid, gid, blocks, blksize } = stats;
  const atime = Math.floor(stats.atimeMs / 1000);
  const mtime = Math.floor(stats.mtimeMs / 1000);
  const ctime = Math.floor(stats.ctimeMs / 1000);
  return { type: typeOf(stats), mode, size, atime, mtime, ctime, dev, ino, nlink, uid, gid, blocks, blksize };
}

function flagsOf(options: OpenOptions): number {
  return (
    (options.write ? (options.read ? constants.O_RDWR : constants.O_WRONLY) : constants.O_RDONLY) |
    (options.append ? constants.O_APPEND : 0) |
    (options.create ? constants.O_CREAT : 0) |
    (options.exclusive ? constants.O_EXCL : 0) |
    (options.truncate ? constants.O_TRUNC : 0) |
    (options.nonblocking ? constants.O_NONBLOCK : 0) |
    (options.noControllingTerminal ? constants.O_NOCTTY : 0)
  );
}

/** A handle on a descriptor that is already open. */
export function nodeFileHandle(descriptor: number): FileHandle {
  return {
    descriptor,
    read: (buffer, offset, length, position) => readSync(descriptor, buffer, offset, length, position),
    write: (buffer, offset, length, position) => writeSync(descriptor, buffer, offset, length, position),
    stat: () => statusOf(fstatSync(descriptor)),
    truncate: (size) => ftruncateSync(descriptor, size),
    close: () => closeSync(descriptor),
  };
}

function allows(path: string, access: Access): boolean {
  if (!existsSync(path)) return false;
  if (access === 'exists') return true;
  const mode = { read: constants.R_OK, write: constants.W_OK, execute: constants.X_OK }[access];
  return attemptPosix(() => accessSync(path, mode) ?? true) ?? false;
}

/** In the order of the directory itself, as in tclsh; `readdirSync` would sort. */
function readDirectory(path: string): DirectoryEntry[] {
  const directory = opendirSync(path, { bufferSize: 256 });
  try {
    const entries: DirectoryEntry[] = [];
    for (let entry; (entry = directory.readSync()) !== null;) entries.push({ name: entry.name, type: typeOf(entry) });
    return entries;
  } finally {
    directory.closeSync();
  }
}

/** Node has no call that looks up another user or a group, so this reads the local tables. */
function findAccount(kind: 'user' | 'group', key: string | number): Account | undefined {
  const table = attemptPosix(() => readFileSync(kind === 'user' ? '/etc/passwd' : '/etc/group', 'utf8')) ?? '';
  for (const line of table.split('\n')) {
    const [name, , id, , , home] = line.split(':');
    if (id !== undefined && (key === name || key === Number(id))) return { name, id: Number(id), home };
  }
  return undefined;
}

/** Node would take a negative number of seconds for "now". */
function dateOf(seconds: number): Date {
  const date = new Date(seconds * 1000);
  if (Number.isNaN(date.getTime())) throw new PosixError('EINVAL');
  return date;
}

const withSlashes = (path: string): string => (process.platform === 'win32' ? path.replaceAll('\\', '/') : path);

/** A missing file is common, and Node's error for it costs several times the system call. */
const QUIETLY = { throwIfNoEntry: false } as const;

/** Its current directory is the process's own. */
export const nodeFileSystem: FileSystem = {
  currentDirectory: () => withSlashes(process.cwd()),
  changeDirectory: (path) => process.chdir(path),
  open: (path, options) => nodeFileHandle(openSync(path, flagsOf(options), (options.permissions ?? 0o666) & 0o7777)),
  readFile: (path) => readFileSync(path),
  stat: (path) => statusOf(statSync(path, QUIETLY)),
  linkStat: (path) => statusOf(lstatSync(path, QUIETLY)),
  allows,
  readDirectory,
  makeDirectory: (path) => mkdirSync(path),
  removeDirectory: (path) => rmdirSync(path),
  remove: (path) => unlinkSync(path),
  rename: (from, to) => renameSync(from, to),
  copyFile: (from, to) => copyFileSync(from, to),
  realPath: (path) => (existsSync(path) ? withSlashes(realpathSync.native(path)) : undefined),
  readLink: (path) => withSlashes(readlinkSync(path)),
  makeLink: (kind, path, target) => (kind === 'hard' ? linkSync : symlinkSync)(target, path),
  setPermissions: (path, permissions) => chmodSync(path, permissions),
  setOwner: (path, uid, gid) => chownSync(path, uid, gid),
  setTimes: (path, atime, mtime) => utimesSync(path, dateOf(atime), dateOf(mtime)),
  currentUser: () => process.geteuid?.() ?? 0,
  findAccount,
  temporaryDirectory: () => withSlashes(process.platform === 'win32' ? (process.env.TEMP ?? '.') : '/tmp'),
};
