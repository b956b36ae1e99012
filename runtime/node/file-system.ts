/** The machine's files, through Node's synchronous calls. */
import {
  type Dirent,
  accessSync,
  chmodSync,
  chownSync,
  constants,
  copyFileSync,
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  openSync,
  opendirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmdirSync,
  statSync,
  symlinkSync,
  unlinkSync,
  utimesSync,
} from 'node:fs';
import type { Access, DirectoryEntry, FileSystem, FileType, OpenOptions } from '../files/file-system.js';
import { childPath, directoryOf, lastComponent } from '../files/path.js';
import { PosixError, attemptPosix } from '../files/posix.js';
import { OpenFile } from './open-file.js';
import { toStatus } from './status.js';
import { findAccount } from './system-tables.js';

const IS_WINDOWS = process.platform === 'win32';

/** A missing file is common, and Node's error for it costs ten times the system call. */
const QUIETLY = { throwIfNoEntry: false } as const;

function typeOf(entry: Dirent): FileType {
  if (entry.isFile()) return 'file';
  if (entry.isDirectory()) return 'directory';
  if (entry.isSymbolicLink()) return 'link';
  if (entry.isCharacterDevice()) return 'characterSpecial';
  if (entry.isBlockDevice()) return 'blockSpecial';
  return entry.isFIFO() ? 'fifo' : 'socket';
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

const ACCESS_MODES = { read: constants.R_OK, write: constants.W_OK, execute: constants.X_OK };

/** No user can execute a plain file that has none of the bits for it. */
function mayBeExecutable(path: string): boolean {
  const stats = statSync(path, QUIETLY);
  return stats !== undefined && (IS_WINDOWS || (stats.mode & 0o111) !== 0 || !stats.isFile());
}

/** `accessSync` refuses by throwing, so the common refusals are found out beforehand. */
function allows(path: string, access: Access): boolean {
  if (access === 'exists') return existsSync(path);
  try {
    if (!(access === 'execute' ? mayBeExecutable(path) : existsSync(path))) return false;
    accessSync(path, ACCESS_MODES[access]);
    return true;
  } catch {
    return false;
  }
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

/** Node would take a negative number of seconds for "now". */
function dateOf(seconds: number): Date {
  const date = new Date(seconds * 1000);
  if (Number.isNaN(date.getTime())) throw new PosixError('EINVAL');
  return date;
}

const withSlashes = (path: string): string => (IS_WINDOWS ? path.replaceAll('\\', '/') : path);

/** The system resolves a parent that exists in one call. */
function normalize(path: string): string | undefined {
  const parent = directoryOf(path);
  const name = lastComponent(path);
  if (name === '.' || name === '..' || !existsSync(parent)) return undefined;
  return attemptPosix(() => childPath(withSlashes(realpathSync.native(parent)), name));
}

/** Its current directory is the process's own. */
export const nodeFileSystem: FileSystem = {
  currentDirectory: () => withSlashes(process.cwd()),
  changeDirectory: (path) => process.chdir(path),
  open: (path, options) =>
    new OpenFile(openSync(path, flagsOf(options), (options.permissions ?? 0o666) & 0o7777), path, options.write),
  readFile: (path) => readFileSync(path),
  stat: (path) => toStatus(statSync(path, QUIETLY)),
  linkStat: (path) => toStatus(lstatSync(path, QUIETLY)),
  allows,
  readDirectory,
  makeDirectory: (path) => mkdirSync(path),
  removeDirectory: (path) => rmdirSync(path),
  remove: (path) => unlinkSync(path),
  rename: (from, to) => renameSync(from, to),
  copyFile: (from, to) => copyFileSync(from, to),
  normalize,
  readLink: (path) => withSlashes(readlinkSync(path)),
  makeLink: (kind, path, target) => (kind === 'hard' ? linkSync : symlinkSync)(target, path),
  setPermissions: (path, permissions) => chmodSync(path, permissions),
  setOwner: (path, uid, gid) => chownSync(path, uid, gid),
  setTimes: (path, atime, mtime) => utimesSync(path, dateOf(atime), dateOf(mtime)),
  currentUser: () => process.geteuid?.() ?? 0,
  findAccount,
  temporaryDirectory: () => withSlashes(IS_WINDOWS ? (process.env.TEMP ?? '.') : '/tmp'),
};
