/** Tcl modules: packages that are one file each, named for the package and its version. */
import type { Definition } from '../../vm/commands/definition.js';
import { tclError } from '../../vm/completion.js';
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import { formatList } from '../../vm/values/list-syntax.js';
import { List, toList } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import { packagesOf } from './database.js';
import { toTexts } from './globals.js';
import { defaultModulePaths, modulePathsUnder } from './installation.js';
import { procedure } from './library-procedure.js';
import { parseRequest } from './package-command.js';
import { findFiles } from './paths.js';
import { isVersion, satisfies, toVersion } from './versions.js';

export const modulesOf = perInterpreter((interp) => ({ paths: defaultModulePaths(interp) }));

/** Puts paths at the head of the search. None may lie inside another, or one file could be two packages. */
function addPaths(interp: Interpreter, additions: readonly string[]): '' {
  const state = modulesOf(interp);
  const paths = [...state.paths];
  for (const path of additions) {
    if (paths.includes(path)) continue;
    const inner = paths.find((other) => other.startsWith(`${path}/`));
    if (inner !== undefined) throw tclError(`${path} is ancestor of existing module path ${inner}.`);
    const outer = paths.find((other) => path.startsWith(`${other}/`));
    if (outer !== undefined) throw tclError(`${path} is subdirectory of existing module path ${outer}.`);
    paths.unshift(path);
  }
  state.paths = paths;
  return '';
}

/** Offers every module that lies beside those of the package that is wanted. Returns whether one of them will do. */
function offerModules(interp: Interpreter, args: readonly Value[]): boolean {
  const { name: wanted, requirements } = parseRequest('require', args);
  const folders = wanted.split('::').slice(0, -1);
  let satisfied = false;
  for (const path of modulesOf(interp).paths) {
    for (const file of findFiles(interp, [path, ...folders].join('/'), '*.tm')) {
      const [, tail, number] = /\/([\p{L}_][\p{L}\p{Nd}_:]*)-(\d[^/]*)\.tm$/u.exec(file) ?? [];
      if (tail === undefined || !isVersion(number)) continue;
      const name = [...folders, tail].join('::');
      const version = toVersion(number);
      const known = packagesOf(interp).ensure(name);
      const script = `${formatList(['package', 'provide', name, number])};${formatList(['source', '-encoding', 'utf-8', file])}`;
      if (known.offerOf(version) === undefined) known.offer({ version, script });
      satisfied ||= name === wanted && satisfies(version, requirements);
    }
  }
  return satisfied;
}

export const MODULE_PROCEDURES: Definition[] = [
  procedure('::tcl::tm::add ?arg ...?', (interp, paths) => addPaths(interp, paths.map(toText))),

  procedure('::tcl::tm::remove ?arg ...?', (interp, paths) => {
    const unwanted = new Set(paths.map(toText));
    modulesOf(interp).paths = modulesOf(interp).paths.filter((path) => !unwanted.has(path));
    return '';
  }),

  procedure('::tcl::tm::list', (interp) => new List([...modulesOf(interp).paths])),

  procedure('::tcl::tm::roots paths', (interp, roots) => addPaths(interp, toTexts(roots).flatMap(modulePathsUnder))),

  procedure('::tcl::tm::Defaults', (interp) => addPaths(interp, defaultModulePaths(interp).toReversed())),

  procedure('::tcl::tm::UnknownHandler original name ?arg ...?', (interp, original, name, requirements) => {
    if (offerModules(interp, [name, ...requirements]) || toList(original).length === 0) return '';
    return interp.invoke([...toList(original), name, ...requirements]);
  }),
];

export function createPathEnsemble(interp: Interpreter): void {
  const create = ['::namespace', 'ensemble', 'create', '-command', 'path', '-subcommands', 'add remove list'];
  interp.call(['::namespace', 'eval', '::tcl::tm', new List(create)]);
}
