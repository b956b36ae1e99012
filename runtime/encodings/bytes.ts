/** Between arrays of bytes and the strings that hold binary data in Tcl. */
import { checkStringLength } from '../../vm/limits.js';

export const NO_BYTES: Uint8Array = new Uint8Array(0);

/** Few enough to be the arguments of one call. */
const CHUNK = 8192;

/** Conversions that a platform does natively, with the same results as the loops here. */
export interface NativeBytes {
  text(codes: Uint8Array | Uint16Array, from: number, to: number): string;
  write(text: string, buffer: Uint8Array, offset: number): void;
  toHex(bytes: string): string;
  /** Takes pairs of valid digits, and drops a last one that is alone. */
  fromHex(digits: string): string;
  /** Undefined if the platform cannot. */
  crc32(bytes: Uint8Array, start: number): number | undefined;
}

/** Below this length a loop is quicker than a native call. */
const NATIVE_THRESHOLD = 72;

let native: NativeBytes | undefined;

export function useNativeBytes(conversions: NativeBytes): void {
  native = conversions;
}

let sharedCodes: Uint16Array | undefined;

/** Room for at least `count` codes, good until the next call. Allocating it costs more than decoding a line. */
export function scratchCodes(count: number): Uint16Array {
  return count <= CHUNK ? (sharedCodes ??= new Uint16Array(CHUNK)) : new Uint16Array(count);
}

/** The platform's conversions, if it has them and they are the quicker way for this length. */
export function nativeBytesFor(length: number): NativeBytes | undefined {
  return length >= NATIVE_THRESHOLD ? native : undefined;
}

/** The string of the character codes in `[from, to)`. */
export function textOfCodes(codes: Uint8Array | Uint16Array, from = 0, to = codes.length): string {
  if (to - from > CHUNK) checkStringLength(to - from);
  if (native && to - from >= NATIVE_THRESHOLD) return native.text(codes, from, to);
  let text = '';
  if (to - from <= 12) {
    // V8 keeps a string this short flat, and a view of a small array is costly to make.
    for (let at = from; at < to; at++) text += String.fromCharCode(codes[at]);
    return text;
  }
  for (let at = from; at < to; at += CHUNK) {
    text += String.fromCharCode.apply(null, codes.subarray(at, Math.min(at + CHUNK, to)) as unknown as number[]);
  }
  return text;
}

/** Writes the low byte of each character at `offset`, and returns the end. */
export function writeBytes(text: string, buffer: Uint8Array, offset: number): number {
  if (native && text.length >= NATIVE_THRESHOLD) native.write(text, buffer, offset);
  else for (let at = 0; at < text.length; at++) buffer[offset + at] = text.charCodeAt(at);
  return offset + text.length;
}

/** The low byte of each character. */
export function bytesOf(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  writeBytes(text, bytes, 0);
  return bytes;
}

export function isAscii(text: string): boolean {
  return !/[^\0-\x7f]/.test(text);
}
