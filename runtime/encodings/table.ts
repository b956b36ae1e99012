/** Encodings that a table defines, with one or two bytes to a character. */
import { isAscii, nativeBytesFor, scratchCodes, textOfCodes, writeBytes } from './bytes.js';
import { Decoder, Encoder, type Encoding } from './codec.js';

export interface TableDefinition {
  /** Whether every character takes two bytes. */
  readonly wide?: boolean;
  /** The code written for a character that has none; by default that of `?`. */
  readonly fallback?: number;
  /** Whether it is a symbol font, whose codes can also be written as the Latin-1 characters of the same number. */
  readonly symbolic?: boolean;
  /** Pairs of characters. One that has no code is written as the other. */
  readonly lookAlikes?: readonly (readonly [number, number])[];
  /** The character for a code, which has any first of two bytes in its high byte; 0 if there is none. */
  characterOf(code: number): number;
  /** Whether a byte is the first of two. */
  isLead?(byte: number): boolean;
  /** Whether a code should be read but never written, since another stands for the same character. */
  isDuplicate?(code: number): boolean;
}

/** A character set's table. Each part is worked out on first use, and never changes. */
export class Table implements Encoding {
  readonly keepsControls: boolean;
  readonly maxBytes: number;
  readonly leads: Uint8Array;
  /** Whether ASCII's bytes and characters stand for each other. The platform copies such text faster than a loop. */
  readonly keepsAscii: boolean;
  private readonly pages: Uint16Array[] = [];
  private inverse: Uint16Array | undefined = undefined;

  constructor(
    readonly name: string,
    private readonly definition: TableDefinition,
  ) {
    this.leads = Uint8Array.from({ length: 256 }, (_, byte) => (definition.wide || definition.isLead?.(byte) ? 1 : 0));
    this.maxBytes = this.leads.includes(1) ? 2 : 1;
    const keepsBelow = (end: number): boolean =>
      this.page(0).every((char, byte) => byte >= end || (char === byte && this.leads[byte] === 0));
    this.keepsControls = keepsBelow(32);
    this.keepsAscii = keepsBelow(128);
  }

  /** The characters of the codes with one high byte. */
  page(high: number): Uint16Array {
    return (this.pages[high] ??= Uint16Array.from({ length: 256 }, (_, low) =>
      this.definition.characterOf((high << 8) | low),
    ));
  }

  /** The code of each character; 0 if it has none. */
  get codes(): Uint16Array {
    return (this.inverse ??= this.invert());
  }

  private invert(): Uint16Array {
    const { definition } = this;
    const codes = new Uint16Array(0x10000);
    if (definition.symbolic) this.page(0).forEach((char, byte) => (codes[byte] = char === 0 ? 0 : byte));
    for (let high = 0; high < 256; high++) {
      if (high > 0 && this.leads[high] === 0) continue;
      this.page(high).forEach((char, low) => {
        const code = (high << 8) | low;
        if (char === 0 || (high === 0 && this.leads[low] === 1)) return;
        if (char < 128 && code !== char && this.keepsAscii) return;
        if (codes[char] === 0 || !definition.isDuplicate?.(code)) codes[char] = code;
      });
    }
    for (const [one, other] of definition.lookAlikes ?? []) {
      codes[one] ||= codes[other];
      codes[other] ||= codes[one];
    }
    return codes;
  }

  /** Writes a character, or else the fallback, and returns the offset after it. */
  write(char: number, buffer: Uint8Array, offset: number): number {
    const { codes, definition } = this;
    const code = codes[char] || (char === 0 ? 0 : (definition.fallback ?? codes[0x3f]));
    if (code > 0xff || definition.wide) buffer[offset++] = code >> 8;
    buffer[offset] = code;
    return offset + 1;
  }

  decoder(): Decoder {
    return new TableDecoder(this);
  }

  encoder(): Encoder {
    return new TableEncoder(this);
  }
}

/** A byte that means nothing stands for its Latin-1 character. */
class TableDecoder extends Decoder {
  constructor(private readonly table: Table) {
    super();
  }

  decode(bytes: Uint8Array, from: number, to: number, final: boolean, limit = Infinity): string {
    const { table } = this;
    const most = Math.min(to - from, limit);
    if (table.keepsAscii && nativeBytesFor(most)) {
      const text = textOfCodes(bytes, from, (this.position = from + most));
      if (isAscii(text)) return text;
    }
    const singles = table.page(0);
    const chars = scratchCodes(most);
    let count = 0;
    let at = from;
    for (; at < to && count < most; count++) {
      const byte = bytes[at++];
      if (table.leads[byte] === 0) chars[count] = singles[byte] || byte;
      else if (at < to) {
        const char = table.page(byte)[bytes[at]];
        if (char !== 0 || (byte === 0 && bytes[at] === 0)) at++;
        chars[count] = char || byte;
      } else {
        if (!final) at--;
        else if (!table.page(byte).some(Boolean)) chars[count++] = byte;
        break;
      }
    }
    this.position = at;
    return textOfCodes(chars, 0, count);
  }
}

class TableEncoder extends Encoder {
  constructor(private readonly table: Table) {
    super();
  }

  encodeInto(text: string, buffer: Uint8Array, offset: number): number {
    if (this.table.keepsAscii && isAscii(text)) return writeBytes(text, buffer, offset);
    for (let at = 0; at < text.length; at++) offset = this.table.write(text.charCodeAt(at), buffer, offset);
    return offset;
  }
}
