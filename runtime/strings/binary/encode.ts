/** `binary encode`. */
import { type Definition, pure, pureVariadic } from '../../../vm/commands/definition.js';
import { choices, usageError } from '../../../vm/commands/usage.js';
import { type Completion, tclError } from '../../../vm/completion.js';
import { checkStringLength } from '../../../vm/limits.js';
import { toInt } from '../../../vm/values/number.js';
import { toText } from '../../../vm/values/value.js';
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

function uuencodeLine(bytes: string): string {
  const codes = [uuCode(bytes.length)];
  for (let at = 0; at < bytes.length; at += 3) {
    const group = (bytes.charCodeAt(at) << 16) | (bytes.charCodeAt(at + 1) << 8) | bytes.charCodeAt(at + 2);
    codes.push(uuCode(group >> 18), uuCode(group >> 12), uuCode(group >> 6), uuCode(group));
  }
  codes.length = 1 + Math.ceil((bytes.length * 4) / 3);
  return String.fromCharCode(...codes);
}

const UUENCODE: Encoder = {
  defaultLength: 61,
  acceptsLength: (length) => length >= 5 && length <= 85,
  acceptsWrap: (wrap) => /^[\t-\r]*$/.test(wrap),
  encode(bytes, lineLength, wrap) {
    const perLine = ((lineLength - 1) >> 2) * 3;
    const lines = new TextBuilder();
    for (let at = 0; at < bytes.length; at += perLine) lines.add(uuencodeLine(bytes.slice(at, at + perLine)) + wrap);
    return lines.toString();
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
  pure('hex data', (data) => DIGIT_TYPES.H.unpack(toText(data), 0, toText(data).length * 2)),
  lineEncoding('uuencode', UUENCODE),
  lineEncoding('base64', BASE64),
];
