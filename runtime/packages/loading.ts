/** `load` and `unload`. No shared library can be loaded, but a native package stands for a statically linked one. */
import { type Definition, variadic } from '../../vm/commands/definition.js';
import { choices, usageError } from '../../vm/commands/usage.js';
import { type Completion, tclError } from '../../vm/completion.js';
import { type Value, toText } from '../../vm/values/value.js';
import { toInterpreter } from '../interps/family.js';
import { leadingFlags } from '../language/flags.js';
import { loadNativePackage, packagesOf } from './database.js';

const LOAD_SYNOPSIS = 'load ?-global? ?-lazy? ?--? fileName ?packageName? ?interp?';
const UNLOAD_SYNOPSIS = 'unload ?-switch ...? fileName ?packageName? ?interp?';
const loadOption = choices('option', ['-global', '-lazy', '--']);
const unloadOption = choices('option', ['-nocomplain', '-keeplibrary', '--']);

function parse(synopsis: string, option: (word: Value) => string, args: Value[]): [Set<string>, ...string[]] {
  const [options, rest] = leadingFlags(args.slice(0, -1), option);
  if (rest.length > 2) throw usageError(synopsis);
  return [options, ...rest.concat(args.slice(-1)).map(toText)];
}

function failure(message: string, operation: string, kind: string): Completion {
  return tclError(message, 'TCL', 'OPERATION', operation, kind);
}

const NO_NAME = 'must specify either file name or package name';

export const LOADING_COMMANDS: Definition[] = [
  variadic(LOAD_SYNOPSIS, [1, Infinity], (interp, args) => {
    const [, file, name = '', path] = parse(LOAD_SYNOPSIS, loadOption, args);
    const target = toInterpreter(interp, path);
    if (file !== '') {
      throw failure(`couldn't load file "${file}": tclvm cannot load binary extensions`, 'LOAD', 'UNSUPPORTED');
    }
    if (name === '') throw failure(NO_NAME, 'LOAD', 'NOLIBRARY');
    const native = packagesOf(interp).natives.get(name);
    if (native === undefined) throw failure(`package "${name}" isn't loaded statically`, 'LOAD', 'NOTSTATIC');
    return packagesOf(target).packages.get(name)?.provided ? '' : loadNativePackage(target, native);
  }),

  variadic(UNLOAD_SYNOPSIS, [1, Infinity], (_, args) => {
    const [options, file, name = ''] = parse(UNLOAD_SYNOPSIS, unloadOption, args);
    if (options.has('-nocomplain')) return '';
    if (file !== '') throw failure(`file "${file}" has never been loaded`, 'UNLOAD', 'NEVERLOADED');
    if (name === '') throw failure(NO_NAME, 'UNLOAD', 'NOLIBRARY');
    throw failure(`package "${name}" is loaded statically and cannot be unloaded`, 'UNLOAD', 'STATIC');
  }),
];
