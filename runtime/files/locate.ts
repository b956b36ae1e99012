/** From the names that scripts give to the paths that the host's file system takes. */
import { attempt, tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { hostOf } from '../host.js';
import type { FileSystem } from './file-system.js';
import { childPath, directoryOf, tidyPath } from './path.js';
import { PosixError, attemptPosix, withPosix, withPosixCode } from './posix.js';

/** Links followed in one path before it is taken to loop. */
export const MAX_LINKS = 40;

export function filesOf(interp: Interpreter): FileSystem {
  const { files } = hostOf(interp);
  if (files === undefined) throw tclError('this interpreter has no file system', 'TCL', 'HOST', 'FILES');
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
  const [head] = name.split('/', 1);
  return tidyPath(homeOf(interp, head.slice(1)) + name.slice(head.length));
}

/** The absolute path for a name. Like the file system's own calls, it may throw a POSIX code: use `withPosix`. */
export function locate(interp: Interpreter, name: string): string {
  const files = filesOf(interp);
  const path = nativeName(interp, name);
  if (path === '') throw new PosixError('ENOENT');
  if (path.includes('\0')) throw new PosixError('EINVAL');
  return path[0] === '/' ? path : childPath(files.currentDirectory(), path);
}

/** Runs `work` on a named file, reporting a failure as `action "name": reason`. */
export function withFile<T>(
  interp: Interpreter,
  action: string,
  name: string,
  work: (files: FileSystem, path: string) => T,
): T {
  const context = `${action} "${name}"`;
  if (name.includes('\0')) throw withPosixCode(tclError(`${context}: filename is invalid on this platform`), 'EINVAL');
  return withPosix(context, () => work(filesOf(interp), locate(interp, name)));
}

/** The result of `work` on a named file, or undefined if there is no such file or no file system. */
export function probeFile<T>(
  interp: Interpreter,
  name: string,
  work: (files: FileSystem, path: string) => T,
): T | undefined {
  return attempt(() => attemptPosix(() => work(filesOf(interp), locate(interp, name))));
}

export function currentDirectory(interp: Interpreter): string {
  return withPosix('error getting working directory name', () => filesOf(interp).currentDirectory());
}

/** As `file normalize`: absolute, without dots, and with links resolved in all but the last component. */
export function normalizePath(interp: Interpreter, name: string): string {
  const { files } = hostOf(interp);
  const path = nativeName(interp, name);
  if (path === '') return '';
  const start = path[0] === '/' || files === undefined ? '/' : currentDirectory(interp);
  const parts = path.split('/').filter((part) => part !== '' && part !== '.');
  const last = parts.at(-1);
  if (files?.realPath !== undefined && parts.length > 1 && last !== '..' && !path.includes('\0')) {
    const parent = attemptPosix(() => files.realPath?.(childPath(start, parts.slice(0, -1).join('/'))));
    if (parent !== undefined) return childPath(parent, last as string);
  }
  return walk(files, start, parts, { links: MAX_LINKS }, false);
}

function walk(
  files: FileSystem | undefined,
  path: string,
  parts: readonly string[],
  budget: { links: number },
  followsLast: boolean,
): string {
  parts.forEach((part, index) => {
    if (part === '' || part === '.') return;
    const parent = path;
    path = part === '..' ? directoryOf(parent) : childPath(parent, part);
    const target = followsLast || index < parts.length - 1 ? files && linkTarget(files, path) : undefined;
    if (target === undefined || budget.links-- <= 0) return;
    path = walk(files, target[0] === '/' ? '/' : parent, target.split('/'), budget, true);
  });
  return path;
}

/** What a link leads to, if the path is a link and that exists. */
function linkTarget(files: FileSystem, path: string): string | undefined {
  if (path.includes('\0')) return undefined;
  return attemptPosix(() =>
    files.linkStat(path).type === 'link' && files.allows(path, 'exists') ? files.readLink(path) : undefined,
  );
}
