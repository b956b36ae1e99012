/** `fconfigure`. */
import { type Definition, builtin } from '../../vm/commands/definition.js';
import { listAlternatives, matchPrefix, wrongArguments } from '../../vm/commands/usage.js';
import { type Completion, tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { formatList } from '../../vm/values/list-syntax.js';
import { List, toList } from '../../vm/values/list.js';
import { toBoolean, toInt } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';
import { BINARY, findEncoding } from '../encodings/encoding.js';
import { withPosix } from '../files/posix.js';
import type { Channel } from './channel.js';
import { Direction } from './device.js';
import type { Input, Translation } from './input.js';
import type { Output } from './output.js';
import { toChannel } from './table.js';

const MAX_BUFFER_SIZE = 1 << 20;
const TRANSLATIONS = ['auto', 'binary', 'cr', 'lf', 'crlf', 'platform'];

interface Option {
  /** `alone` is false when the value is listed among all the others. */
  get(channel: Channel, alone: boolean): Value;
  set(channel: Channel, value: Value, interp: Interpreter): void;
}

function sidesOf({ mode, input, output }: Channel): (Input | Output)[] {
  if (mode === Direction.Both) return [input, output];
  return mode === Direction.None ? [] : [mode === Direction.Read ? input : output];
}

/** The value of an option that each direction has of its own. */
function bySide(values: readonly string[], alone: boolean): Value {
  return values.length === 1 && !alone ? values[0] : formatList(values);
}

/** Calls `set` for each open side with its part of a list: the first item for input, and the last for output. */
function setSides(channel: Channel, items: readonly Value[], set: (side: Input | Output, text: string) => void): void {
  for (const side of sidesOf(channel)) {
    side.reconfigure();
    set(side, toText(items[side === channel.input ? 0 : items.length - 1] ?? ''));
  }
}

function setTranslation(channel: Channel, side: Input | Output, name: string): void {
  if (name === '') return;
  if (!TRANSLATIONS.includes(name)) {
    throw tclError('bad value for -translation: must be one of auto, binary, cr, lf, crlf, or platform');
  }
  if (name === 'binary') {
    side.eofChar = '';
    channel.setEncoding(BINARY);
  }
  if (name === 'auto' && side === channel.output) side.translation = channel.device.lineEnding ?? 'lf';
  else side.translation = name === 'binary' || name === 'platform' ? 'lf' : (name as Translation);
}

export function makeBinary(channel: Channel): void {
  setSides(channel, ['binary'], (side, name) => setTranslation(channel, side, name));
}

const OPTIONS: Readonly<Record<string, Option>> = {
  '-blocking': {
    get: (channel) => Number(channel.blocking),
    set: (channel, value) => withPosix('error setting blocking mode', () => channel.setBlocking(toBoolean(value))),
  },
  '-buffering': {
    get: (channel) => channel.buffering,
    set(channel, value) {
      const buffering = matchPrefix(['full', 'line', 'none'], toText(value));
      if (buffering === undefined) throw tclError('bad value for -buffering: must be one of full, line, or none');
      channel.buffering = buffering;
    },
  },
  '-buffersize': {
    get: (channel) => channel.bufferSize,
    set(channel, value) {
      channel.bufferSize = Math.min(Math.max(toInt(value), 1), MAX_BUFFER_SIZE);
    },
  },
  '-encoding': {
    get: (channel) => channel.encoding.name,
    set(channel, value, interp) {
      const name = toText(value);
      channel.setEncoding(name === '' || name === 'binary' ? BINARY : findEncoding(interp, name));
    },
  },
  '-eofchar': {
    get: (channel, alone) => bySide(channel.mode ? sidesOf(channel).map((side) => side.eofChar) : [''], alone),
    set(channel, value) {
      const items = toList(value);
      if (items.length > 2) throw tclError('bad value for -eofchar: should be a list of zero, one, or two elements');
      if (items.some((item) => /^[^\x01-\x7f]/.test(toText(item)))) {
        throw tclError('bad value for -eofchar: must be non-NUL ASCII character');
      }
      setSides(channel, items, (side, text) => (side.eofChar = text.slice(0, 1)));
      channel.input.clearEnd();
    },
  },
  '-translation': {
    get: (channel, alone) => bySide(channel.mode ? sidesOf(channel).map((side) => side.translation) : ['auto'], alone),
    set(channel, value) {
      const items = toList(value);
      if (items.length < 1 || items.length > 2) {
        throw tclError('bad value for -translation: must be a one or two element list');
      }
      setSides(channel, items, (side, name) => setTranslation(channel, side, name));
    },
  },
};

const OPTION_NAMES = Object.keys(OPTIONS);

function commonOption(name: string): Option | undefined {
  return OPTIONS[matchPrefix(OPTION_NAMES, name) ?? ''];
}

function badOption(name: string, extras: readonly string[] = []): Completion {
  const names = [...OPTION_NAMES, ...extras.map((extra) => `-${extra}`)];
  return tclError(`bad option "${name}": should be one of ${listAlternatives(names)}`);
}

function listOptions(channel: Channel): List {
  const common = Object.entries(OPTIONS).flatMap(([name, option]) => [name, option.get(channel, false)]);
  return new List(common.concat(channel.device.options?.list() ?? []));
}

function getOption(channel: Channel, name: string): Value {
  const { options } = channel.device;
  const value = commonOption(name)?.get(channel, true) ?? options?.get(name);
  if (value === undefined) throw badOption(name, options?.names);
  return value;
}

function setOption(interp: Interpreter, channel: Channel, name: string, value: Value): void {
  if (channel.busy) throw tclError('unable to set channel options: background copy in progress');
  const option = commonOption(name);
  if (option !== undefined) option.set(channel, value, interp);
  else if (!channel.device.options?.set(name, toText(value))) throw badOption(name);
}

const USAGE = 'channelId ?-option value ...?';

export const configure = (commandName: string): Definition =>
  builtin(`${commandName} ${USAGE}`, [1, Infinity], (interp, words) => {
    if (words.length > 3 && words.length % 2 === 1) throw wrongArguments(interp, words, 1, USAGE);
    const channel = toChannel(interp, words[1]);
    if (words.length === 2) return listOptions(channel);
    if (words.length === 3) return getOption(channel, toText(words[2]));
    for (let at = 2; at < words.length; at += 2) setOption(interp, channel, toText(words[at]), words[at + 1]);
    return '';
  });
