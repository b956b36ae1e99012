/** The subcommands of `file` that ask about a file. */
import { type Definition, command } from '../../vm/commands/definition.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { toWide } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';
import { refer } from '../../vm/variables/named.js';
import { writeValue } from '../../vm/variables/operations.js';
import type { FileStatus, FileSystem } from './file-system.js';
import { probeFile, withFile } from './locate.js';

export function statusOf(interp: Interpreter, name: Value, call: 'stat' | 'linkStat' = 'stat'): FileStatus {
  return withFile(interp, 'could not read', toText(name), (files, path) => files[call](path));
}

function predicate(name: string, holds: (files: FileSystem, path: string) => boolean): Definition {
  return command(`${name} name` as 'predicate name', (interp, file) =>
    probeFile(interp, toText(file), holds) ? 1 : 0,
  );
}

const FIELDS = 'dev ino nlink uid gid size blocks blksize atime mtime ctime mode type'.split(
  ' ',
) as (keyof FileStatus)[];

function storeStatus(interp: Interpreter, status: FileStatus, varName: Value): Value {
  const element = `${toText(varName)}()`;
  let array = refer(interp, element);
  for (const field of FIELDS) {
    const value = status[field];
    const isHuge = typeof value === 'number' && !Number.isSafeInteger(value);
    writeValue(interp, array.base, array.name, field, isHuge ? BigInt(value) : value);
    // A trace may have unset it.
    if (array.base.target.elements === undefined) array = refer(interp, element);
  }
  return '';
}

function fileTime(interp: Interpreter, which: 'atime' | 'mtime', name: Value, time: Value | undefined): Value {
  const status = statusOf(interp, name);
  if (time === undefined) return status[which];
  const seconds = Number(toWide(time));
  const [atime, mtime] = which === 'atime' ? [seconds, status.mtime] : [status.atime, seconds];
  const action = `could not set ${which === 'atime' ? 'access' : 'modification'} time for file`;
  withFile(interp, action, toText(name), (files, path) => files.setTimes(path, atime, mtime));
  return statusOf(interp, name)[which];
}

export const STATUS_SUBCOMMANDS: Definition[] = [
  predicate('exists', (files, path) => files.allows(path, 'exists')),
  predicate('readable', (files, path) => files.allows(path, 'read')),
  predicate('writable', (files, path) => files.allows(path, 'write')),
  predicate('executable', (files, path) => files.allows(path, 'execute')),
  predicate('isfile', (files, path) => files.stat(path).type === 'file'),
  predicate('isdirectory', (files, path) => files.stat(path).type === 'directory'),
  predicate('owned', (files, path) => files.stat(path).uid === files.currentUser()),
  command('size name', (interp, name) => statusOf(interp, name).size),
  command('type name', (interp, name) => statusOf(interp, name, 'linkStat').type),
  command('atime name ?time?', (interp, name, time) => fileTime(interp, 'atime', name, time)),
  command('mtime name ?time?', (interp, name, time) => fileTime(interp, 'mtime', name, time)),
  command('stat name varName', (interp, name, varName) => storeStatus(interp, statusOf(interp, name), varName)),
  command('lstat name varName', (interp, name, varName) =>
    storeStatus(interp, statusOf(interp, name, 'linkStat'), varName),
  ),
];
