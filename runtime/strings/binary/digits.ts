/** Bytes as binary or hexadecimal digits. */
import { tclError } from '../../../vm/completion.js';
import { checkStringLength } from '../../../vm/limits.js';
import { digitValue } from '../characters.js';
import { TextBuilder } from '../text-builder.js';

export class DigitType {
  readonly perByte: number;
  /** The digits of each byte, made on first use. */
  private spellings: string[] | undefined = undefined;

  constructor(
    private readonly bits: 1 | 4,
    private readonly lowFirst: boolean,
  ) {
    this.perByte = 8 / bits;
  }

  /** The bytes for the first `count` digits, of which any that are missing are zero. */
  pack(digits: string, count: number): string {
    const { bits, perByte } = this;
    const end = Math.min(count, digits.length);
    const bytes = new TextBuilder();
    for (let start = 0; start < end; start += perByte) {
      let byte = 0;
      for (let place = 0; place < perByte && start + place < end; place++) {
        const digit = digitValue(digits.charCodeAt(start + place));
        if (digit >> bits !== 0) {
          throw tclError(`expected ${bits === 1 ? 'binary' : 'hexadecimal'} string but got "${digits}" instead`);
        }
        byte |= digit << (bits * (this.lowFirst ? place : perByte - 1 - place));
      }
      bytes.add(String.fromCharCode(byte));
    }
    return bytes.toString().padEnd(Math.ceil(count / perByte), '\0');
  }

  /** `count` digits of the bytes from `start` on. */
  unpack(data: string, start: number, count: number): string {
    checkStringLength(count);
    const spellings = (this.spellings ??= Array.from({ length: 256 }, (_unused, byte) => this.spell(byte)));
    const digits = new TextBuilder();
    const end = start + Math.floor(count / this.perByte);
    for (let at = start; at < end; at++) digits.add(spellings[data.charCodeAt(at) & 0xff]);
    return digits.toString() + spellings[data.charCodeAt(end) & 0xff].slice(0, count % this.perByte);
  }

  private spell(byte: number): string {
    const digits = byte.toString(1 << this.bits).padStart(this.perByte, '0');
    return this.lowFirst ? [...digits].reverse().join('') : digits;
  }
}

export const DIGIT_TYPES = {
  b: new DigitType(1, true),
  B: new DigitType(1, false),
  h: new DigitType(4, true),
  H: new DigitType(4, false),
};

/** The type for the letter of a field that is not for numbers, moves or plain bytes. */
export function digitType(letter: string): DigitType {
  return DIGIT_TYPES[letter as keyof typeof DIGIT_TYPES];
}
