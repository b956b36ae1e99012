/** From the names that scripts give to the paths that the host's file system takes. */
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { hostLacks, hostOf } from '../host.js';
import type { FileSystem } from './file-system.js';
import { childPath, tidyPath } from './path.js';
import { PosixError, isFailure, posixFailure, withPosix, withPosixCode } from './posix.js';

/** No system takes a longer path. */
export const MAX_PATH_LENGTH = 32_767;

export function filesOf(interp: Interpreter): FileSystem {
  const { files } = hostOf(interp);
  if (files === undefined) throw hostLacks('FILES');
  return files;
}

function homeOf(interp: Interpreter, user: string): string {
  const { environment, files } = hostOf(interp);
  const home = user === '' ? environment?.HOME : files?.findAccount('user', user)?.home;
  if (home !== undefined) return home;
  if (user !== '') throw tclError(`user "${user}" doesn't exist`, 'TCL', 'VALUE', 'PATH', 'NOUSER');
  throw tclError("couldn't find HOME environment variable to expand path", 'TCL', 'VALUE', 'PATH', 'HOMELESS');
}

/** The name with any leading `~user` expanded, as another program would need it. */
export function nativeName(interp: Interpreter, name: string): string {
  if (name[0] !== '~') return tidyPath(name);
  const slash = name.indexOf('/');
  return tidyPath(slash < 0 ? homeOf(interp, name.slice(1)) : homeOf(interp, name.slice(1, slash)) + name.slice(slash));
}

/** The absolute path for a name. Like the file system's own calls, it may throw a POSIX code: use `withPosix`. */
export function locate(interp: Interpreter, name: string): string {
  const files = filesOf(interp);
  const path = nativeName(interp, name);
  if (path === '') throw new PosixError('ENOENT');
  if (path.includes('\0')) throw new PosixError('EINVAL');
  if (path.length > MAX_PATH_LENGTH) throw new PosixError('ENAMETOOLONG');
  return path[0] === '/' ? path : childPath(files.currentDirectory(), path);
}

/** Runs `work` on a named file, reporting a failure as `action "name": reason`. */
export function withFile<T>(
  interp: Interpreter,
  action: string,
  name: string,
  work: (files: FileSystem, path: string) => T,
): T {
  try {
    return work(filesOf(interp), locate(interp, name));
  } catch (thrown) {
    const context = `${action} "${name}"`;
    if (!name.includes('\0')) throw posixFailure(context, thrown);
    throw withPosixCode(tclError(`${context}: filename is invalid on this platform`), 'EINVAL');
  }
}

/** The result of `work` on a named file, or undefined if there is no such file or no file system. */
export function probeFile<T>(
  interp: Interpreter,
  name: string,
  work: (files: FileSystem, path: string) => T,
): T | undefined {
  try {
    return work(filesOf(interp), locate(interp, name));
  } catch (thrown) {
    if (isFailure(thrown)) return undefined;
    throw thrown;
  }
}

export function currentDirectory(interp: Interpreter): string {
  return withPosix('error getting working directory name', () => filesOf(interp).currentDirectory());
}
