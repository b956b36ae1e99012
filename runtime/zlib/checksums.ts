/** CRC-32 and Adler-32 of binary strings. Results are unsigned. */
import { Rope, textLength, textSlice } from '../../vm/values/rope.js';
import type { Value } from '../../vm/values/value.js';
import { nativeBytesFor, writeBytes } from '../encodings/bytes.js';
import { scratchBytes } from '../strings/scratch-bytes.js';

let crcTables: Int32Array | undefined;

/** Four tables of 256: the CRC of a byte followed by 0 to 3 zero bytes, so that four bytes can be taken at once. */
function makeCrcTables(): Int32Array {
  const tables = new Int32Array(1024);
  for (let index = 0; index < tables.length; index++) {
    let crc = index < 256 ? index : tables[index - 256];
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    tables[index] = crc;
  }
  return tables;
}

/** Data is summed this much at a time. The platform is ten times as fast, but only this much repays loading it. */
const WINDOW = 1 << 15;

export function crc32(data: Value, start: number): number {
  const length = textLength(data);
  const native = length < WINDOW ? undefined : nativeBytesFor(length);
  let crc = start >>> 0;
  const bytes = data instanceof Rope ? data.bytes : undefined;
  const whole = bytes && native?.crc32(bytes, crc);
  if (whole !== undefined) return whole;
  for (let at = 0; at < length; at += WINDOW) {
    const text = textSlice(data, at, Math.min(at + WINDOW, length));
    crc = native?.crc32(inScratch(text), crc) ?? sumByTables(text, crc);
  }
  return crc;
}

function inScratch(text: string): Uint8Array {
  const bytes = scratchBytes(text.length);
  return bytes.subarray(0, writeBytes(text, bytes, 0));
}

function sumByTables(bytes: string, start: number): number {
  const tables = (crcTables ??= makeCrcTables());
  let crc = ~start;
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) {
    crc =
      tables[768 + ((crc ^ bytes.charCodeAt(at)) & 0xff)] ^
      tables[512 + (((crc >>> 8) ^ bytes.charCodeAt(at + 1)) & 0xff)] ^
      tables[256 + (((crc >>> 16) ^ bytes.charCodeAt(at + 2)) & 0xff)] ^
      tables[((crc >>> 24) ^ bytes.charCodeAt(at + 3)) & 0xff];
  }
  for (; at < bytes.length; at++) crc = (crc >>> 8) ^ tables[(crc ^ bytes.charCodeAt(at)) & 0xff];
  return ~crc >>> 0;
}

const ADLER_MODULUS = 65521;
/** Few enough bytes that the sums stay small integers between reductions. */
const ADLER_RUN = 2048;

export function adler32(bytes: string, start: number): number {
  let low = (start & 0xffff) % ADLER_MODULUS;
  let high = (start >>> 16) % ADLER_MODULUS;
  for (let at = 0; at < bytes.length; low %= ADLER_MODULUS, high %= ADLER_MODULUS) {
    for (const end = Math.min(at + ADLER_RUN, bytes.length); at < end; at++) {
      low += bytes.charCodeAt(at) & 0xff;
      high += low;
    }
  }
  return high * 0x10000 + low;
}
