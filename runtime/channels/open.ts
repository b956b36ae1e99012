/** Opening files as channels. */
import { command } from '../../vm/commands/definition.js';
import { listAlternatives } from '../../vm/commands/usage.js';
import { isError, tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { toList } from '../../vm/values/list.js';
import { toInt } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';
import type { FileHandle, OpenOptions } from '../files/file-system.js';
import { withFile } from '../files/locate.js';
import { hostOf } from '../host.js';
import { openPipeline } from '../processes/channels.js';
import type { Channel } from './channel.js';
import { makeBinary } from './configure.js';
import { type Device, Direction } from './device.js';
import { FileDevice } from './file-device.js';
import { openChannel } from './table.js';

interface Access extends OpenOptions {
  readonly binary?: boolean;
  readonly startsAtEnd?: boolean;
}

const FLAGS: Readonly<Record<string, Access>> = {
  RDONLY: { read: true, write: false },
  WRONLY: { read: false, write: true },
  RDWR: { read: true, write: true },
  APPEND: { append: true, startsAtEnd: true },
  BINARY: { binary: true },
  CREAT: { create: true },
  EXCL: { exclusive: true },
  NOCTTY: { noControllingTerminal: true },
  NONBLOCK: { nonblocking: true },
  TRUNC: { truncate: true },
};

function parseLetters(text: string, permissions: number | undefined): Access {
  if (!/^[rwa](\+?b?|b\+)$/.test(text)) throw tclError(`illegal access mode "${text}"`);
  const letter = text[0];
  const both = text.includes('+');
  return {
    read: both || letter === 'r',
    write: both || letter !== 'r',
    create: letter !== 'r',
    truncate: letter === 'w',
    append: letter === 'a' && !both,
    startsAtEnd: letter === 'a',
    binary: text.includes('b'),
    permissions,
  };
}

function parseFlags(text: string, permissions: number | undefined): Access {
  let flags: string[];
  try {
    flags = toList(text).map(toText);
  } catch (thrown) {
    throw isError(thrown) ? thrown.extendTrace(`\n    while processing open access modes "${text}"`) : thrown;
  }
  let access: Access = { permissions };
  for (const flag of flags) {
    if (!Object.hasOwn(FLAGS, flag)) {
      throw tclError(`invalid access mode "${flag}": must be ${listAlternatives(Object.keys(FLAGS))}`);
    }
    access = { ...access, ...FLAGS[flag] };
  }
  if (access.read === undefined) throw tclError('access mode must include either RDONLY, WRONLY, or RDWR');
  return access;
}

function modeOf({ read, write }: OpenOptions): Direction {
  return (read ? Direction.Read : Direction.None) | (write ? Direction.Write : Direction.None);
}

/** The device for an open file of any type. */
function deviceOf(interp: Interpreter, handle: FileHandle, access: Access): Device {
  const { type, size } = handle.stat();
  const stream = hostOf(interp).streamOf?.(handle, type, modeOf(access));
  if (stream !== undefined) return stream;
  const device = new FileDevice(handle, { appends: access.append });
  if (access.startsAtEnd) device.seek(size, 'start');
  return device;
}

/** Gives the interpreter a channel on an open file. */
export function openFileChannel(interp: Interpreter, handle: FileHandle, access: Access): Channel {
  return openChannel(interp, deviceOf(interp, handle, access), modeOf(access));
}

function toPermissions(value: Value): number {
  return toInt(/^\s*0[0-7]+\s*$/.test(toText(value)) ? parseInt(toText(value), 8) : value);
}

export const open = command('open fileName ?access? ?permissions?', (interp, fileName, how = 'r', bits) => {
  const permissions = bits === undefined ? undefined : toPermissions(bits);
  const name = toText(fileName);
  const access = (/^[a-z]/.test(toText(how)) ? parseLetters : parseFlags)(toText(how), permissions);
  const channel =
    name[0] === '|'
      ? openPipeline(interp, name.slice(1), modeOf(access))
      : withFile(interp, "couldn't open", name, (files, path) =>
          openFileChannel(interp, files.open(path, access), access),
        );
  if (access.binary) makeBinary(channel);
  return channel.name;
});
