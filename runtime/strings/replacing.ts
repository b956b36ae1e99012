/** `string replace`. A long string that is overwritten again and again becomes an array of codes. */
import { pure } from '../../vm/commands/definition.js';
import { codeAt } from '../../vm/values/code-units.js';
import { toIndex } from '../../vm/values/position.js';
import { MAX_WINDOW, searchForward } from '../../vm/values/rope-search.js';
import { Rope, type Strands, spliceText, strandsOfAll, textLength } from '../../vm/values/rope.js';
import { type Value, toText } from '../../vm/values/value.js';
import { textOfCodes, writeBytes } from '../encodings/bytes.js';
import { firstWide, isLatin } from './characters.js';

type Codes = Uint8Array | Uint16Array;

/** Overwriting a tree costs about as much as copying this many characters to an array. */
const CHARACTERS_PER_EDIT = 8192;
/** Making the array costs as much as this many more edits. */
const LEAST_EDITS = 8;
/** An old version may keep a later one alive for every so many of its characters. */
const CHARACTERS_PER_VERSION = 32;
const MAX_PATCH = 256;

function write(text: string, codes: Codes, at: number): void {
  if (codes instanceof Uint8Array) writeBytes(text, codes, at);
  else for (let next = 0, { length } = text; next < length; next++) codes[at + next] = codeAt(text, next);
}

/** How many times in a row the text of a rope has been overwritten. */
class Overwrites {
  constructor(readonly count: number) {}
}

/**
 * A rope whose text is in an array, until it has a `tree` or a `tail` as any other. The next version takes the array
 * over, and this one keeps what that overwrote, to make its tree from if it is read again.
 */
class Patchwork extends Rope {
  private next: Patchwork | undefined = undefined;
  private patchedAt = 0;
  private overwritten = '';

  /** @param age How many earlier versions depend on the array. */
  private constructor(
    private readonly codes: Codes,
    private readonly age: number,
  ) {
    super(undefined, '', codes.length);
  }

  static from(rope: Rope): Patchwork {
    const { length } = rope;
    const codes = searchForward(rope, 0, length, 1, firstWide) < 0 ? new Uint8Array(length) : new Uint16Array(length);
    for (let at = 0; at < length; at += MAX_WINDOW) write(rope.slice(at, Math.min(at + MAX_WINDOW, length)), codes, at);
    return new Patchwork(codes, 0);
  }

  /** The next version, if this one still has its array and the text fits into that. */
  patched(at: number, text: string): Patchwork | undefined {
    let { codes, age } = this;
    if (this.tree !== undefined || this.next !== undefined || (codes instanceof Uint8Array && !isLatin(text)))
      return undefined;
    if (age * CHARACTERS_PER_VERSION > this.length) [codes, age] = [codes.slice(), -1];
    const next = new Patchwork(codes, age + 1);
    if (age >= 0) {
      this.next = next;
      this.patchedAt = at;
      this.overwritten = textOfCodes(codes, at, at + text.length);
    }
    write(text, codes, at);
    return next;
  }

  override get isFlat(): boolean {
    return this.tree === undefined && this.tail !== '';
  }

  override get strands(): Strands {
    this.settle();
    return super.strands;
  }

  override append(text: string): Rope {
    this.settle();
    return super.append(text, false);
  }

  override slice(from: number, to: number): string {
    return this.readsArray() ? textOfCodes(this.codes, from, to) : super.slice(from, to);
  }

  override charAt(offset: number): string {
    return this.readsArray() ? String.fromCharCode(this.codes[offset]) : super.charAt(offset);
  }

  override toString(): string {
    return this.readsArray() ? (this.tail = textOfCodes(this.codes)) : super.toString();
  }

  private readsArray(): boolean {
    if (this.next !== undefined) this.settle();
    return this.tree === undefined && this.tail === '';
  }

  /** Makes its tree, unless it has a tree or a tail already. */
  private settle(): void {
    if (this.tree !== undefined || this.tail !== '') return;
    const codes = this.next === undefined ? this.codes : this.restored();
    const windows: string[] = [];
    for (let at = 0; at < codes.length; at += MAX_WINDOW) {
      windows.push(textOfCodes(codes, at, Math.min(at + MAX_WINDOW, codes.length)));
    }
    this.tree = strandsOfAll(windows);
  }

  private restored(): Codes {
    const versions: Patchwork[] = [this];
    for (let { next } = this; next !== undefined; next = next.next) versions.push(next);
    const codes = this.codes.slice();
    for (const { overwritten, patchedAt } of versions.reverse()) write(overwritten, codes, patchedAt);
    return codes;
  }
}

/** The rope with `text` in place of as many of its characters. */
function overwrite(rope: Rope, at: number, text: string): Value {
  const count = rope.memo instanceof Overwrites ? rope.memo.count : 0;
  const isDue = count > LEAST_EDITS + rope.length / CHARACTERS_PER_EDIT;
  const patched =
    rope instanceof Patchwork ? rope.patched(at, text) : isDue ? Patchwork.from(rope).patched(at, text) : undefined;
  if (patched !== undefined) return patched;
  const spliced = spliceText(rope, at, at + text.length, text);
  if (spliced instanceof Rope) spliced.memo = new Overwrites(isDue ? 0 : count + 1);
  return spliced;
}

export const replace = pure('replace string first last ?string?', (value, firstIndex, lastIndex, added = '') => {
  const length = textLength(value);
  const first = toIndex(firstIndex, length);
  const last = toIndex(lastIndex, length);
  if (last < 0 || first >= length || last < first) return value instanceof Rope ? value : toText(value);
  const from = Math.max(first, 0);
  const to = Math.min(last + 1, length);
  const keepsLength = value instanceof Rope && to - from <= MAX_PATCH && textLength(added) === to - from;
  return keepsLength ? overwrite(value, from, toText(added)) : spliceText(value, from, to, added);
});
