/** Making a string a byte at a time. */
import { checkStringLength } from '../../vm/limits.js';
import { convertsNatively, textOfCodes } from '../encodings/bytes.js';

const SHARED_SIZE = 16384;
/** Up to this many characters are quicker to join one by one. */
const FEW = 12;

let shared: Uint8Array | undefined;
let asciiDecoder: TextDecoder | undefined;

/** A buffer of at least `size` bytes, with any contents. It is good until the next call. */
export function scratchBytes(size: number): Uint8Array {
  checkStringLength(size);
  return size <= SHARED_SIZE ? (shared ??= new Uint8Array(SHARED_SIZE)) : new Uint8Array(size);
}

/** The first `length` bytes, all below 128. Decoding is some twenty times as fast as passing them as arguments. */
export function textOfAscii(bytes: Uint8Array, length: number): string {
  if (length <= FEW) return textOfBytes(bytes, length);
  return (asciiDecoder ??= new TextDecoder()).decode(bytes.subarray(0, length));
}

/** The first `length` bytes. */
export function textOfBytes(bytes: Uint8Array, length: number): string {
  if (convertsNatively(length)) return textOfCodes(bytes, 0, length);
  let at = 0;
  if (length > FEW) {
    while (at < length && bytes[at] < 0x80) at++;
    return at === length ? textOfAscii(bytes, length) : textOfCodes(bytes, 0, length);
  }
  let text = '';
  for (; at < length; at++) text += String.fromCharCode(bytes[at]);
  return text;
}
