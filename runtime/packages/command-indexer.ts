/** `auto_mkindex`: writing a tclIndex. The scripts are parsed, and never run. */
import { Parser } from '../../compiler/parser.js';
import type { Definition } from '../../vm/commands/definition.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { formatList, quoteElement } from '../../vm/values/list-syntax.js';
import { type Value, toText } from '../../vm/values/value.js';
import { INDEX_HEADING, qualify } from './auto-load.js';
import { toTexts } from './globals.js';
import { procedure } from './library-procedure.js';
import { joinPath, matchingFiles, readText, writeText } from './paths.js';

function within(namespace: string, name: string): string {
  return name.startsWith('::') ? name : `${namespace}::${name}`;
}

/** The full names of the procs, classes and ensembles that a script defines at its top level or in `namespace eval`. */
function definedNames(script: string, namespace: string): string[] {
  const { commands, fault } = new Parser(script).script();
  if (fault !== undefined) throw fault.error;
  return commands.flatMap((command) => {
    const [head, first, second, ...rest] = command.words.map((word) => word.text);
    const verb = head?.replace(/^::/, '');
    if (verb === 'proc' && first !== undefined) return [within(namespace, first)];
    if (second === undefined) return [];
    if ((verb === 'oo::class' || verb === 'class') && first === 'create') return [within(namespace, second)];
    if (verb !== 'namespace') return [];
    if (first === 'eval') return definedNames(rest.join(' '), within(namespace, second));
    if (first !== 'ensemble' || second !== 'create') return [];
    const name = rest.includes('-command') ? rest[rest.indexOf('-command') + 1] : namespace;
    return name ? [within(namespace, name)] : [];
  });
}

function makeIndex(interp: Interpreter, folder: Value, patterns: readonly Value[]): '' {
  const directory = toText(folder);
  const lines = [INDEX_HEADING, '# Written by auto_mkindex. Each line tells auto_load how to define one command.', ''];
  for (const file of matchingFiles(interp, directory, patterns)) {
    const parts = formatList(toTexts(interp.call(['::file', 'split', file])));
    for (const name of definedNames(readText(interp, joinPath(interp, directory, file)), '')) {
      const element = quoteElement(`auto_index(${qualify(name, '::')[0]})`);
      lines.push(`set ${element} [list source [file join $dir ${parts}]]`);
    }
  }
  return writeText(interp, joinPath(interp, directory, 'tclIndex'), lines);
}

export const COMMAND_INDEXERS: Definition[] = [
  procedure('auto_mkindex dir ?arg ...?', makeIndex),
  procedure('auto_mkindex_old dir ?arg ...?', makeIndex),
];
