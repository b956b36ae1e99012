import type { NativeBytes } from '../encodings/bytes.js';
import { builtin } from './builtins.js';

const KEPT_SIZE = 1 << 18;
const IS_BIG_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 0;

let lastCodes: Uint8Array | Uint16Array | undefined;
let lastView: Buffer;

/** Making a view costs as much as a short conversion, and the same buffer mostly comes again. */
function view(codes: Uint8Array | Uint16Array): Buffer {
  if (codes === lastCodes) return lastView;
  const made = Buffer.from(codes.buffer, codes.byteOffset, codes.byteLength);
  if (codes.buffer.byteLength > KEPT_SIZE) return made;
  lastCodes = codes;
  return (lastView = made);
}

function wideText(bytes: Buffer): string {
  return (IS_BIG_ENDIAN ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
}

/** Node's Latin-1 is a plain copy of the low bytes, and its UTF-16 keeps lone surrogates, unlike `TextDecoder`'s. */
export const nodeBytes: NativeBytes = {
  text: (codes, from, to) =>
    codes instanceof Uint8Array
      ? view(codes).toString('latin1', from, to)
      : wideText(view(codes).subarray(2 * from, 2 * to)),
  write: (text, buffer, offset) => void view(buffer).write(text, offset, 'latin1'),
  toHex: (bytes) => Buffer.from(bytes, 'latin1').toString('hex'),
  fromHex: (digits) => Buffer.from(digits, 'hex').toString('latin1'),
  // Node has it from version 20.15 on.
  crc32: (bytes, start) => builtin('zlib').crc32?.(bytes, start),
};
