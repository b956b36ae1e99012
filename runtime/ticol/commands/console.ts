/** Writing to standard output. */
import { type Definition, command } from '../../../vm/commands/definition.js';
import { choices } from '../../../vm/commands/usage.js';
import type { Interpreter } from '../../../vm/interpreter.js';
import { checkStringLength } from '../../../vm/limits.js';
import { type Value, toText } from '../../../vm/values/value.js';
import { write } from '../../channels/printing.js';
import { channelsOf, standardChannelOf, writeStandard } from '../../channels/table.js';
import { toCount } from '../numbers.js';
import type { Variants } from '../replacement.js';
import { formatDecimal } from './strings.js';

/** The ANSI codes for text in each colour. That for a background is 10 more. */
// prettier-ignore
const COLOURS = {
  black: 30, darkred: 31, darkgreen: 32, darkyellow: 33, darkblue: 34, darkmagenta: 35, darkcyan: 36, gray: 37,
  darkgray: 90, red: 91, green: 92, yellow: 93, blue: 94, magenta: 95, cyan: 96, white: 97,
};

function control(interp: Interpreter, sequence: string): Value {
  if (standardChannelOf(interp, 'stdout')?.device.isTerminal) writeStandard(interp, 'stdout', sequence);
  return '';
}

export function consoleCommands(): Definition[] {
  const colour = choices('color', Object.keys(COLOURS) as (keyof typeof COLOURS)[], { exact: true });
  return [
    command('printf format ?arg ...?', (interp, template, args) =>
      write(interp, 'stdout', formatDecimal(template, args)),
    ),
    command('newline ?count?', (interp, count = 1) => {
      checkStringLength(toCount(count));
      return write(interp, 'stdout', '\n'.repeat(toCount(count)));
    }),
    command('textcolor ?fg? ?bg?', (interp, text, background) => {
      const codes = [text, background].flatMap((name, at) =>
        name === undefined ? [] : COLOURS[colour(name)] + 10 * at,
      );
      return control(interp, `\x1b[${codes.join(';') || 0}m`);
    }),
    command('cls', (interp) => control(interp, '\x1b[2J\x1b[H')),
  ];
}

export function consoleVariants(): Variants {
  return {
    puts(interp, words, standard) {
      const endsInFlag = words.length > 2 && toText(words[words.length - 1]) === '-nonewline';
      // After an open channel or the flag itself, the last word is the text, as in Tcl.
      const isText = (first: string): boolean =>
        first === '-nonewline' || (words.length === 3 && channelsOf(interp).has(first));
      if (!endsInFlag || isText(toText(words[1]))) return standard(interp, words);
      return standard(interp, [words[0], '-nonewline', ...words.slice(1, -1)]);
    },
  };
}
