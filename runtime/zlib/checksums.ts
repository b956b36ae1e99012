/** CRC-32 and Adler-32 of binary strings. Results are unsigned. */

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

export function crc32(bytes: string, start: number): number {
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
