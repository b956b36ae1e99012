/** The commands that write. Each is declared by name, as it is both a command and a subcommand of `chan`. */
import { type Definition, builtin, command } from '../../vm/commands/definition.js';
import type { Library } from '../../vm/commands/library.js';
import { wrongArguments } from '../../vm/commands/usage.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { type Value, toText } from '../../vm/values/value.js';
import { posixFailure } from '../files/posix.js';
import { Direction } from './device.js';
import { exit } from './exit.js';
import { toChannel } from './table.js';

export function write(interp: Interpreter, name: Value, text: string): Value {
  const channel = toChannel(interp, name, Direction.Write);
  try {
    channel.write(text);
  } catch (thrown) {
    throw posixFailure(`error writing "${toText(name)}"`, thrown);
  }
  return '';
}

const PUTS_USAGE = '?-nonewline? ?channelId? string';

export const puts = (): Definition =>
  builtin(`puts ${PUTS_USAGE}`, [1, 3], (interp, words) => {
    if (words.length === 2) return write(interp, 'stdout', toText(words[1]) + '\n');
    if (toText(words[1]) === '-nonewline') {
      return write(interp, words.length === 3 ? 'stdout' : words[2], toText(words[words.length - 1]));
    }
    if (words.length === 3) return write(interp, words[1], toText(words[2]) + '\n');
    if (toText(words[3]) === 'nonewline') return write(interp, words[1], toText(words[2]));
    throw wrongArguments(interp, words, 1, PUTS_USAGE);
  });

export const flush = (): Definition =>
  command('flush channelId', (interp, name) => {
    const channel = toChannel(interp, name, Direction.Write);
    try {
      channel.check(Direction.Write);
      channel.output.flush();
    } catch (thrown) {
      throw posixFailure(`error flushing "${toText(name)}"`, thrown);
    }
    return '';
  });

/** What nearly every script needs of channels. */
export function addPrintingCommands(library: Library): void {
  library.add([puts(), flush(), exit]);
}
