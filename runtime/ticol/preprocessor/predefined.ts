/** The macros that are written `#__NAME__`. */
import type { Interpreter } from '../../../vm/interpreter.js';
import { hostOf } from '../../host.js';
import { isSafe } from '../../interps/family.js';

/** One word, with no quote or brace that could pair up with those around it. */
function asWord(text: string): string {
  const escape = (character: string): string => (character === '\n' ? '\\n' : `\\${character}`);
  return text === '' ? '{}' : text.replace(/[\t-\r "#$;[\\\]{}]/g, escape);
}

function digits(numbers: readonly number[], separator: string): string {
  return numbers.map((number) => String(number).padStart(2, '0')).join(separator);
}

export function predefinedMacro(interp: Interpreter, name: string, file: string | undefined, line: number): string {
  const now = new Date();
  const platform = isSafe(interp) ? undefined : hostOf(interp).platform;
  switch (name) {
    case '#__LINE__':
      return String(line);
    case '#__FILE__':
      return asWord(file ?? '');
    case '#__DATE__':
      return digits([now.getFullYear(), now.getMonth() + 1, now.getDate()], '');
    case '#__TIME__':
      return digits([now.getHours(), now.getMinutes(), now.getSeconds()], ':');
    default:
      return asWord((name === '#__HOST__' ? platform?.hostname : platform?.user) ?? '');
  }
}
