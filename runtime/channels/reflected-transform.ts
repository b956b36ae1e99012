/** `chan push` and `chan pop`: transforms written in Tcl. */
import { command } from '../../vm/commands/definition.js';
import { attempt } from '../../vm/completion.js';
import { toInt } from '../../vm/values/number.js';
import { toText } from '../../vm/values/value.js';
import { bytesOf, textOfCodes } from '../encodings/bytes.js';
import { withPosix } from '../files/posix.js';
import { closingFailure } from './control.js';
import { Direction } from './device.js';
import { Handler } from './handler.js';
import { newChannelName, releaseChannel, toChannel } from './table.js';
import { type Transform, popTransform, pushTransform } from './transform.js';

const METHODS = ['clear', 'drain', 'finalize', 'flush', 'initialize', 'limit?', 'read', 'write'] as const;
type Method = (typeof METHODS)[number];

function toTransform(handler: Handler<Method>): Transform {
  const offer = <T>(method: Method, implementation: T): T | undefined =>
    handler.has(method) ? implementation : undefined;
  const convert = (method: Method) => (bytes: Uint8Array) => bytesOf(toText(handler.call(method, textOfCodes(bytes))));
  const release = (method: Method) => () => bytesOf(handler.isLost ? '' : toText(handler.call(method)));
  return {
    isScripted: true,
    seeks: true,
    read: offer('read', convert('read')),
    write: offer('write', convert('write')),
    drain: offer('drain', release('drain')),
    flush: offer('flush', release('flush')),
    limit: offer('limit?', () => toInt(handler.call('limit?'))),
    clear: offer('clear', () => attempt(() => handler.call('clear'))),
    finalize: release('finalize'),
  };
}

export const push = command('push channel cmdprefix', (interp, name, prefix) => {
  const channel = toChannel(interp, name);
  const handler = new Handler<Method>(interp, prefix, newChannelName(interp, 'rt'));
  handler.initialize(channel.mode, METHODS, ['initialize', 'finalize']);
  const mode =
    channel.mode & ((handler.has('read') ? Direction.Read : 0) | (handler.has('write') ? Direction.Write : 0));
  if (mode === Direction.None) throw handler.complaint('makes the channel inaccessible');
  handler.requireWith('drain', 'read');
  handler.requireWith('flush', 'write');
  withPosix(`could not flush channel "${channel.name}"`, () => pushTransform(channel, toTransform(handler), mode));
  return channel.name;
});

export const pop = command('pop channel', (interp, name) => {
  const channel = toChannel(interp, name);
  try {
    if (!popTransform(channel)) releaseChannel(interp, channel);
  } catch (thrown) {
    throw closingFailure(thrown);
  }
  return '';
});
