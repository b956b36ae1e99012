/** Bytes as binary or hexadecimal digits. */
import { tclError } from '../../../vm/completion.js';
import { checkStringLength } from '../../../vm/limits.js';
import { nativeBytesFor } from '../../encodings/bytes.js';
import { digitValue } from '../characters.js';
import { scratchBytes, textOfAscii, textOfBytes } from '../scratch-bytes.js';
import { padded } from './fields.js';

interface DigitType {
  readonly perByte: number;
  /** The bytes for the first `count` digits, of which any that are missing are zero. */
  pack(digits: string, count: number): string;
  /** The first `count` digits of some bytes. */
  unpack(data: string, count: number): string;
}

const DIGIT_CODES = Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0));

/** A digit stands for `bits` bits. Within its byte, the nth is shifted by `(n * bits) ^ flip`. */
function digitString(kind: string, bits: 1 | 4, flip: number): DigitType {
  const perByte = 8 / bits;
  return {
    perByte,
    pack(digits, count) {
      const end = Math.min(count, digits.length);
      const length = Math.ceil(end / perByte);
      const bytes = scratchBytes(length);
      for (let at = 0, next = 0; at < length; at++) {
        let byte = 0;
        for (let place = 0; place < 8 && next < end; place += bits) {
          const digit = digitValue(digits.charCodeAt(next++));
          if (digit >> bits !== 0) throw tclError(`expected ${kind} string but got "${digits}" instead`);
          byte |= digit << (place ^ flip);
        }
        bytes[at] = byte;
      }
      return padded(textOfBytes(bytes, length), Math.ceil(count / perByte));
    },
    unpack(data, count) {
      checkStringLength(count);
      const native = flip === 4 ? nativeBytesFor(count) : undefined;
      if (native !== undefined) return native.toHex(data).slice(0, count);
      const digits = scratchBytes(count + 7);
      const mask = (1 << bits) - 1;
      for (let at = 0, next = 0; next < count; at++) {
        const byte = data.charCodeAt(at);
        for (let place = 0; place < 8; place += bits) digits[next++] = DIGIT_CODES[(byte >> (place ^ flip)) & mask];
      }
      return textOfAscii(digits, count);
    },
  };
}

/** By the letter of a field. */
export const DIGIT_TYPES: Readonly<Record<string, DigitType>> = {
  b: digitString('binary', 1, 0),
  B: digitString('binary', 1, 7),
  h: digitString('hexadecimal', 4, 0),
  H: digitString('hexadecimal', 4, 4),
};
