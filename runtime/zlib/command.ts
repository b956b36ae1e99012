import { type Definition, command, pure, subcommands, variadic } from '../../vm/commands/definition.js';
import { choices, usageError } from '../../vm/commands/usage.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { toInt } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';
import { setVariable } from '../../vm/variables/named.js';
import { bytesOf } from '../encodings/bytes.js';
import { adler32, crc32 } from './checksums.js';
import { Compressor, Decompressor, type Format, streamError } from './engines.js';
import { describeHeader } from './header.js';
import { parseSettings, toBufferSize, toLevel } from './options.js';
import { push } from './push.js';
import { stream } from './stream.js';

const MIN_BUFFER_SIZE = 16;

function compress(interp: Interpreter, format: Format, data: Value, level: Value | undefined): string {
  const settings = level === undefined ? {} : { level: toLevel(level) };
  return new Compressor(interp, format, settings).compress(toText(data), 'finish');
}

function decompressAll(engine: Decompressor, data: Value): string {
  engine.add(bytesOf(toText(data)));
  const output = engine.decompress();
  if (!engine.ended) throw streamError();
  return output;
}

function decompress(interp: Interpreter, format: Format, data: Value, bufferSize: Value | undefined): string {
  if (bufferSize !== undefined) toBufferSize(bufferSize, MIN_BUFFER_SIZE);
  return decompressAll(new Decompressor(interp, format, {}), data);
}

/** A subcommand that takes data, and then up to two options with their values. */
function withOptions(synopsis: string, run: (interp: Interpreter, data: Value, options: Value[]) => Value): Definition {
  return variadic(synopsis, [1, 5], (interp, [data, ...options]) => {
    if (options.length % 2 === 1) throw usageError(`zlib ${synopsis}`);
    return run(interp, data, options);
  });
}

const gzip = withOptions('gzip data ?-level level? ?-header header?', (interp, data, options) => {
  const settings = parseSettings({ compresses: true, format: 'gzip' }, options);
  return new Compressor(interp, 'gzip', settings).compress(toText(data), 'finish');
});

const gunzipOption = choices('option', ['-buffersize', '-headerVar']);

const gunzip = withOptions('gunzip data ?-headerVar varName?', (interp, data, options) => {
  let varName: Value | undefined;
  for (let at = 0; at < options.length; at += 2) {
    if (gunzipOption(options[at]) === '-headerVar') varName = options[at + 1];
    else toBufferSize(options[at + 1], MIN_BUFFER_SIZE);
  }
  const engine = new Decompressor(interp, 'gzip', {});
  const output = decompressAll(engine, data);
  if (varName !== undefined) setVariable(interp, varName, describeHeader(engine.header, output.length));
  return output;
});

const SUBCOMMANDS = [
  pure('adler32 data ?startValue?', (data, start = 1) => adler32(toText(data), toInt(start))),
  command('compress data ?level?', (interp, data, level) => compress(interp, 'zlib', data, level)),
  pure('crc32 data ?startValue?', (data, start = 0) => crc32(data, toInt(start))),
  command('decompress data ?bufferSize?', (interp, data, size) => decompress(interp, 'zlib', data, size)),
  command('deflate data ?level?', (interp, data, level) => compress(interp, 'raw', data, level)),
  gunzip,
  gzip,
  command('inflate data ?bufferSize?', (interp, data, size) => decompress(interp, 'raw', data, size)),
  push,
  stream,
];

const ZLIB = subcommands('zlib command arg ?...?', SUBCOMMANDS, 'command');

export function zlibCommand(): Definition {
  return ZLIB;
}
