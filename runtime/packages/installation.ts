/** Where packages are looked for at first: what the environment names, and the system's Tcl if there is one. */
import { attempt } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { List } from '../../vm/values/list.js';
import { toText } from '../../vm/values/value.js';
import type { FileSystem } from '../files/file-system.js';
import { directoryOf } from '../files/path.js';
import { hostOf } from '../host.js';
import { readGlobal, toTexts, writeGlobal } from './globals.js';

const DEBIAN_LIBRARY = '/usr/share/tcltk/tcl8.6';
const DEBIAN_PACKAGES = ['/usr/local/lib/tcltk', '/usr/local/share/tcltk', '/usr/lib/tcltk', '/usr/lib'];

/** Where systems keep Tcl's script library. */
const LIBRARIES = [
  DEBIAN_LIBRARY,
  '/usr/share/tcl8.6',
  '/usr/lib/tcl8.6',
  '/usr/lib64/tcl8.6',
  '/usr/lib64/tcl/tcl8.6',
  '/usr/local/lib/tcl8.6',
  '/opt/homebrew/opt/tcl-tk@8/lib/tcl8.6',
  '/usr/local/opt/tcl-tk@8/lib/tcl8.6',
  '/opt/local/lib/tcl8.6',
  'C:/Tcl/lib/tcl8.6',
  'C:/ActiveTcl/lib/tcl8.6',
];

const MINOR_VERSIONS = [6, 5, 4, 3, 2, 1, 0];

const systemLibraries = new WeakMap<FileSystem, string>();

/** The directory of the system's script library, or an empty string. */
function systemLibrary(files: FileSystem): string {
  let library = systemLibraries.get(files);
  if (library === undefined) {
    library = LIBRARIES.find((directory) => files.allows(`${directory}/init.tcl`, 'exists')) ?? '';
    systemLibraries.set(files, library);
  }
  return library;
}

function packageDirectories(library: string): string[] {
  if (library === '') return [];
  return [directoryOf(library), ...(library === DEBIAN_LIBRARY ? DEBIAN_PACKAGES : [])];
}

/** Sets `auto_path`, and with a file system also `tcl_library` and `tcl_pkgPath`. */
export function setSearchPaths(interp: Interpreter): void {
  const { files, environment } = hostOf(interp);
  if (files === undefined) return void writeGlobal(interp, 'auto_path', '');
  const library = environment?.TCL_LIBRARY || systemLibrary(files);
  const packages = packageDirectories(library);
  const chosen = attempt(() => toTexts(environment?.TCLLIBPATH)) ?? [];
  writeGlobal(interp, 'tcl_library', library);
  writeGlobal(interp, 'tcl_pkgPath', new List(packages));
  writeGlobal(interp, 'auto_path', new List([...new Set([...chosen, library, ...packages])].filter(Boolean)));
}

/** The module directories of an installation's root, in the order in which they are added to the search. */
export function modulePathsUnder(root: string): string[] {
  return [...MINOR_VERSIONS.map((minor) => `8.${minor}`), 'site-tcl'].map((folder) => `${root}/tcl8/${folder}`);
}

/** The module directories, in the order in which they are searched. */
export function defaultModulePaths(interp: Interpreter): string[] {
  const library = toText(readGlobal(interp, 'tcl_library') ?? '');
  const roots = library === '' ? [] : [directoryOf(library), ...(library === DEBIAN_LIBRARY ? ['/usr/lib/tcltk'] : [])];
  const separator = toText(readGlobal(interp, 'tcl_platform(pathSeparator)') ?? ':');
  const chosen = MINOR_VERSIONS.flatMap((minor) => [`TCL8.${minor}_TM_PATH`, `TCL8_${minor}_TM_PATH`])
    .flatMap((name) => toText(readGlobal(interp, `env(${name})`) ?? '').split(separator))
    .filter(Boolean);
  const bundled = library === DEBIAN_LIBRARY ? [`${library}/tcl8`] : [];
  return [...new Set([...bundled, ...roots.flatMap(modulePathsUnder), ...chosen])].reverse();
}
