/** `file link` and `file readlink`. */
import { type Definition, command, variadic } from '../../vm/commands/definition.js';
import { choices } from '../../vm/commands/usage.js';
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { type Value, toText } from '../../vm/values/value.js';
import { filesOf, locate, nativeName, probeFile, withFile } from './locate.js';
import { directoryOf, joinPath } from './path.js';
import { posixCode, posixError, posixFailure, withPosixCode } from './posix.js';

const linkType = choices('option', ['-symbolic', '-hard']);

function readLink(interp: Interpreter, name: Value): Value {
  return withFile(interp, 'could not read link', toText(name), (files, path) => files.readLink(path));
}

function makeLink(interp: Interpreter, kind: 'symbolic' | 'hard', name: string, target: string): void {
  const context = `could not create new link "${name}"`;
  const exists = (other: string): boolean => probeFile(interp, other, (files, path) => files.stat(path)) !== undefined;
  const files = filesOf(interp);
  const stored = nativeName(interp, target);
  const directory = directoryOf(nativeName(interp, name));
  const taken = withPosixCode(tclError(`${context}: that path already exists`), 'EEXIST');
  if (exists(name)) throw taken;
  if (!exists(directory)) throw posixError(context, 'ENOENT');
  if (!exists(kind === 'symbolic' ? joinPath([directory, stored]) : target)) {
    throw withPosixCode(tclError(`${context}: target "${target}" doesn't exist`), 'ENOENT');
  }
  try {
    files.makeLink(kind, locate(interp, name), kind === 'symbolic' ? stored : locate(interp, target));
  } catch (thrown) {
    throw posixCode(thrown) === 'EEXIST' ? taken : posixFailure(`${context} pointing to "${target}"`, thrown);
  }
}

export const LINK_SUBCOMMANDS: Definition[] = [
  command('readlink name', readLink),

  variadic('link ?-linktype? linkname ?target?', [1, 3], (interp, args) => {
    if (args.length === 1) return readLink(interp, args[0]);
    const kind = args.length === 3 && linkType(args[0]) === '-hard' ? 'hard' : 'symbolic';
    const [name, target] = args.slice(-2);
    makeLink(interp, kind, toText(name), toText(target));
    return target;
  }),
];
