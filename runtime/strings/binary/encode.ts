/** `binary encode`. */
import { type Definition, pure, pureVariadic } from '../../../vm/commands/definition.js';
import { choices, usageError } from '../../../vm/commands/usage.js';
import { type Completion, tclError } from '../../../vm/completion.js';
import { checkStringLength } from '../../../vm/limits.js';
import { toInt } from '../../../vm/values/number.js';
import { toText } from '../../../vm/values/value.js';
import { writeBytes } from '../../encodings/bytes.js';
import { scratchBytes, textOfAscii } from '../scratch-bytes.js';
import { TextBuilder } from '../text-builder.js';
import { DIGIT_TYPES } from './digits.js';
import { lowBytes } from './fields.js';

interface Encoder {
  readonly defaultLength: number;
  acceptsLength(length: number): boolean;
  acceptsWrap(wrap: string): boolean;
  encode(bytes: string, lineLength: number, wrap: string): string;
}

const BASE64: Encoder = {
  defaultLength: 0,
  acceptsLength: (length) => length >= 0,
  acceptsWrap: () => true,
  encode(bytes, lineLength, wrap) {
    const text = btoa(bytes);
    if (lineLength === 0) return text;
    const lines = new TextBuilder();
    for (let at = 0; at < text.length; at += lineLength)
      lines.add((at > 0 ? wrap : '') + text.slice(at, at + lineLength));
    return lines.toString();
  },
};

/** The character for the low six bits. */
function uuCode(bits: number): number {
  return 32 + (bits & 63 || 64);
}

/** Writes a line at `end`, and returns the new end. The last group has no more characters than its bytes need. */
function writeUuLine(output: Uint8Array, end: number, bytes: string, start: number, count: number): number {
  output[end++] = uuCode(count);
  let pending = 0;
  let bits = 0;
  for (let at = start; at < start + count; at++) {
    pending = (pending << 8) | bytes.charCodeAt(at);
    for (bits += 8; bits >= 6; bits -= 6) output[end++] = uuCode(pending >> (bits - 6));
  }
  if (bits > 0) output[end++] = uuCode(pending << (6 - bits));
  return end;
}

const UUENCODE: Encoder = {
  defaultLength: 61,
  acceptsLength: (length) => length >= 5 && length <= 85,
  acceptsWrap: (wrap) => /^[\t-\r]*$/.test(wrap),
  encode(bytes, lineLength, wrap) {
    const perLine = ((lineLength - 1) >> 2) * 3;
    const output = scratchBytes(Math.ceil(bytes.length / perLine) * (lineLength + wrap.length));
    let end = 0;
    for (let start = 0; start < bytes.length; start += perLine) {
      end = writeUuLine(output, end, bytes, start, Math.min(perLine, bytes.length - start));
      end = writeBytes(wrap, output, end);
    }
    return textOfAscii(output, end);
  },
};

const chooseOption = choices('option', ['-maxlen', '-wrapchar'], { exact: true });

function encodeError(message: string, kind: string): Completion {
  return tclError(message, 'TCL', 'BINARY', 'ENCODE', kind);
}

function lineEncoding(name: string, encoder: Encoder): Definition {
  const synopsis = `${name} ?-maxlen len? ?-wrapchar char? data`;
  return pureVariadic(synopsis, [1, Infinity], (args) => {
    if (args.length % 2 === 0) throw usageError(`binary encode ${synopsis}`);
    let lineLength = encoder.defaultLength;
    let wrap = '\n';
    for (let at = 0; at < args.length - 1; at += 2) {
      if (chooseOption(args[at]) === '-maxlen') lineLength = toInt(args[at + 1]);
      else wrap = toText(args[at + 1]);
      if (!encoder.acceptsLength(lineLength)) throw encodeError('line length out of range', 'LINE_LENGTH');
      if (!encoder.acceptsWrap(wrap)) throw encodeError('invalid wrapchar; will defeat decoding', 'WRAPCHAR');
    }
    const bytes = lowBytes(toText(args[args.length - 1]));
    checkStringLength((bytes.length * 4) / 3);
    return encoder.encode(bytes, lineLength, wrap);
  });
}

export const ENCODERS = [
  pure('hex data', (data) => DIGIT_TYPES.H.unpack(toText(data), toText(data).length * 2)),
  lineEncoding('uuencode', UUENCODE),
  lineEncoding('base64', BASE64),
];
