/** Loading commands on first use: from `auto_index`, from the built-in library, and from tclIndex files. */
import type { Outcome } from '../../vm/commands/command.js';
import type { Definition } from '../../vm/commands/definition.js';
import { findCommand } from '../../vm/commands/table.js';
import { attempt, tclError } from '../../vm/completion.js';
import { type Interpreter, type Steps, perInterpreter } from '../../vm/interpreter.js';
import { splitName } from '../../vm/namespace.js';
import { globMatch } from '../../vm/values/glob.js';
import { List } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import { unsetVariable } from '../../vm/variables/named.js';
import { autoPath, hasGlobal, readGlobal, toTexts, writeGlobal } from './globals.js';
import { procedure } from './library-procedure.js';
import { joinPath, readText, testFile } from './paths.js';
import { installShelf, shelfOf } from './shelves.js';

export const INDEX_HEADING = '# Tcl autoload index file, version 2.0';

/** `indexedPath` is the value that `auto_path` had when its tclIndex files were last read. */
const stateOf = perInterpreter<{ indexedPath?: string }>(() => ({}));

/** The names under which `auto_index` may list a command that is called from a namespace, best first. */
export function qualify(command: string, namespace: string): string[] {
  const name = command.replace(/::+/g, '::');
  if (name.startsWith('::')) return [name.includes('::', 2) ? name : name.slice(2)];
  const global = name.includes('::') ? `::${name}` : name;
  return namespace === '::' ? [global] : [`${namespace}::${name}`, global];
}

function runAtTop(interp: Interpreter, script: Value): Outcome {
  const words = ['namespace', 'eval', '::', script];
  return interp.inNamespace(interp.global, words, () => interp.evalScript(script, 'in namespace eval "::" script'));
}

function* loadListed(interp: Interpreter, names: readonly string[]): Steps {
  for (const name of names) {
    const script = readGlobal(interp, `auto_index(${name})`);
    const shelf = script === undefined ? shelfOf(interp, name) : undefined;
    if (shelf !== undefined) installShelf(interp, shelf);
    else if (script !== undefined) yield runAtTop(interp, script);
    else continue;
    if (findCommand(interp, interp.global, name) !== undefined) return 1;
  }
  return 0;
}

/** Tries to define a command. Gives 1 if that worked. */
function* autoLoad(interp: Interpreter, command: string, namespace: string): Steps {
  const names = [...new Set([...qualify(command, namespace), command])];
  if (yield* loadListed(interp, names)) return 1;
  if (!hasGlobal(interp, 'auto_path') || !(yield* loadIndexes(interp))) return 0;
  return yield* loadListed(interp, names);
}

/** Reads the tclIndex files, unless `auto_path` is as it was the last time. Gives 1 if it did. */
function* loadIndexes(interp: Interpreter): Steps {
  const path = toText(readGlobal(interp, 'auto_path') ?? '');
  if (stateOf(interp).indexedPath === path) return 0;
  stateOf(interp).indexedPath = path;
  for (const directory of autoPath(interp).reverse()) yield* loadIndex(interp, directory);
  return 1;
}

const IN_INDEX_SCOPE = '{dir script} {global auto_index auto_path; eval $script}';

function* loadIndex(interp: Interpreter, directory: string): Steps {
  const file = attempt(() => joinPath(interp, directory, 'tclIndex'));
  if (file === undefined) return '';
  const isReadable = testFile(interp, 'readable', file);
  if (isReadable === undefined) {
    return yield interp.invoke(['::apply', IN_INDEX_SCOPE, directory, new List(['catch', new List(['source', file])])]);
  }
  if (!isReadable || isTclLibrary(interp, directory)) return '';
  const text = readText(interp, file);
  const [heading] = text.split('\n', 1);
  if (heading === INDEX_HEADING) {
    return yield interp.invoke(['::apply', IN_INDEX_SCOPE, directory, text]);
  }
  if (heading !== '# Tcl autoload index file: each line identifies a Tcl') {
    throw tclError(`${file} isn't a proper Tcl index file`);
  }
  for (const [line] of text.matchAll(/^[^#\n].*/gm)) {
    const fields = toTexts(line);
    if (fields.length !== 2) continue;
    writeGlobal(interp, `auto_index(${fields[0]})`, new List(['source', joinPath(interp, directory, fields[1])]));
  }
  return '';
}

/** The index of tclsh's own script library lists what is built in here. */
function isTclLibrary(interp: Interpreter, directory: string): boolean {
  return ['init.tcl', 'auto.tcl', 'tm.tcl'].every((file) => testFile(interp, 'exists', `${directory}/${file}`));
}

/** Loads the commands that `namespace import` is about to look for. */
function* autoImport(interp: Interpreter, pattern: Value): Steps {
  if (!hasGlobal(interp, 'auto_path')) return '';
  const patterns = qualify(toText(pattern), interp.namespace.fullName);
  yield* loadIndexes(interp);
  const listed = [...(interp.global.variables.find('auto_index')?.target.elements?.names() ?? [])];
  for (const wanted of patterns) {
    for (const name of listed) {
      if (!globMatch(wanted, name) || splitName(name)[0] !== splitName(wanted)[0]) continue;
      if (findCommand(interp, interp.global, name) === undefined) yield* loadListed(interp, [name]);
    }
  }
  return '';
}

export const AUTO_LOAD_PROCEDURES: Definition[] = [
  procedure('auto_load cmd ?namespace?', (interp, command, namespace = '') =>
    interp.steps(autoLoad(interp, toText(command), toText(namespace) || interp.namespace.fullName)),
  ),
  procedure('auto_load_index', (interp) => interp.steps(loadIndexes(interp))),
  procedure('auto_import pattern', (interp, pattern) => interp.steps(autoImport(interp, pattern))),
  procedure('auto_qualify cmd namespace', (_, name, namespace) => new List(qualify(toText(name), toText(namespace)))),
];

export function forgetIndexes(interp: Interpreter): void {
  unsetVariable(interp, '::auto_index', false);
  stateOf(interp).indexedPath = undefined;
}

export const AUTO_RESET = procedure('auto_reset', (interp) => {
  unsetVariable(interp, '::auto_execs', false);
  forgetIndexes(interp);
  const library = toText(readGlobal(interp, 'tcl_library') ?? '');
  const path = attempt(() => autoPath(interp));
  if (library !== '' && !path?.includes(library)) {
    writeGlobal(interp, 'auto_path', new List([...(path ?? []), library]));
  }
  return '';
});
