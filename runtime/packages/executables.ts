/** Finding a program along PATH. */
import type { Interpreter } from '../../vm/interpreter.js';
import { List } from '../../vm/values/list.js';
import { toText } from '../../vm/values/value.js';
import { readGlobal, toTexts, writeGlobal } from './globals.js';
import { procedure } from './library-procedure.js';
import { joinPath, testFile } from './paths.js';

function candidates(interp: Interpreter, name: string): string[] {
  const environment = (variable: string, fallback = ''): string =>
    toText(readGlobal(interp, `env(${variable})`) ?? fallback);
  const isWindows = toText(readGlobal(interp, 'tcl_platform(platform)') ?? '') === 'windows';
  const extensions = isWindows ? ['', ...environment('PATHEXT', '.com;.exe;.bat;.cmd').split(';')] : [''];
  const names = extensions.map((extension) => name + extension);
  if (toTexts(interp.call(['::file', 'split', name])).length !== 1) return names;
  const path = environment('PATH');
  const directories = isWindows ? `.;${path}`.split(';') : path === '' ? [] : path.split(':');
  return directories.flatMap((directory) => names.map((file) => joinPath(interp, directory || '.', file)));
}

export const AUTO_EXECOK = procedure('auto_execok name', (interp, name) => {
  const remembered = `auto_execs(${toText(name)})`;
  const known = readGlobal(interp, remembered);
  if (known !== undefined) return known;
  const found = candidates(interp, toText(name)).find(
    (file) => testFile(interp, 'executable', file) && !testFile(interp, 'isdirectory', file),
  );
  return writeGlobal(interp, remembered, new List(found === undefined ? [] : [found]));
});
