/** The commands that position, query and close channels. */
import { type Definition, command } from '../../vm/commands/definition.js';
import { choices } from '../../vm/commands/usage.js';
import { isError, tclError } from '../../vm/completion.js';
import { globMatch } from '../../vm/values/glob.js';
import { List } from '../../vm/values/list.js';
import { toWide } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';
import { attemptPosix, posixCode, posixError, posixMessage, withPosix, withPosixCode } from '../files/posix.js';
import type { Channel } from './channel.js';
import { Direction } from './device.js';
import { channelsOf, releaseChannel, toChannel } from './table.js';

const toOrigin = choices('origin', ['start', 'current', 'end']);
const toSide = choices('direction', ['read', 'write']);
const toPendingMode = choices('mode', ['input', 'output']);

export const seek = (): Definition =>
  command('seek channelId offset ?origin?', (interp, name, offset, origin = 'start') => {
    const channel = toChannel(interp, name);
    withPosix(`error during seek on "${toText(name)}"`, () => channel.seek(Number(toWide(offset)), toOrigin(origin)));
    return '';
  });

export const tell = (): Definition =>
  command('tell channelId', (interp, name) => attemptPosix(() => toChannel(interp, name).tell()) ?? -1);

export const eof = (): Definition =>
  command('eof channelId', (interp, name) => Number(toChannel(interp, name).input.atEnd));

export const blocked = (commandName: string): Definition =>
  command(`${commandName as 'blocked'} channelId`, (interp, name) =>
    Number(toChannel(interp, name, Direction.Read).input.blocked),
  );

export const truncate = command('truncate channelId ?length?', (interp, name, size) => {
  const channel = toChannel(interp, name);
  const length = size === undefined ? (attemptPosix(() => channel.tell()) ?? -1) : Number(toWide(size));
  if (length < 0 && size !== undefined) throw tclError('cannot truncate to negative length of file');
  if (length < 0) throw posixError(`could not determine current location in "${toText(name)}"`, 'ESPIPE');
  withPosix(`error during truncate on "${toText(name)}"`, () => channel.truncate(length));
  return '';
});

export const pending = command('pending mode channelId', (interp, mode, name) => {
  const isInput = toPendingMode(mode) === 'input';
  const channel = toChannel(interp, name);
  if (!(channel.mode & (isInput ? Direction.Read : Direction.Write))) return -1;
  return (isInput ? channel.input : channel.output).buffered;
});

export const names = (commandName: string): Definition =>
  command(`${commandName as 'names'} ?pattern?`, (interp, pattern = '*') => {
    return new List([...channelsOf(interp).keys()].filter((name) => globMatch(toText(pattern), name)));
  });

/** The direction to close, which is both if only one is open. */
function directionToClose(channel: Channel, word: Value): Direction {
  const side = toSide(word);
  const direction = side === 'read' ? Direction.Read : Direction.Write;
  if (!(channel.mode & direction)) {
    throw tclError(`Half-close of ${side}-side not possible, side not opened or already closed`);
  }
  if (channel.mode === direction) return Direction.Both;
  if (channel.device.closeHalf !== undefined) return direction;
  throw tclError(`half-close of channel "${channel.name}" not supported`);
}

/** A failure to close is reported by its reason alone. */
export function closingFailure(thrown: unknown): unknown {
  const code = posixCode(thrown);
  if (code !== undefined) return withPosixCode(tclError(posixMessage(code)), code);
  if (isError(thrown)) thrown.value = toText(thrown.value).replace(/\n$/, '');
  return thrown;
}

export const close = (): Definition =>
  command('close channelId ?direction?', (interp, name, side) => {
    const channel = toChannel(interp, name);
    const direction = side === undefined ? Direction.Both : directionToClose(channel, side);
    try {
      if (direction === Direction.Both) releaseChannel(interp, channel);
      else channel.closeHalf(direction);
    } catch (thrown) {
      throw closingFailure(thrown);
    }
    return '';
  });
