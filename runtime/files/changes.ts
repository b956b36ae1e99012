/** The subcommands of `file` that make, move and remove files. */
import { type Definition, command, variadic } from '../../vm/commands/definition.js';
import { choices, usageError } from '../../vm/commands/usage.js';
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { type Value, toText } from '../../vm/values/value.js';
import type { FileStatus, FileSystem } from './file-system.js';
import { filesOf, locate, nativeName, probeFile, withFile } from './locate.js';
import { normalizePath } from './normalize.js';
import { childPath, directoryOf, isWithin, joinPath, lastComponent, splitPath } from './path.js';
import { PosixError, attemptPosix, posixCode, posixError, withPosixCode } from './posix.js';
import { TreeError, copyTree, removeTree } from './trees.js';

type Verb = 'copying' | 'renaming';

const forceOption = choices('option', ['-force', '--'], { exact: true });

function parseForce(args: readonly Value[]): { force: boolean; names: string[] } {
  const words = args.map(toText);
  let force = false;
  let at = 0;
  while (words[at]?.[0] === '-' && forceOption(words[at++]) === '-force') force = true;
  return { force, names: words.slice(at) };
}

/** The status of a file, or undefined if there is none. Any other failure is thrown. */
function statusIfAny(files: FileSystem, path: string, call: 'stat' | 'linkStat'): FileStatus | undefined {
  try {
    return files[call](path);
  } catch (thrown) {
    if (posixCode(thrown) === 'ENOENT') return undefined;
    throw thrown;
  }
}

function ensureDirectory(files: FileSystem, path: string): void {
  if (statusIfAny(files, path, 'stat')?.type === 'directory') return;
  try {
    files.makeDirectory(path);
  } catch (thrown) {
    // Another process may have made it in the meantime.
    if (attemptPosix(() => files.stat(path))?.type !== 'directory') throw thrown;
  }
}

function makeDirectories(interp: Interpreter, name: string): void {
  let path = '';
  for (const part of name === '' ? [''] : splitPath(name)) {
    path = joinPath([path, part]);
    withFile(interp, "can't create directory", path, ensureDirectory);
  }
}

function removeDirectory(interp: Interpreter, name: string, force: boolean): void {
  const files = filesOf(interp);
  const path = locate(interp, name);
  if (['.', '..'].includes(lastComponent(path))) throw new PosixError('EINVAL');
  if (!force) return files.removeDirectory(path);
  const real = normalizePath(interp, name);
  const current = attemptPosix(() => files.currentDirectory());
  if (current !== undefined && isWithin(current, real)) files.changeDirectory(directoryOf(real));
  removeTree(interp, real);
}

function deleteFile(interp: Interpreter, name: string, force: boolean): void {
  const files = filesOf(interp);
  if (name === '') return;
  try {
    const path = locate(interp, name);
    const status = statusIfAny(files, path, 'linkStat');
    if (status?.type === 'directory') removeDirectory(interp, name, force);
    else if (status !== undefined) files.remove(path);
  } catch (thrown) {
    const code = posixCode(thrown);
    if (code === undefined) throw thrown;
    const isInner = thrown instanceof TreeError && thrown.path !== normalizePath(interp, name);
    const error = posixError(`error deleting "${isInner ? thrown.path : name}"`, code);
    throw code === 'ENOTEMPTY' ? withPosixCode(error, 'EEXIST') : error;
  }
}

/** Whether there is anything to do: there is not if the target is the source itself. */
function checkTarget(source: string, from: FileStatus, target: string, to: FileStatus, force: boolean): boolean {
  if (!force) throw new PosixError('EEXIST');
  if (from.ino !== 0 && from.ino === to.ino && from.dev === to.dev) return false;
  if ((from.type === 'directory') === (to.type === 'directory')) return true;
  const [old, replacement] = to.type === 'directory' ? ['directory', 'file'] : ['file', 'directory'];
  throw tclError(`can't overwrite ${old} "${target}" with ${replacement} "${source}"`);
}

function move(interp: Interpreter, from: string, to: string): void {
  try {
    filesOf(interp).rename(from, to);
  } catch (thrown) {
    const code = posixCode(thrown);
    if (code !== 'EXDEV') throw code === 'ENOTEMPTY' ? new PosixError('EEXIST') : thrown;
    copyTree(interp, from, to);
    removeTree(interp, from);
  }
}

function transferOne(interp: Interpreter, verb: Verb, source: string, target: string, force: boolean): void {
  const files = filesOf(interp);
  nativeName(interp, source);
  nativeName(interp, target);
  const status = withFile(interp, `error ${verb}`, source, (_files, path) => files.linkStat(path));
  const context = `error ${verb} "${source}" to "${target}"`;
  let to: string | undefined;
  try {
    to = locate(interp, target);
    const existing = statusIfAny(files, to, 'linkStat');
    if (existing !== undefined && !checkTarget(source, status, target, existing, force)) return;
    files.stat(directoryOf(to));
    if (status.type === 'directory' && isWithin(normalizePath(interp, target), normalizePath(interp, source))) {
      const fault = verb === 'copying' ? 'copy' : 'rename a volume or move';
      throw tclError(`${context}: trying to ${fault} a directory into itself`);
    }
    (verb === 'copying' ? copyTree : move)(interp, locate(interp, source), to);
  } catch (thrown) {
    const code = posixCode(thrown);
    if (code === undefined) throw thrown;
    throw posixError(
      thrown instanceof TreeError && thrown.path !== to ? `${context}: "${thrown.path}"` : context,
      code,
    );
  }
}

function transfer(name: string, verb: Verb): Definition {
  const synopsis = `${name} ?-option value ...? source ?source ...? target`;
  return variadic(synopsis, [0, Infinity], (interp, args) => {
    const { force, names: sources } = parseForce(args);
    if (sources.length < 2) throw usageError(`file ${synopsis}`);
    const target = sources.pop() as string;
    nativeName(interp, target);
    if (probeFile(interp, target, (files, path) => files.stat(path))?.type === 'directory') {
      for (const source of sources) {
        const tail = lastComponent(nativeName(interp, source));
        transferOne(interp, verb, source, joinPath([childPath(target, tail)]), force);
      }
    } else if (sources.length === 1) transferOne(interp, verb, sources[0], target, force);
    else throw withPosixCode(tclError(`error ${verb}: target "${target}" is not a directory`), 'ENOTDIR');
    return '';
  });
}

export const CHANGE_SUBCOMMANDS: Definition[] = [
  transfer('copy', 'copying'),
  transfer('rename', 'renaming'),

  command('mkdir ?dir ...?', (interp, names) => {
    for (const name of names) makeDirectories(interp, toText(name));
    return '';
  }),

  variadic('delete ?-force? ?--? ?pathname ...?', [0, Infinity], (interp, args) => {
    const { force, names } = parseForce(args);
    for (const name of names) deleteFile(interp, name, force);
    return '';
  }),
];
