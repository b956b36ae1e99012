/** `chan create` and `chan postevent`: channels written in Tcl. */
import { command } from '../../vm/commands/definition.js';
import { attempt, isError, tclError } from '../../vm/completion.js';
import { perInterpreter } from '../../vm/interpreter.js';
import { toList } from '../../vm/values/list.js';
import { toInt, toWide } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';
import { textOfCodes, writeBytes } from '../encodings/bytes.js';
import { runEvent, withoutYield } from '../events/waiting.js';
import { PosixError } from '../files/posix.js';
import type { Channel } from './channel.js';
import { type Device, type DeviceOptions, Direction, type SeekOrigin, WOULD_BLOCK } from './device.js';
import { Handler, directionNames, toDirections } from './handler.js';
import { newChannelName, openChannel } from './table.js';

const METHODS = [
  ...['blocking', 'cget', 'cgetall', 'configure', 'finalize'],
  ...['initialize', 'read', 'seek', 'watch', 'write'],
] as const;

/** A handler may fail with a negated number from errno.h. These are the ones that all systems agree on. */
const ERROR_NUMBERS: Readonly<Record<string, string>> = {
  '-1': 'EPERM',
  '-2': 'ENOENT',
  '-5': 'EIO',
  '-9': 'EBADF',
  '-11': 'EAGAIN',
  '-13': 'EACCES',
  '-22': 'EINVAL',
  '-28': 'ENOSPC',
  '-32': 'EPIPE',
  EAGAIN: 'EAGAIN',
};

/** The open channels that an interpreter is the handler of. */
const handledBy = perInterpreter(() => new Map<string, { channel: Channel; device: ReflectedDevice }>());

class ReflectedDevice implements Device {
  readonly isScripted = true;
  readonly seek: Device['seek'];
  readonly options: DeviceOptions;
  interest = Direction.None;

  constructor(private readonly handler: Handler<string>) {
    this.seek = handler.has('seek') ? (offset, origin) => this.move(offset, origin) : undefined;
    this.options = {
      names: [],
      list: () => (handler.has('cgetall') ? toOptions(handler.call('cgetall')) : []),
      get: (name) => (handler.has('cget') ? toText(handler.call('cget', name)) : undefined),
      set: (name, value) => handler.has('configure') && handler.call('configure', name, value) !== undefined,
    };
  }

  /** Undefined if the handler says that it would block. */
  private transfer(method: string, argument: Value): Value | undefined {
    try {
      return this.handler.call(method, argument);
    } catch (thrown) {
      if (!isError(thrown) || !Object.hasOwn(ERROR_NUMBERS, toText(thrown.value))) throw thrown;
      const code = ERROR_NUMBERS[toText(thrown.value)];
      if (code === 'EAGAIN') return undefined;
      throw new PosixError(code);
    }
  }

  read(buffer: Uint8Array, offset: number, length: number): number {
    const result = this.transfer('read', length);
    if (result === undefined) return WOULD_BLOCK;
    if (toText(result).length > length) throw tclError('read delivered more than requested');
    return writeBytes(toText(result), buffer, offset) - offset;
  }

  write(bytes: Uint8Array): number {
    const result = this.transfer('write', textOfCodes(bytes));
    if (result === undefined) return 0;
    const count = toInt(result);
    if (count === 0) throw tclError('write wrote nothing');
    if (count > bytes.length) throw tclError('write wrote more than requested');
    // As in tclsh, a negative count drops the bytes.
    return count < 0 ? bytes.length : count;
  }

  private move(offset: number, origin: SeekOrigin): number {
    const position = Number(toWide(this.handler.call('seek', offset, origin)));
    if (position < 0) throw tclError('Tried to seek before origin');
    return position;
  }

  setBlocking(blocking: boolean): void {
    if (this.handler.has('blocking')) this.handler.call('blocking', Number(blocking));
  }

  /** Only `chan postevent` makes it ready. */
  ready(): Direction {
    return Direction.None;
  }

  watch(directions: Direction): void {
    this.interest = directions;
    attempt(() => this.handler.call('watch', directionNames(directions)));
  }

  close(): void {
    const { handler } = this;
    try {
      if (!handler.isLost) handler.call('finalize');
    } finally {
      handledBy(handler.interp).delete(handler.handle);
    }
  }
}

function toOptions(list: Value): string[] {
  const { length } = toList(list);
  if (length % 2 === 0) return toList(list).map(toText);
  throw tclError(`Expected list with even number of elements, got ${length} element${length === 1 ? '' : 's'} instead`);
}

export const create = command('create mode cmdprefix', (interp, modeList, prefix) => {
  const mode = toDirections(modeList, 'mode');
  const handler = new Handler<string>(interp, prefix, newChannelName(interp, 'rc'));
  handler.initialize(mode, METHODS, ['initialize', 'finalize', 'watch']);
  for (const method of toList(directionNames(mode)).map(toText)) {
    if (!handler.has(method)) throw handler.complaint(`lacks a "${method}" method`);
  }
  handler.requireWith('cget', 'cgetall');
  handler.requireWith('cgetall', 'cget');
  const device = new ReflectedDevice(handler);
  const channel = openChannel(interp, device, mode, handler.handle);
  handledBy(interp).set(handler.handle, { channel, device });
  return channel.name;
});

export const postEvent = command('postevent channel eventspec', (interp, name, events) => {
  const found = handledBy(interp).get(toText(name));
  if (found === undefined) {
    throw tclError(`can not find reflected channel named "${toText(name)}"`, 'TCL', 'LOOKUP', 'CHANNEL', name);
  }
  const directions = toDirections(events, 'event');
  if (directions & ~found.device.interest) {
    throw tclError(`tried to post events channel "${toText(name)}" is not interested in`);
  }
  return withoutYield(interp, runEvent(interp, found.channel.notify(directions)));
});
