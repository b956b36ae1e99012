/** The search along `auto_path` for pkgIndex.tcl files. */
import type { Definition } from '../../vm/commands/definition.js';
import { attempt, isError } from '../../vm/completion.js';
import type { Interpreter, Steps } from '../../vm/interpreter.js';
import { List } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import { directoryOf } from '../files/path.js';
import { autoPath, hasGlobal, toTexts, writeGlobal } from './globals.js';
import { procedure } from './library-procedure.js';
import { findFiles, joinPath, testFile } from './paths.js';
import { readPlainIndex } from './plain-index.js';

/** An index expects to run in a proc, with these variables. */
const READ_INDEX = '{name dir file} {global auto_path env; source $file}';

/** Directories are read from last to first, so that the earlier ones have the last word. An index may add more. */
function* readIndexes(interp: Interpreter, name: Value): Steps {
  const searched = new Set<string>();
  const read = new Set<string>();
  const pending: string[] = [];
  const known = new Set<string>();
  for (;;) {
    for (const directory of autoPath(interp)) if (!known.has(directory)) pending.push(directory);
    for (const directory of pending) known.add(directory);
    const directory = pending.pop();
    if (directory === undefined) return '';
    if (searched.has(directory)) continue;
    searched.add(directory);
    for (const [home, file] of indexesUnder(interp, directory)) {
      if (read.has(home)) continue;
      try {
        if (!readPlainIndex(interp, home, file)) yield interp.invoke(['::apply', READ_INDEX, name, home, file]);
        read.add(home);
      } catch (thrown) {
        if (!isError(thrown)) throw thrown;
        if (/^POSIX (EACCES|ENOENT)/.test(toText(thrown.errorCode ?? ''))) continue;
        if (testFile(interp, 'exists', file) === undefined) continue;
        yield interp.invoke(['::tclLog', `error reading package index file ${file}: ${toText(thrown.value)}`]);
      }
    }
  }
}

/** The index files of a directory's subdirectories and then its own, each after the directory that holds it. */
function indexesUnder(interp: Interpreter, directory: string): [home: string, file: string][] {
  const indexes = findFiles(interp, directory, '*', 'pkgIndex.tcl').map((file): [string, string] => [
    directoryOf(file),
    file,
  ]);
  const own = attempt(() => joinPath(interp, directory, 'pkgIndex.tcl'));
  if (own !== undefined && testFile(interp, 'exists', own) !== false) indexes.push([directory, own]);
  return indexes;
}

export const PACKAGE_INDEX_PROCEDURES: Definition[] = [
  procedure('tclPkgUnknown name ?arg ...?', (interp, name) =>
    hasGlobal(interp, 'auto_path') ? interp.steps(readIndexes(interp, name)) : '',
  ),

  procedure('tclPkgSetup dir pkg version files', (interp, directory, name, version, files) => {
    interp.call(['::package', 'provide', name, version]);
    for (const entry of toTexts(files)) {
      const [file, type, commands] = toTexts(entry);
      const path = joinPath(interp, toText(directory), file);
      const script = new List(type === 'load' ? ['load', path, name] : ['source', path]);
      for (const command of toTexts(commands)) writeGlobal(interp, `auto_index(${command})`, script);
    }
    return '';
  }),
];
