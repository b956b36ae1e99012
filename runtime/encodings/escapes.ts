/** Encodings such as ISO 2022, in which escape sequences switch between tables. */
import { writeBytes } from './bytes.js';
import { Decoder, Encoder, type Encoding } from './codec.js';
import type { Table } from './table.js';

export interface EscapeDefinition {
  /** What the output starts and ends with. */
  readonly opening: string;
  readonly closing: string;
  /** Names of tables, each with the sequence that selects it. The first is selected at the start. */
  readonly shifts: readonly (readonly [table: string, sequence: string])[];
}

const NO_MATCH = -1;
const PARTIAL_MATCH = -2;

export class EscapeEncoding implements Encoding {
  readonly keepsControls = false;
  readonly maxBytes: number;
  /** The sequences of the shifts, by state, and then the opening and closing. */
  readonly sequences: readonly string[];
  /** By byte, 1 if a sequence starts with it. */
  readonly starts = new Uint8Array(256);
  private readonly tables: Table[] = [];

  constructor(
    readonly name: string,
    readonly definition: EscapeDefinition,
    private readonly findTable: (name: string) => Table,
  ) {
    const { shifts, opening, closing } = definition;
    this.sequences = [...shifts.map(([, sequence]) => sequence), opening, closing].filter((text) => text !== '');
    const longest = this.sequences.reduce((most, { length }) => Math.max(most, length), 0);
    this.maxBytes = 2 + opening.length + closing.length + longest;
    for (const sequence of this.sequences) this.starts[sequence.charCodeAt(0)] = 1;
  }

  table(state: number): Table {
    return (this.tables[state] ??= this.findTable(this.definition.shifts[state][0]));
  }

  decoder(): Decoder {
    return new EscapeDecoder(this);
  }

  encoder(): Encoder {
    return new EscapeEncoder(this);
  }
}

class EscapeDecoder extends Decoder {
  constructor(private readonly encoding: EscapeEncoding) {
    super();
  }

  decode(bytes: Uint8Array, from: number, to: number, final: boolean, limit = Infinity): string {
    const { encoding } = this;
    const { starts } = encoding;
    let text = '';
    let at = from;
    while (at < to && text.length < limit) {
      const match = starts[bytes[at]] ? this.matchSequence(bytes, at, to) : NO_MATCH;
      if (match === PARTIAL_MATCH && !final) break;
      if (match >= 0) {
        if (match < encoding.definition.shifts.length) this.state = match;
        at += encoding.sequences[match].length;
        continue;
      }
      let end = at + 1;
      while (end < to && end - at < 2 * limit && !starts[bytes[end]]) end++;
      const decoder = encoding.table(this.state).decoder();
      const isCut = end === to ? !final : !starts[bytes[end]];
      text += decoder.decode(bytes, at, end, !isCut, limit - text.length);
      if (decoder.position === at) break;
      at = decoder.position;
    }
    this.position = at;
    return text;
  }

  /** The index of the sequence that is at `at`. */
  private matchSequence(bytes: Uint8Array, at: number, to: number): number {
    let result = NO_MATCH;
    for (const [index, sequence] of this.encoding.sequences.entries()) {
      let same = 0;
      while (at + same < to && bytes[at + same] === sequence.charCodeAt(same)) same++;
      if (same === sequence.length) return index;
      if (at + same === to) result = PARTIAL_MATCH;
    }
    return result;
  }
}

class EscapeEncoder extends Encoder {
  private state = 0;
  private opened = false;

  constructor(private readonly encoding: EscapeEncoding) {
    super();
  }

  encodeInto(text: string, buffer: Uint8Array, offset: number): number {
    const { encoding } = this;
    for (let at = 0; at < text.length; at++) {
      if (!this.opened) offset = writeBytes(encoding.definition.opening, buffer, offset);
      this.opened = true;
      const char = text.charCodeAt(at);
      const state = this.stateFor(char);
      if (state !== this.state) offset = writeBytes(encoding.sequences[state], buffer, offset);
      this.state = state;
      offset = encoding.table(state).write(char, buffer, offset);
    }
    return offset;
  }

  private stateFor(char: number): number {
    const { encoding } = this;
    if (char === 0) return 0;
    if (encoding.table(this.state).codes[char] !== 0) return this.state;
    const state = encoding.definition.shifts.findIndex((_, other) => encoding.table(other).codes[char] !== 0);
    return state < 0 ? this.state : state;
  }

  override finishInto(buffer: Uint8Array, offset: number): number {
    const { sequences, definition } = this.encoding;
    const ending = (this.state === 0 ? '' : sequences[0]) + (this.opened ? definition.closing : '');
    this.state = 0;
    this.opened = false;
    return writeBytes(ending, buffer, offset);
  }
}

export function iso2022Definitions(): [name: string, EscapeDefinition][] {
  const roman = ['jis0201', '\x1b(J'] as const;
  const asian = [
    ['jis0208', '\x1b$B'],
    ['jis0208', '\x1b$@'],
    ['jis0212', '\x1b$(D'],
    ['gb2312', '\x1b$A'],
    ['ksc5601', '\x1b$(C'],
  ] as const;
  const korean = [
    ['iso8859-1', '\x0f'],
    ['ksc5601', '\x0e'],
  ] as const;
  return [
    ['iso2022', { opening: '', closing: '', shifts: [['iso8859-1', '\x1b(B'], roman, ['gb1988', '\x1b(T'], ...asian] }],
    ['iso2022-jp', { opening: '', closing: '', shifts: [['ascii', '\x1b(B'], roman, ...asian] }],
    ['iso2022-kr', { opening: '\x1b$)C', closing: '', shifts: korean }],
  ];
}
