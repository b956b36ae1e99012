/** The machine's files, through Node's synchronous calls. */
import * as fs from 'node:fs';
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

function typeOf(entry: fs.Stats | fs.Dirent): FileType {
  if (entry.isFile()) return 'file';
  if (entry.isDirectory()) return 'directory';
  if (entry.isSymbolicLink()) return 'link';
  if (entry.isCharacterDevice()) return 'characterSpecial';
  if (entry.isBlockDevice()) return 'blockSpecial';
  return entry.isFIFO() ? 'fifo' : 'socket';
}

function statusOf(stats: fs.Stats | undefined): FileStatus {
  if (stats === undefined) throw new PosixError('ENOENT');
  const { mode, size, dev, ino, nlink, uid, gid, blocks, blksize } = stats;
  const atime = Math.floor(stats.atimeMs / 1000);
  const mtime = Math.floor(stats.mtimeMs / 1000);
  const ctime = Math.floor(stats.ctimeMs / 1000);
  return { type: typeOf(stats), mode, size, atime, mtime, ctime, dev, ino, nlink, uid, gid, blocks, blksize };
}

function flagsOf(options: OpenOptions): number {
  const { constants } = fs;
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
    read: (buffer, offset, length, position) => fs.readSync(descriptor, buffer, offset, length, position),
    write: (buffer, offset, length, position) => fs.writeSync(descriptor, buffer, offset, length, position),
    stat: () => statusOf(fs.fstatSync(descriptor)),
    truncate: (size) => fs.ftruncateSync(descriptor, size),
    close: () => fs.closeSync(descriptor),
  };
}

function allows(path: string, access: Access): boolean {
  if (!fs.existsSync(path)) return false;
  if (access === 'exists') return true;
  const mode = { read: fs.constants.R_OK, write: fs.constants.W_OK, execute: fs.constants.X_OK }[access];
  return attemptPosix(() => fs.accessSync(path, mode) ?? true) ?? false;
}

/** In the order of the directory itself, as in tclsh; `readdirSync` would sort. */
function readDirectory(path: string): DirectoryEntry[] {
  const directory = fs.opendirSync(path, { bufferSize: 256 });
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
  const table = attemptPosix(() => fs.readFileSync(kind === 'user' ? '/etc/passwd' : '/etc/group', 'utf8')) ?? '';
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
  open: (path, options) => nodeFileHandle(fs.openSync(path, flagsOf(options), (options.permissions ?? 0o666) & 0o7777)),
  readFile: (path) => fs.readFileSync(path),
  stat: (path) => statusOf(fs.statSync(path, QUIETLY)),
  linkStat: (path) => statusOf(fs.lstatSync(path, QUIETLY)),
  allows,
  readDirectory,
  makeDirectory: (path) => fs.mkdirSync(path),
  removeDirectory: (path) => fs.rmdirSync(path),
  remove: (path) => fs.unlinkSync(path),
  rename: (from, to) => fs.renameSync(from, to),
  copyFile: (from, to) => fs.copyFileSync(from, to),
  realPath: (path) => (fs.existsSync(path) ? withSlashes(fs.realpathSync.native(path)) : undefined),
  readLink: (path) => withSlashes(fs.readlinkSync(path)),
  makeLink: (kind, path, target) => (kind === 'hard' ? fs.linkSync : fs.symlinkSync)(target, path),
  setPermissions: (path, permissions) => fs.chmodSync(path, permissions),
  setOwner: (path, uid, gid) => fs.chownSync(path, uid, gid),
  setTimes: (path, atime, mtime) => fs.utimesSync(path, dateOf(atime), dateOf(mtime)),
  currentUser: () => process.geteuid?.() ?? 0,
  findAccount,
  temporaryDirectory: () => withSlashes(process.platform === 'win32' ? (process.env.TEMP ?? '.') : '/tmp'),
};
