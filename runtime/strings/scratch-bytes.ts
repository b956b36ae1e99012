/** Making a string a byte at a time. */
import { checkStringLength } from '../../vm/limits.js';
import { nativeBytesFor, textOfCodes } from '../encodings/bytes.js';

const SHARED_SIZE = 131_072;
/** Up to this many characters are quicker to join one by one. */
export const FEW = 12;

let shared: Uint8Array | undefined;
let asciiDecoder: TextDecoder | undefined;

/** A buffer of at least `size` bytes, with any contents. It is good until the next call. */
export function scratchBytes(size: number): Uint8Array {
  checkStringLength(size);
  return size <= SHARED_SIZE ? (shared ??= new Uint8Array(SHARED_SIZE)) : new Uint8Array(size);
}

/** The first `length` bytes, all below 128. Decoding is some twenty times as fast as passing them as arguments. */
export function textOfAscii(bytes: Uint8Array, length: number): string {
  if (length <= FEW) return textOfCodes(bytes, 0, length);
  return (asciiDecoder ??= new TextDecoder()).decode(bytes.subarray(0, length));
}

/** The first `length` bytes. */
export function textOfBytes(bytes: Uint8Array, length: number): string {
  let ascii = 0;
  if (length > FEW && !nativeBytesFor(length)) while (ascii < length && bytes[ascii] < 0x80) ascii++;
  return ascii === length ? textOfAscii(bytes, length) : textOfCodes(bytes, 0, length);
}
