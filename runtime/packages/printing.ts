import { attempt, tclError } from '../../vm/completion.js';
import { toBoolean } from '../../vm/values/number.js';
import { toText } from '../../vm/values/value.js';
import { getVariable } from '../../vm/variables/named.js';
import { toTexts } from './globals.js';
import { procedure } from './library-procedure.js';

export const PARRAY = procedure(
  'parray a ?pattern?',
  (interp, array, pattern = '*') => {
    const name = toText(array);
    if (!toBoolean(interp.call(['::array', 'exists', name]))) throw tclError(`"${name}" isn't an array`);
    const keys = toTexts(interp.call(['::lsort', interp.call(['::array', 'names', name, pattern])]));
    const width = keys.reduce((widest, key) => Math.max(widest, key.length), 0) + name.length + '()'.length;
    for (const key of keys) {
      const element = `${name}(${key})`;
      interp.call(['::puts', 'stdout', `${element.padEnd(width)} = ${toText(getVariable(interp, element))}`]);
    }
    return '';
  },
  ['*'],
);

export const TCL_LOG = procedure('tclLog string', (interp, text) =>
  attempt(() => interp.call(['::puts', 'stderr', text])) === undefined ? 1 : 0,
);
