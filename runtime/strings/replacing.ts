/** `string replace`. A long string that is overwritten again and again becomes an array of codes. */
import { pure } from '../../vm/commands/definition.js';
import { toIndex } from '../../vm/values/position.js';
import { MAX_WINDOW } from '../../vm/values/rope-search.js';
import { Rope, type Strands, spliceText, strandsOfAll, textLength, textsOf } from '../../vm/values/rope.js';
import { type Value, toText } from '../../vm/values/value.js';
import { textOfCodes } from '../encodings/bytes.js';
import { isLatin } from './characters.js';
import { type Codes, Sheet, writeCodes } from './sheet.js';

/** Overwriting a tree costs about as much as copying this many characters to an array. */
const CHARACTERS_PER_EDIT = 32_768;
/** The same for copying them there and back, which `append` may make it do again and again. */
const CHARACTERS_PER_ROUND_TRIP = 512;
/** Making the array costs as much as this many more edits. */
const LEAST_EDITS = 8;
/** An old version may keep a later one alive for every so many of its characters. */
const CHARACTERS_PER_VERSION = 32;
const MAX_PATCH = 256;

/** How many times the text of a rope has been overwritten, less what it owes for having left an array. */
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
    private readonly sheet: Sheet,
    private readonly age: number,
  ) {
    super(undefined, '', sheet.length);
  }

  static from(rope: Rope): Patchwork {
    return new Patchwork(Sheet.of(textsOf(rope.strands), rope.length), 0);
  }

  /** The next version, if this one still has its array and the text fits into that. */
  patched(at: number, text: string): Patchwork | undefined {
    const { sheet, age } = this;
    if (this.tree !== undefined || this.next !== undefined || (!sheet.isWide && !isLatin(text))) return undefined;
    const isCopied = age * CHARACTERS_PER_VERSION > this.length;
    const next = isCopied ? new Patchwork(new Sheet(sheet.codes.slice()), 0) : new Patchwork(sheet, age + 1);
    if (!isCopied) {
      this.next = next;
      this.patchedAt = at;
      this.overwritten = textOfCodes(sheet.codes, at, at + text.length);
    }
    next.sheet.write(text, at);
    return next;
  }

  override get isFlat(): boolean {
    return this.tree === undefined && this.tail !== '';
  }

  override get bytes(): Uint8Array | undefined {
    return this.next === undefined && !this.sheet.isWide ? (this.sheet.codes as Uint8Array) : undefined;
  }

  override get strands(): Strands {
    this.settle();
    return super.strands;
  }

  override append(text: string): Rope {
    this.settle();
    this.memo = new Overwrites(-Math.floor(this.length / CHARACTERS_PER_ROUND_TRIP));
    return super.append(text, false);
  }

  override slice(from: number, to: number): string {
    return this.readsArray() ? textOfCodes(this.sheet.codes, from, to) : super.slice(from, to);
  }

  override charAt(offset: number): string {
    return this.readsArray() ? String.fromCharCode(this.sheet.codes[offset]) : super.charAt(offset);
  }

  override toString(): string {
    return this.readsArray() ? (this.tail = textOfCodes(this.sheet.codes)) : super.toString();
  }

  private readsArray(): boolean {
    if (this.next !== undefined) this.settle();
    return this.tree === undefined && this.tail === '';
  }

  /** Makes its tree, unless it has a tree or a tail already. */
  private settle(): void {
    if (this.tree !== undefined || this.tail !== '') return;
    const codes = this.next === undefined ? this.sheet.codes : this.restored();
    const windows: string[] = [];
    for (let at = 0; at < codes.length; at += MAX_WINDOW) {
      windows.push(textOfCodes(codes, at, Math.min(at + MAX_WINDOW, codes.length)));
    }
    this.tree = strandsOfAll(windows);
  }

  private restored(): Codes {
    const versions: Patchwork[] = [this];
    for (let { next } = this; next !== undefined; next = next.next) versions.push(next);
    const codes = this.sheet.codes.slice();
    for (const { overwritten, patchedAt } of versions.reverse()) writeCodes(overwritten, codes, patchedAt);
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
