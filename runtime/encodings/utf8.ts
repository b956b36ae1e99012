/** UTF-8 as Tcl has it: a stray byte stands for its Latin-1 character, and a lone surrogate takes three bytes. */
import { scratchCodes, textOfCodes } from './bytes.js';
import { Decoder, Encoder, type Encoding } from './codec.js';

/** Below this length a loop is quicker than a call to the platform. */
const PLATFORM_THRESHOLD = 32;

let strictDecoder: InstanceType<typeof TextDecoder> | undefined;
let platformEncoder: InstanceType<typeof TextEncoder> | undefined;

/** How many bytes the sequence that starts with a byte has. */
function sequenceLength(lead: number): number {
  return lead < 0xc0 || lead === 0xc1 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** The end of the bytes, less an unfinished sequence. */
function completeEnd(bytes: Uint8Array, from: number, to: number): number {
  for (let at = to - 1; at >= from && at >= to - 3; at--) {
    if ((bytes[at] & 0xc0) !== 0x80) return at + sequenceLength(bytes[at]) > to ? at : to;
  }
  return to;
}

const LEAST_CODE = [0, 0, 0x80, 0x800, 0x10000];

/** The code point of a sequence, or -1 if it is malformed. Tcl's own two-byte form of NUL is allowed. */
function codePointAt(bytes: Uint8Array, at: number, length: number): number {
  let code = bytes[at] & (0x7f >> length);
  for (let next = at + 1; next < at + length; next++) {
    if ((bytes[next] & 0xc0) !== 0x80) return -1;
    code = (code << 6) | (bytes[next] & 0x3f);
  }
  return (code >= LEAST_CODE[length] && code <= 0x10ffff) || (code === 0 && length === 2) ? code : -1;
}

class Utf8Decoder extends Decoder {
  decode(bytes: Uint8Array, from: number, to: number, final: boolean, limit = Infinity): string {
    const end = final ? to : completeEnd(bytes, from, to);
    if (end - from < PLATFORM_THRESHOLD || limit < PLATFORM_THRESHOLD) return this.leniently(bytes, from, end, limit);
    const safeEnd = end - from <= limit ? end : completeEnd(bytes, from, from + limit);
    let text: string;
    try {
      strictDecoder ??= new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
      text = strictDecoder.decode(safeEnd - from === bytes.length ? bytes : bytes.subarray(from, safeEnd));
    } catch {
      return this.leniently(bytes, from, end, limit);
    }
    this.position = safeEnd;
    return safeEnd === end ? text : text + this.leniently(bytes, safeEnd, end, limit - text.length);
  }

  private leniently(bytes: Uint8Array, from: number, to: number, limit: number): string {
    const codes = scratchCodes(Math.min(to - from, limit + 1));
    let count = 0;
    let at = from;
    while (at < to && count < limit) {
      const length = sequenceLength(bytes[at]);
      const code = length > 1 && at + length <= to ? codePointAt(bytes, at, length) : -1;
      if (code < 0) {
        codes[count++] = bytes[at++];
        continue;
      }
      if (code > 0xffff) codes[count++] = 0xd7c0 + (code >> 10);
      codes[count++] = code > 0xffff ? 0xdc00 | (code & 0x3ff) : code;
      at += length;
    }
    this.position = at;
    return textOfCodes(codes, 0, count);
  }
}

class Utf8Encoder extends Encoder {
  encodeInto(text: string, buffer: Uint8Array, offset: number): number {
    if (text.length >= 4 * PLATFORM_THRESHOLD) {
      const { written } = (platformEncoder ??= new TextEncoder()).encodeInto(text, buffer.subarray(offset));
      if (written === text.length || !/\p{Surrogate}/u.test(text)) return offset + written;
    }
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      if (unit < 0x80) {
        buffer[offset++] = unit;
        continue;
      }
      const code = text.codePointAt(at) as number;
      const trailing = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
      if (trailing === 3) at++;
      buffer[offset++] = (0xff80 >> trailing) | (code >> (6 * trailing));
      for (let shift = 6 * (trailing - 1); shift >= 0; shift -= 6) buffer[offset++] = 0x80 | ((code >> shift) & 0x3f);
    }
    return offset;
  }
}

export const UTF8: Encoding = {
  name: 'utf-8',
  keepsControls: true,
  maxBytes: 3,
  decoder: () => new Utf8Decoder(),
  encoder: () => new Utf8Encoder(),
};
