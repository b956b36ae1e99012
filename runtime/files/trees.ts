/** Copying and removing whole trees of files. Links are never followed. */
import type { Interpreter } from '../../vm/interpreter.js';
import type { FileStatus, FileSystem } from './file-system.js';
import { filesOf } from './locate.js';
import { childPath, directoryOf, randomSuffix } from './path.js';
import { PosixError, attemptPosix, posixCode } from './posix.js';

/** A failure at one path within a tree. */
export class TreeError extends PosixError {
  constructor(
    code: string,
    readonly path: string,
  ) {
    super(code);
  }
}

function at<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    const code = posixCode(thrown);
    throw code === undefined ? thrown : new TreeError(code, path);
  }
}

export function removeTree(interp: Interpreter, path: string): void {
  if (--interp.fuel < 0) interp.poll();
  const files = filesOf(interp);
  const { type, mode } = at(path, () => files.linkStat(path));
  if (type !== 'directory') return at(path, () => files.remove(path));
  if ((mode & 0o700) !== 0o700) attemptPosix(() => files.setPermissions(path, (mode & 0o7777) | 0o700));
  for (const { name } of at(path, () => files.readDirectory(path))) removeTree(interp, childPath(path, name));
  at(path, () => files.removeDirectory(path));
}

/** Copies anything to a path where there is nothing, or something other than a directory. */
export function copyTree(interp: Interpreter, from: string, to: string): void {
  if (--interp.fuel < 0) interp.poll();
  const files = filesOf(interp);
  const status = at(from, () => files.linkStat(from));
  if (status.type !== 'directory') return at(to, () => copyLeaf(files, from, to, status));
  const entries = at(from, () => files.readDirectory(from));
  at(to, () => files.makeDirectory(to));
  for (const { name } of entries) copyTree(interp, childPath(from, name), childPath(to, name));
  at(to, () => copyAttributes(files, to, status));
}

/** What the copy replaces stays until the copy is whole, and a failure leaves nothing behind. */
function copyLeaf(files: FileSystem, from: string, to: string, status: FileStatus): void {
  if (status.type !== 'file' && status.type !== 'link') throw new PosixError('ENOTSUP');
  const replaces = attemptPosix(() => files.linkStat(to)) !== undefined;
  const copy = replaces ? childPath(directoryOf(to), `.tcl_${randomSuffix()}`) : to;
  try {
    if (status.type === 'link') files.makeLink('symbolic', copy, files.readLink(from));
    else {
      files.copyFile(from, copy);
      copyAttributes(files, copy, status);
    }
    if (replaces) files.rename(copy, to);
  } catch (thrown) {
    attemptPosix(() => files.remove(copy));
    throw thrown;
  }
}

function copyAttributes(files: FileSystem, path: string, { mode, atime, mtime }: FileStatus): void {
  files.setPermissions(path, mode & 0o7777);
  files.setTimes(path, atime, mtime);
}
