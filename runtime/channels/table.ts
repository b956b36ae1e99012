/** The channels that each interpreter has. */
import { tclError } from '../../vm/completion.js';
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import { type Value, toText } from '../../vm/values/value.js';
import { UTF8, systemEncoding } from '../encodings/encoding.js';
import { eventLoopOf } from '../events/loop.js';
import { isFailure } from '../files/posix.js';
import { type TextSink, hostOf } from '../host.js';
import { familyOf, onDispose, perTree } from '../interps/family.js';
import { Channel } from './channel.js';
import { type Device, Direction } from './device.js';

const STANDARD_NAMES = ['stdin', 'stdout', 'stderr'] as const;
type StandardName = (typeof STANDARD_NAMES)[number];

/** What a whole tree of interpreters has in common. */
class Commons {
  readonly standard = new Map<string, Channel>();
  /** The names of the standard channels that have been closed, in order. The next new channel takes the first. */
  vacancies: string[] = [];
  /** The names of files that have been closed. As with descriptors, the next file takes one. */
  private readonly freed: string[] = [];
  private readonly counts = new Map<string, number>();

  constructor(root: Interpreter) {
    const host = hostOf(root);
    for (const name of STANDARD_NAMES) {
      const stream = host[name];
      if (stream !== undefined) this.standard.set(name, standardChannel(root, name, stream));
    }
  }

  newName(prefix: string): string {
    if (prefix === 'file' && this.freed.length > 0) return this.freed.pop() as string;
    const count = this.counts.get(prefix) ?? (prefix === 'file' ? STANDARD_NAMES.length : 0);
    this.counts.set(prefix, count + 1);
    return prefix + count;
  }

  /** Lets another channel have the name of one that is being closed. */
  free(channel: Channel): void {
    const { name } = channel;
    if (name.startsWith('file')) this.freed.push(name);
    if (this.standard.get(name) !== channel) return;
    this.standard.delete(name);
    this.vacancies = STANDARD_NAMES.filter((other) => other === name || this.vacancies.includes(other));
  }
}

function standardChannel(interp: Interpreter, name: StandardName, stream: Device | TextSink): Channel {
  const isSink = typeof stream === 'function';
  const mode = name === 'stdin' ? Direction.Read : Direction.Write;
  const encoding = isSink ? UTF8 : systemEncoding(interp);
  const channel = new Channel(name, isSink ? sinkDevice(stream) : stream, mode, encoding, eventLoopOf(interp));
  channel.buffering = isSink || name === 'stderr' ? 'none' : 'line';
  return channel;
}

function sinkDevice(sink: TextSink): Device {
  let decoder: TextDecoder | undefined;
  return {
    // The sink may evaluate scripts that write to this same channel.
    isScripted: true,
    write(bytes) {
      sink((decoder ??= new TextDecoder('utf-8', { ignoreBOM: true })).decode(bytes, { stream: true }));
      return bytes.length;
    },
  };
}

const commonsOf = perTree((top) => new Commons(top));

const tableOf: (interp: Interpreter) => Map<string, Channel> = perInterpreter((interp) => {
  const table = new Map<string, Channel>();
  const { top, isSafe } = familyOf(interp);
  // The top one must hold the standard channels first, or a child's `close` would really close them.
  if (top !== undefined) tableOf(top);
  for (const channel of isSafe ? [] : commonsOf(interp).standard.values()) {
    table.set(channel.name, channel);
    channel.holders++;
  }
  onDispose(interp, () => closeAllChannels(interp));
  return table;
});

export function channelsOf(interp: Interpreter): ReadonlyMap<string, Channel> {
  return tableOf(interp);
}

/** A standard channel, whether or not the interpreter may use it. */
export function standardChannelOf(interp: Interpreter, name: StandardName): Channel | undefined {
  return commonsOf(interp).standard.get(name);
}

/** The channel of that name, which must be open in `direction`. */
export function toChannel(interp: Interpreter, name: Value, direction = Direction.None): Channel {
  const channel = tableOf(interp).get(toText(name));
  if (channel === undefined) {
    throw tclError(`can not find channel named "${toText(name)}"`, 'TCL', 'LOOKUP', 'CHANNEL', name);
  }
  if ((channel.mode & direction) === direction) return channel;
  throw tclError(`channel "${toText(name)}" wasn't opened for ${direction === Direction.Read ? 'reading' : 'writing'}`);
}

/** A name that no channel of the interpreter or its relatives has. */
export function newChannelName(interp: Interpreter, prefix: string): string {
  return commonsOf(interp).newName(prefix);
}

/** Gives the interpreter a new channel on a device. */
export function openChannel(
  interp: Interpreter,
  device: Device,
  mode: Direction,
  name = newChannelName(interp, 'file'),
): Channel {
  const channel = new Channel(name, device, mode, systemEncoding(interp), eventLoopOf(interp));
  if (device.isTerminal) channel.buffering = 'line';
  const { standard, vacancies } = commonsOf(interp);
  const vacancy = vacancies.shift();
  holdChannel(interp, channel, vacancy);
  if (vacancy !== undefined) standard.set(vacancy, channel);
  return channel;
}

function holdChannel(interp: Interpreter, channel: Channel, name = channel.name): void {
  const table = tableOf(interp);
  channel.name = name;
  if (table.get(name) === channel) return;
  table.set(name, channel);
  channel.holders++;
}

/** Takes a channel from an interpreter, and closes it if no other has it. Fails as a device does. */
export function releaseChannel(interp: Interpreter, channel: Channel): void {
  tableOf(interp).delete(channel.name);
  if (--channel.holders > 0) return channel.unwatch(interp);
  commonsOf(interp).free(channel);
  channel.close();
}

export function shareChannel(source: Interpreter, name: Value, target: Interpreter): void {
  holdChannel(target, toChannel(source, name));
}

export function transferChannel(source: Interpreter, name: Value, target: Interpreter): void {
  shareChannel(source, name, target);
  if (source !== target) releaseChannel(source, toChannel(source, name));
}

/** Releases every channel of an interpreter, the newest first. Returns the failures, by the name of the channel. */
export function closeAllChannels(interp: Interpreter): Map<string, unknown> {
  const failures = new Map<string, unknown>();
  const table = tableOf(interp);
  for (const channel of [...table.values()].reverse()) {
    try {
      if (table.get(channel.name) === channel) releaseChannel(interp, channel);
    } catch (thrown) {
      failures.set(channel.name, thrown);
    }
  }
  return failures;
}

/** Writes text to a standard channel at once, if that is possible. */
export function writeStandard(interp: Interpreter, name: 'stdout' | 'stderr', text: string): void {
  const channel = standardChannelOf(interp, name);
  if (channel === undefined || !(channel.mode & Direction.Write)) return;
  try {
    channel.write(text);
    channel.output.flush();
  } catch (thrown) {
    if (!isFailure(thrown)) throw thrown;
  }
}
