/** `tcl_findLibrary`: how an extension finds and sources its own initialisation script. */
import { isError, tclError } from '../../vm/completion.js';
import { errorInfoOf } from '../../vm/error-trace.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { formatList } from '../../vm/values/list-syntax.js';
import { toText } from '../../vm/values/value.js';
import { unsetVariable } from '../../vm/variables/named.js';
import { autoPath, readGlobal, writeGlobal } from './globals.js';
import { procedure } from './library-procedure.js';
import { joinPath, parentOf, testFile } from './paths.js';

function likelyDirectories(interp: Interpreter, folder: string, environmentVariable: string): string[] {
  const named = readGlobal(interp, `env(${environmentVariable})`);
  const prefix = parentOf(interp, parentOf(interp, toText(interp.call(['::info', 'nameofexecutable']))));
  return [
    ...(named === undefined ? [] : [toText(named)]),
    ...autoPath(interp).map((directory) => joinPath(interp, directory, folder)),
    joinPath(interp, prefix, 'lib', folder),
    joinPath(interp, parentOf(interp, prefix), 'lib', folder),
    joinPath(interp, prefix, 'library'),
  ];
}

export const FIND_LIBRARY = procedure(
  'tcl_findLibrary basename version patch initScript enVarName varName',
  (interp, ...words) => {
    const [name, version, , script, environmentVariable, variable] = words.map(toText);
    const preset = toText(readGlobal(interp, variable) ?? '');
    const directories = preset === '' ? likelyDirectories(interp, name + version, environmentVariable) : [preset];
    let failures = '';
    for (const directory of new Set(directories)) {
      const file = joinPath(interp, directory, script);
      if (testFile(interp, 'exists', file) === false) continue;
      writeGlobal(interp, variable, directory);
      try {
        interp.call(['::source', file], interp.root);
        return '';
      } catch (thrown) {
        if (!isError(thrown)) throw thrown;
        failures += `${file}: ${toText(thrown.value)}\n${errorInfoOf(thrown)}\n`;
      }
    }
    unsetVariable(interp, `::${variable}`, false);
    const searched = `Can't find a usable ${script} in the following directories: \n    ${formatList(directories)}`;
    throw tclError(`${searched}\n\n${failures}\n\nThis probably means that ${name} wasn't installed properly.\n`);
  },
);
