/** `zlib push`: compression as a transform on a channel. The other direction of the channel passes unchanged. */
import { variadic } from '../../vm/commands/definition.js';
import { choices } from '../../vm/commands/usage.js';
import { isError, tclError, withNote } from '../../vm/completion.js';
import { toInt } from '../../vm/values/number.js';
import type { Value } from '../../vm/values/value.js';
import { type DeviceOptions, Direction } from '../channels/device.js';
import { toChannel } from '../channels/table.js';
import { type Transform, pushTransform } from '../channels/transform.js';
import { bytesOf, textOfCodes } from '../encodings/bytes.js';
import { withPosix } from '../files/posix.js';
import { Compressor, Decompressor, type Settings } from './engines.js';
import { describeHeader } from './header.js';
import { MAX_BUFFER_SIZE, type Mode, applySetting, toBufferSize, toMode } from './options.js';

interface PushSettings extends Settings {
  /** How much compressed data is read at a time. */
  limit: number;
}

type Options = Record<string, { get?(): string; set?(value: string): void }>;

function deviceOptions(options: Options): DeviceOptions {
  const find = (name: string): Options[string] | undefined =>
    Object.hasOwn(options, name) ? options[name] : undefined;
  return {
    names: Object.keys(options).map((name) => name.slice(1)),
    list: () => Object.entries(options).flatMap(([name, { get }]) => (get === undefined ? [] : [name, get()])),
    get: (name) => find(name)?.get?.(),
    set(name, value) {
      const set = find(name)?.set;
      set?.(value);
      return set !== undefined;
    },
  };
}

function commonOptions(engine: Compressor | Decompressor, settings: Settings): Options {
  const checksum = { get: () => String(engine.checksum) };
  const dictionary = {
    get: () => settings.dictionary ?? '',
    set: (value: string) => engine.setDictionary((settings.dictionary = value)),
  };
  return engine.format === 'gzip' ? { '-checksum': checksum } : { '-checksum': checksum, '-dictionary': dictionary };
}

/** @param send Writes to the channel below, after whatever is buffered above. */
function compression(engine: Compressor, settings: Settings, send: (make: () => string) => void): Transform {
  const flush = (type: string): void => {
    if (type === 'full' || type === 'sync') return send(() => engine.compress('', type));
    throw tclError(`unknown -flush type "${type}": must be full or sync`, 'TCL', 'VALUE', 'FLUSH');
  };
  return {
    read: (bytes) => bytes,
    write: (bytes) => bytesOf(engine.compress(textOfCodes(bytes), 'none')),
    flush: () => bytesOf(engine.compress('', 'finish')),
    options: deviceOptions({ ...commonOptions(engine, settings), '-flush': { set: flush } }),
  };
}

function decompression(engine: Decompressor, settings: PushSettings): Transform {
  const options = commonOptions(engine, settings);
  if (engine.format === 'gzip') options['-header'] = { get: () => describeHeader(engine.header).toString() };
  options['-limit'] = {
    set(value) {
      const limit = toInt(value);
      if (limit >= 1 && limit <= MAX_BUFFER_SIZE) settings.limit = limit;
      else throw tclError(`-limit must be between 1 and ${MAX_BUFFER_SIZE}`, 'TCL', 'VALUE', 'READLIMIT');
    },
  };
  return {
    read(bytes) {
      engine.add(bytes);
      try {
        return bytesOf(engine.decompress());
      } catch (thrown) {
        if (isError(thrown)) thrown.value = engine.diagnosis || thrown.value;
        throw thrown;
      }
    },
    limit: () => settings.limit,
    excess: () => (engine.ended ? engine.takeUnused() : undefined),
    write: (bytes) => bytes,
    options: deviceOptions(options),
  };
}

const compressionOption = choices('option', ['-dictionary', '-header', '-level']);
const decompressionOption = choices('option', ['-dictionary', '-header', '-level', '-limit']);

function parsePushSettings({ compresses, format }: Mode, words: readonly Value[]): PushSettings {
  const settings: PushSettings = { limit: 4096 };
  for (let at = 0; at < words.length; at += 2) {
    const option = (compresses ? compressionOption : decompressionOption)(words[at]);
    const value = words[at + 1];
    if (value === undefined) throw tclError(`value missing for ${option} option`, 'TCL', 'ZIP', 'NOVAL');
    if (option !== '-limit') applySetting(settings, format, option, value);
    else settings.limit = withNote('in -limit option', () => toBufferSize(value, 1, 'read ahead limit'));
  }
  return settings;
}

export const push = variadic('push mode channel ?options...?', [2, Infinity], (interp, [word, name, ...options]) => {
  const mode = toMode(word);
  const channel = toChannel(interp, name);
  if (mode.compresses && !(channel.mode & Direction.Write)) {
    throw tclError('compression may only be applied to writable channels', 'TCL', 'ZIP', 'UNWRITABLE');
  }
  if (!mode.compresses && !(channel.mode & Direction.Read)) {
    throw tclError('decompression may only be applied to readable channels', 'TCL', 'ZIP', 'UNREADABLE');
  }
  const settings = parsePushSettings(mode, options);
  const send = (make: () => string): void =>
    withPosix('problem flushing channel', () => {
      channel.output.flush();
      layer.send(bytesOf(make()));
    });
  const transform = mode.compresses
    ? compression(new Compressor(interp, mode.format, settings), settings, send)
    : decompression(new Decompressor(interp, mode.format, settings), settings);
  const layer = withPosix(`could not flush channel "${channel.name}"`, () => pushTransform(channel, transform));
  return channel.name;
});
