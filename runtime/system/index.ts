import { command } from '../../vm/commands/definition.js';
import type { Library } from '../../vm/commands/library.js';
import { toText } from '../../vm/values/value.js';
import { hostOf } from '../host.js';

export function addSystemCommands(library: Library): void {
  library.add([
    command('puts ?-nonewline? string', (interp, option, text) => {
      const { stdout } = hostOf(interp);
      if (typeof stdout === 'function') stdout(toText(text) + (option === undefined ? '\n' : ''));
      return '';
    }),
  ]);
}
