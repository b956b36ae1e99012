/** The encodings whose bytes are the character codes themselves. */
import { textOfCodes, writeBytes } from './bytes.js';
import { Decoder, Encoder, type Encoding } from './codec.js';

const QUESTION_MARK = 0x3f;

class ByteDecoder extends Decoder {
  decode(bytes: Uint8Array, from: number, to: number, _final: boolean, limit = Infinity): string {
    this.position = Math.min(to, from + limit);
    return textOfCodes(bytes, from, this.position);
  }
}

class BoundedEncoder extends Encoder {
  constructor(private readonly greatest: number) {
    super();
  }

  encodeInto(text: string, buffer: Uint8Array, offset: number): number {
    const { greatest } = this;
    if (greatest === 0xff && !/[^\0-\xff]/.test(text)) return writeBytes(text, buffer, offset);
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      buffer[offset + at] = code <= greatest ? code : QUESTION_MARK;
    }
    return offset + text.length;
  }
}

class LowByteEncoder extends Encoder {
  encodeInto(text: string, buffer: Uint8Array, offset: number): number {
    return writeBytes(text, buffer, offset);
  }
}

function byteEncoding(name: string, encoder: () => Encoder): Encoding {
  return { name, keepsControls: true, maxBytes: 1, decoder: () => new ByteDecoder(), encoder };
}

export const LATIN1 = byteEncoding('iso8859-1', () => new BoundedEncoder(0xff));
export const ASCII = byteEncoding('ascii', () => new BoundedEncoder(0x7f));
/** What a channel has with `-encoding binary`. It is not among the names of encodings. */
export const BINARY = byteEncoding('binary', () => new LowByteEncoder());

class Utf16Decoder extends Decoder {
  constructor(private readonly lowByte: 0 | 1) {
    super();
  }

  decode(bytes: Uint8Array, from: number, to: number, final: boolean, limit = Infinity): string {
    const codes = new Uint16Array(Math.min((to - from) >> 1, limit));
    for (let index = 0, at = from; index < codes.length; index++, at += 2) {
      codes[index] = bytes[at + this.lowByte] | (bytes[at + 1 - this.lowByte] << 8);
    }
    this.position = final && codes.length < limit ? to : from + 2 * codes.length;
    return textOfCodes(codes);
  }
}

class Utf16Encoder extends Encoder {
  constructor(private readonly lowByte: 0 | 1) {
    super();
  }

  encodeInto(text: string, buffer: Uint8Array, offset: number): number {
    for (let at = 0; at < text.length; at++, offset += 2) {
      buffer[offset + this.lowByte] = text.charCodeAt(at);
      buffer[offset + 1 - this.lowByte] = text.charCodeAt(at) >> 8;
    }
    return offset;
  }
}

function utf16(name: string, lowByte: 0 | 1): Encoding {
  return {
    name,
    keepsControls: false,
    maxBytes: 2,
    decoder: () => new Utf16Decoder(lowByte),
    encoder: () => new Utf16Encoder(lowByte),
  };
}

export const UTF16_LITTLE_ENDIAN = utf16('unicode', 0);
/** For scripts that a byte-order mark declares so. Tcl 8.6 has no name for it. */
export const UTF16_BIG_ENDIAN = utf16('utf-16be', 1);
