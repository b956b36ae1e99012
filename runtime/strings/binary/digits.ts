/** Bytes as binary or hexadecimal digits. */
import { tclError } from '../../../vm/completion.js';
import { checkStringLength } from '../../../vm/limits.js';
import { digitValue } from '../characters.js';
import { scratchBytes, textOfAscii, textOfBytes } from '../scratch-bytes.js';

export interface DigitType {
  readonly perByte: number;
  /** The bytes for the first `count` digits, of which any that are missing are zero. */
  pack(digits: string, count: number): string;
  /** The first `count` digits of some bytes. */
  unpack(data: string, count: number): string;
}

const ZERO = 48;
const HEX_CODES = Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0));

function badDigits(kind: string, digits: string): unknown {
  return tclError(`expected ${kind} string but got "${digits}" instead`);
}

function padded(bytes: Uint8Array, length: number, wanted: number): string {
  checkStringLength(wanted);
  return textOfBytes(bytes, length).padEnd(wanted, '\0');
}

/** The nth digit of a byte is the bit at `n ^ flip`. */
function bitString(flip: 0 | 7): DigitType {
  return {
    perByte: 8,
    pack(digits, count) {
      const end = Math.min(count, digits.length);
      const length = Math.ceil(end / 8);
      const bytes = scratchBytes(length).fill(0, 0, length);
      for (let at = 0; at < end; at++) {
        const bit = digits.charCodeAt(at) ^ ZERO;
        if (bit > 1) throw badDigits('binary', digits);
        bytes[at >> 3] |= bit << ((at & 7) ^ flip);
      }
      return padded(bytes, length, Math.ceil(count / 8));
    },
    unpack(data, count) {
      const digits = scratchBytes(count + 7);
      for (let at = 0; at < count; at += 8) {
        const byte = data.charCodeAt(at >> 3);
        for (let place = 0; place < 8; place++) digits[at + (place ^ flip)] = ZERO | ((byte >> place) & 1);
      }
      return textOfAscii(digits, count);
    },
  };
}

/** The first digit of a byte is the four bits at `shift`. */
function hexString(shift: 0 | 4): DigitType {
  return {
    perByte: 2,
    pack(digits, count) {
      const end = Math.min(count, digits.length);
      const length = Math.ceil(end / 2);
      const bytes = scratchBytes(length);
      for (let at = 0; at < end; at += 2) {
        const first = digitValue(digits.charCodeAt(at));
        const second = at + 1 < end ? digitValue(digits.charCodeAt(at + 1)) : 0;
        if ((first | second) > 15) throw badDigits('hexadecimal', digits);
        bytes[at >> 1] = (first << shift) | (second << (4 - shift));
      }
      return padded(bytes, length, Math.ceil(count / 2));
    },
    unpack(data, count) {
      const digits = scratchBytes(count + 1);
      for (let at = 0; at < count; at += 2) {
        const byte = data.charCodeAt(at >> 1);
        digits[at] = HEX_CODES[(byte >> shift) & 15];
        digits[at + 1] = HEX_CODES[(byte >> (4 - shift)) & 15];
      }
      return textOfAscii(digits, count);
    },
  };
}

export const DIGIT_TYPES = { b: bitString(0), B: bitString(7), h: hexString(0), H: hexString(4) };

/** The type for the letter of a field that is not for numbers, moves or plain bytes. */
export function digitType(letter: string): DigitType {
  return DIGIT_TYPES[letter as keyof typeof DIGIT_TYPES];
}
