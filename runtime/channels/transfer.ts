/** The commands that read. Each is declared by name, as it is both a command and a subcommand of `chan`. */
import { type Definition, builtin, command } from '../../vm/commands/definition.js';
import { wrongArguments } from '../../vm/commands/usage.js';
import { type Completion, attempt, tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { toInt } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';
import { setVariable } from '../../vm/variables/named.js';
import { PosixError, posixFailure } from '../files/posix.js';
import { Direction } from './device.js';
import { toChannel } from './table.js';

export const gets = (): Definition =>
  command('gets channelId ?varName?', (interp, name, variable) => {
    const channel = toChannel(interp, name, Direction.Read);
    let line: string | undefined;
    try {
      channel.check(Direction.Read);
      line = channel.input.readLine();
    } catch (thrown) {
      throw posixFailure(`error reading "${toText(name)}"`, thrown);
    }
    if (variable === undefined) return line ?? '';
    setVariable(interp, variable, line ?? '');
    return line === undefined ? -1 : line.length;
  });

/** The error for a command that has several forms. */
export function wrongAlternatives(interp: Interpreter, words: readonly Value[], usages: readonly string[]): Completion {
  const [error, ...others] = usages.map((usage) => wrongArguments(interp, words, 1, usage));
  error.value = [toText(error.value), ...others.map(({ value }) => toText(value).replace(/^[^"]*/, ''))].join(' or ');
  return error;
}

const READ_USAGES = ['channelId ?numChars?', '?-nonewline? channelId'];

function toCount(value: Value): number {
  const count = attempt(() => toInt(value)) ?? -1;
  if (count >= 0) return count;
  throw tclError(`expected non-negative integer but got "${toText(value)}"`, 'TCL', 'VALUE', 'NUMBER');
}

export const read = (): Definition =>
  builtin(`read ${READ_USAGES[0]}`, [0, Infinity], (interp, words) => {
    const hasOption = words.length > 1 && toText(words[1]) === '-nonewline';
    if (words.length < (hasOption ? 3 : 2) || words.length > 3) throw wrongAlternatives(interp, words, READ_USAGES);
    const name = words[hasOption ? 2 : 1];
    const channel = toChannel(interp, name, Direction.Read);
    const trims = hasOption || (words.length === 3 && toText(words[2]) === 'nonewline');
    const count = trims || words.length === 2 ? Infinity : toCount(words[2]);
    try {
      channel.check(Direction.Read);
      const text = channel.input.read(count);
      // A scripted device has closed its channel, and yet returned data.
      if (channel.state !== 'open' && text !== '') throw new PosixError('EINVAL');
      return trims && text.endsWith('\n') ? text.slice(0, -1) : text;
    } catch (thrown) {
      throw posixFailure(`error reading "${toText(name)}"`, thrown);
    }
  });
