/** `socket`. */
import type { Outcome } from '../../vm/commands/command.js';
import { builtin } from '../../vm/commands/definition.js';
import type { Library } from '../../vm/commands/library.js';
import { choices } from '../../vm/commands/usage.js';
import { type Completion, tclError } from '../../vm/completion.js';
import type { Interpreter, Steps } from '../../vm/interpreter.js';
import { formatList } from '../../vm/values/list-syntax.js';
import { asInteger, toInt } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';
import type { Channel } from '../channels/channel.js';
import { Direction } from '../channels/device.js';
import { channelsOf, newChannelName, openChannel, releaseChannel } from '../channels/table.js';
import { wrongAlternatives } from '../channels/transfer.js';
import type { Event } from '../events/loop.js';
import { pause } from '../events/waiting.js';
import { isFailure, posixCode, withPosixCode } from '../files/posix.js';
import { hostLacks, hostOf } from '../host.js';
import type { Connection, Listener, Network } from './network.js';
import { failureMessage, socketOptions } from './options.js';

const MAX_PORT = 0xffff;

interface Settings {
  async?: boolean;
  myaddr?: string;
  myport?: number;
  server?: Value;
}

function networkOf(interp: Interpreter): Network {
  const { network } = hostOf(interp);
  if (network === undefined) throw hostLacks('NETWORK');
  return network;
}

function toPort(interp: Interpreter, word: Value): number {
  const port = (asInteger(word) === undefined ? networkOf(interp).servicePort(toText(word)) : undefined) ?? toInt(word);
  if (port < 0 || port > MAX_PORT) throw tclError(`couldn't open socket: port number too ${port < 0 ? 'low' : 'high'}`);
  return port;
}

function openingFailure(code: string): Completion {
  const error = tclError(`couldn't open socket: ${failureMessage(code)}`);
  return code === 'ENOTFOUND' ? error : withPosixCode(error, code);
}

function opening<Socket>(open: () => Socket): Socket {
  try {
    return open();
  } catch (thrown) {
    const code = posixCode(thrown);
    throw code === undefined ? thrown : openingFailure(code);
  }
}

function openSocket(interp: Interpreter, socket: Connection | Listener, mode: Direction): Channel {
  const options = socketOptions(interp, networkOf(interp), socket);
  const device = Object.assign(socket, { options, lineEnding: 'crlf' as const });
  return openChannel(interp, device, mode, newChannelName(interp, 'sock'));
}

function* connect(interp: Interpreter, address: string, port: number, settings: Settings): Steps {
  const local = { address: settings.myaddr, port: settings.myport };
  const connection = opening(() => networkOf(interp).connect({ address, port }, local));
  // Asking whether it is `ready` costs nothing, whereas `isConnecting` finds out the very latest.
  const isPending = (): boolean => connection.ready?.(Direction.Write) === Direction.None || connection.isConnecting();
  try {
    while (!settings.async && isPending()) yield* pause(interp, Infinity);
    const code = settings.async || connection.peer() !== undefined ? undefined : connection.takeFailure();
    if (code !== undefined) throw openingFailure(code);
  } catch (thrown) {
    connection.close?.();
    throw thrown;
  }
  return openSocket(interp, connection, Direction.Both).name;
}

/** A connection whose callback fails is closed. */
function* accept(interp: Interpreter, listener: Listener, callback: Value): Event {
  const connection = listener.accept();
  if (connection === undefined) return;
  const channel = openSocket(interp, connection, Direction.Both);
  const { address, port } = connection.peer() ?? { address: '', port: 0 };
  const onFailure = (): void => {
    try {
      if (channelsOf(interp).has(channel.name)) releaseChannel(interp, channel);
    } catch (thrown) {
      if (!isFailure(thrown)) throw thrown;
    }
  };
  yield { interp, script: `${toText(callback)} ${formatList([channel.name, address, `${port}`])}`, onFailure };
}

function listen(interp: Interpreter, port: number, address: string | undefined, callback: Value): Value {
  const listener = opening(() => networkOf(interp).listen(address || undefined, port));
  const channel = openSocket(interp, listener, Direction.None);
  channel.watch({ direction: Direction.Read, owner: interp, fire: () => accept(interp, listener, callback) });
  return channel.name;
}

const toOption = choices('option', ['-async', '-myaddr', '-myport', '-server'], { exact: true });
const USAGES = ['?-myaddr addr? ?-myport myport? ?-async? host port', '-server command ?-myaddr addr? port'];

function runSocket(interp: Interpreter, words: readonly Value[]): Outcome {
  const settings: Settings = {};
  let at = 1;
  while (at < words.length && toText(words[at])[0] === '-') {
    const option = toOption(words[at++]);
    if (option === '-async') settings.async = true;
    else if (at === words.length) throw tclError(`no argument given for ${option} option`);
    else if (option === '-myaddr') settings.myaddr = toText(words[at++]);
    else if (option === '-myport') settings.myport = toPort(interp, words[at++]);
    else settings.server = words[at++];
  }
  const { server } = settings;
  if (server !== undefined && settings.async) throw tclError('cannot set -async option for server sockets');
  if (server !== undefined && settings.myport) throw tclError('option -myport is not valid for servers');
  if (words.length - at !== (server === undefined ? 2 : 1)) throw wrongAlternatives(interp, words, USAGES);
  const port = toPort(interp, words[words.length - 1]);
  if (server !== undefined) return listen(interp, port, settings.myaddr, server);
  return interp.steps(connect(interp, toText(words[at]) || 'localhost', port, settings));
}

export function addSocketCommands(library: Library): void {
  library.add([builtin(`socket ${USAGES[0]}`, [0, Infinity], runSocket)]);
}
