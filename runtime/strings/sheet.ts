/** Text in an array of codes, to be overwritten in place. */
import { codeAt } from '../../vm/values/code-units.js';
import { writeBytes } from '../encodings/bytes.js';
import { isLatin } from './characters.js';

export type Codes = Uint8Array | Uint16Array;

export function writeCodes(text: string, codes: Codes, at: number): void {
  if (codes instanceof Uint8Array) writeBytes(text, codes, at);
  else for (let next = 0, { length } = text; next < length; next++) codes[at + next] = codeAt(text, next);
}

/** What has been written to a sheet, and where. */
interface History {
  readonly offsets: number[];
  readonly texts: string[];
}

/** Sheets between these sizes hand their arrays on, until they have had a write for every so many characters. */
const LEAST_REUSED = 1 << 16;
const MOST_REUSED = 1 << 23;
const CHARACTERS_PER_WRITE = 128;

/**
 * The newest sheet, whose array the next of its size takes over. Scripts often make one buffer after another, and
 * mapping fresh memory for each took longer than all that was then done to it.
 */
let newest: Sheet | undefined;

export class Sheet {
  /** Set while its array may be taken over, or has been. It is then made again from this if it is needed. */
  private history: History | undefined = undefined;
  readonly length: number;
  readonly isWide: boolean;
  private array: Codes | undefined;

  constructor(array: Codes) {
    this.array = array;
    this.length = array.length;
    this.isWide = array instanceof Uint16Array;
  }

  /** One with the texts in turn, which are `length` long in all. */
  static of(texts: readonly string[], length: number): Sheet {
    const isWide = !texts.every(isLatin);
    const spare = newest?.length === length && newest.isWide === isWide ? newest.giveUp() : undefined;
    const sheet = new Sheet(spare ?? blank(length, isWide));
    if (length >= LEAST_REUSED && length <= MOST_REUSED) {
      if (newest?.array !== undefined) newest.history = undefined;
      sheet.history = { offsets: [], texts: [] };
      newest = sheet;
    }
    for (let next = 0, at = 0; next < texts.length; at += texts[next++].length) sheet.write(texts[next], at);
    return sheet;
  }

  get codes(): Codes {
    return this.array ?? this.recover();
  }

  write(text: string, at: number): void {
    writeCodes(text, this.codes, at);
    const { history } = this;
    if (history === undefined) return;
    history.offsets.push(at);
    if (history.texts.push(text) * CHARACTERS_PER_WRITE > this.length) this.history = newest = undefined;
  }

  private giveUp(): Codes | undefined {
    const { array } = this;
    this.array = undefined;
    return array;
  }

  private recover(): Codes {
    const { offsets, texts } = this.history as History;
    const array = blank(this.length, this.isWide);
    texts.forEach((text, at) => writeCodes(text, array, offsets[at]));
    this.history = undefined;
    return (this.array = array);
  }
}

function blank(length: number, isWide: boolean): Codes {
  return isWide ? new Uint16Array(length) : new Uint8Array(length);
}
