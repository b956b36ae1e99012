/** `tcl::pkgconfig`. */
import { type Definition, builtin, command, subcommands } from '../../vm/commands/definition.js';
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { List } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import { readGlobal } from './globals.js';

const FLAGS = { debug: 0, threaded: 0, profiled: 0, '64bit': 0, optimized: 1 };
const DEBUGGING = ['mem_debug', 'compile_debug', 'compile_stats'];
const DIRECTORIES = ['libdir', 'bindir', 'scriptdir', 'includedir', 'docdir'];

/** Of the directories of an installation, only the script library's means anything here. */
function settings(interp: Interpreter): Map<string, Value> {
  const table = new Map<string, Value>(Object.entries(FLAGS));
  for (const key of DEBUGGING) table.set(key, 0);
  for (const phase of ['runtime', 'install']) {
    for (const key of DIRECTORIES) table.set(`${key},${phase}`, '');
    table.set(`scriptdir,${phase}`, readGlobal(interp, 'tcl_library') ?? '');
  }
  return table;
}

/** The `pkgconfig` command of the package whose namespace is `name`. */
export function configurationCommand(
  name: string,
  settingsOf: (interp: Interpreter) => Map<string, Value>,
): Definition {
  const get = command('get key', (interp, key) => {
    const value = settingsOf(interp).get(toText(key));
    if (value === undefined) throw tclError('key not known', 'TCL', 'LOOKUP', 'CONFIG', key);
    return value;
  });
  const list = command('list', (interp) => new List([...settingsOf(interp).keys()]));
  const { synopsis, run } = subcommands(`::${name}::pkgconfig subcommand ?arg?`, [get, list], 'subcommand');
  return builtin(synopsis, [1, 2], run);
}

export const PKGCONFIG = configurationCommand('tcl', settings);
