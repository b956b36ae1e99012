/** `pkg_mkIndex` and `pkg::create`: writing a pkgIndex.tcl. */
import type { Definition } from '../../vm/commands/definition.js';
import { createCommand, findCommand } from '../../vm/commands/table.js';
import { isError, tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import type { Namespace } from '../../vm/namespace.js';
import { globMatch } from '../../vm/values/glob.js';
import { formatList } from '../../vm/values/list-syntax.js';
import { List } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import { carryOver } from '../interps/crossing.js';
import { createChild, disposeInterpreter, unusedName } from '../interps/lifetime.js';
import { qualify } from './auto-load.js';
import { packagesOf } from './database.js';
import { toTexts } from './globals.js';
import { procedure } from './library-procedure.js';
import { joinPath, matchingFiles, writeText } from './paths.js';

/** A file of a package. One with commands is loaded only when one of them is called. */
interface Part {
  readonly file: string;
  readonly type: 'load' | 'source';
  readonly commands: string;
}

function indexLine(name: string, version: string, parts: readonly Part[]): string {
  const steps = parts
    .filter(({ commands }) => commands === '')
    .map(({ file, type }) => `[list ${type} [file join $dir ${formatList([file])}]]`);
  const lazy = parts
    .filter(({ commands }) => commands !== '')
    .map(({ file, type, commands }) => formatList([file, type, commands]));
  if (lazy.length > 0) steps.push(`[list tclPkgSetup $dir ${formatList([name, version, formatList(lazy)])}]`);
  return `package ifneeded ${formatList([name, version])} ${steps.join('\\n')}`;
}

const CREATE_USAGE =
  'should be "::pkg::create -name packageName -version packageVersion ' +
  '?-load {filename ?{procs}?}? ... ?-source {filename ?{procs}?}? ..."';

function create(args: readonly string[]): string {
  if (args.length === 0) throw tclError(`wrong # args: ${CREATE_USAGE}`);
  const given = new Map<string, string[]>(['-name', '-version', '-load', '-source'].map((option) => [option, []]));
  const missing = (option: string): never => {
    throw tclError(`value for "${option}" missing: ${CREATE_USAGE}`);
  };
  for (let at = 0; at < args.length; at += 2) {
    const values = given.get(args[at]);
    if (values === undefined) throw tclError(`unknown option "${args[at + 1] ?? args[at]}": ${CREATE_USAGE}`);
    values.push(args[at + 1] ?? missing(args[at]));
  }
  const [name, version] = ['-name', '-version'].map((option) => given.get(option)?.at(-1) || missing(option));
  const parts = (['load', 'source'] as const).flatMap((type) =>
    (given.get(`-${type}`) ?? []).map(toTexts).map(([file = '', commands = '']) => ({ file, type, commands })),
  );
  if (parts.length === 0) throw tclError('at least one of -load and -source must be given');
  return indexLine(name, version, parts);
}

/** The commands of `::`, and those that other namespaces export, named as in `auto_index`. */
function publicCommands(namespace: Namespace): string[] {
  const isPublic = (name: string): boolean =>
    namespace.parent === undefined || namespace.exports.some((pattern) => globMatch(pattern, name));
  const own = [...namespace.commands.values()]
    .filter((command) => command.imported === undefined && isPublic(command.name))
    .map((command) => qualify(command.fullName, '::')[0]);
  return own.concat([...namespace.children.values()].flatMap(publicCommands));
}

function providedPackages(interp: Interpreter): string[] {
  return [...packagesOf(interp).packages].flatMap(([name, { provided }]) =>
    provided === undefined ? [] : [formatList([name, provided.text])],
  );
}

/** Makes `package require` and unknown commands do nothing, so that only what a file itself defines is seen. */
function isolate(child: Interpreter): void {
  const original = findCommand(child, child.global, 'package')?.run;
  createCommand(child, 'package', (interp, words) =>
    toText(words[1] ?? '') === 'require' || original === undefined ? '' : original(interp, words),
  );
  for (const name of ['unknown', 'auto_import']) createCommand(child, name, () => '');
}

/** Sources a file in a fresh interpreter, to see which packages and commands it adds. */
function examine(interp: Interpreter, path: string): { packages: string[]; commands: string[] } {
  const child = createChild(interp, unusedName(interp), false);
  try {
    isolate(child);
    const before = new Set([...providedPackages(child), ...publicCommands(child.global)]);
    child.call(['source', path]);
    const isNew = (name: string): boolean => !before.has(name);
    return { packages: providedPackages(child).filter(isNew), commands: publicCommands(child.global).filter(isNew) };
  } catch (thrown) {
    throw isError(thrown) ? carryOver(interp, child, thrown) : thrown;
  } finally {
    disposeInterpreter(child);
  }
}

const INDEX_USAGE = 'should be\n"pkg_mkIndex ?-direct? ?-lazy? ?-load pattern? ?-verbose? ?--? dir ?pattern ...?"';

function parseIndexOptions(args: readonly Value[]): { isLazy: boolean; isVerbose: boolean; rest: readonly Value[] } {
  const options = { isLazy: false, isVerbose: false };
  let at = 0;
  while (at < args.length && toText(args[at]).startsWith('-')) {
    const option = toText(args[at++]);
    if (option === '--') break;
    if (option === '-lazy' || option === '-direct') options.isLazy = option === '-lazy';
    else if (option === '-verbose') options.isVerbose = true;
    else if (option === '-load') at++;
    else throw tclError(`unknown flag ${option}: ${INDEX_USAGE}`);
  }
  if (at >= args.length) throw tclError(`wrong # args: ${INDEX_USAGE}`);
  return { ...options, rest: args.slice(at) };
}

function makeIndex(interp: Interpreter, args: readonly Value[]): '' {
  const { isLazy, isVerbose, rest } = parseIndexOptions(args);
  const directory = toText(rest[0]);
  const log = (message: string): unknown => isVerbose && interp.call(['::tclLog', message]);
  const partsByPackage = new Map<string, Part[]>();
  for (const file of matchingFiles(interp, directory, rest.slice(1)).filter((name) => name !== 'pkgIndex.tcl')) {
    try {
      const { packages, commands } = examine(interp, joinPath(interp, directory, file));
      const part: Part = { file, type: 'source', commands: isLazy ? formatList(commands.sort()) : '' };
      for (const key of packages) partsByPackage.set(key, [...(partsByPackage.get(key) ?? []), part]);
      log(`successful sourcing of ${file}`);
      log(`packages provided were ${toText(new List(packages))}`);
      log(`processed ${file}`);
    } catch (thrown) {
      if (!isError(thrown)) throw thrown;
      log(`warning: error while sourcing ${file}: ${toText(thrown.value)}`);
    }
  }
  const lines = [...partsByPackage].map(([key, parts]) => indexLine(toTexts(key)[0], toTexts(key)[1], parts));
  return writeText(interp, joinPath(interp, directory, 'pkgIndex.tcl'), [
    '# Tcl package index file, version 1.1',
    '# Written by pkg_mkIndex. It is sourced with $dir set to its directory.',
    '',
    ...lines.sort(),
  ]);
}

export const PACKAGE_INDEXERS: Definition[] = [
  procedure('pkg_mkIndex ?arg ...?', makeIndex),
  procedure('::pkg::create ?arg ...?', (_, args) => create(args.map(toText))),
];
