/** A mapping of `string map`, arranged for finding its keys. */
import { heedTimeAt } from '../../vm/limits.js';
import { codeAt } from '../../vm/values/code-units.js';
import { detached } from '../../vm/values/pieces.js';
import { holdsAt } from '../../vm/values/text-search.js';
import { writeBytes } from '../encodings/bytes.js';
import { escapedCode, foldCase, isLatin } from './characters.js';
import { scratchBytes, textOfBytes } from './scratch-bytes.js';
import { TextBuilder } from './text-builder.js';

interface Rule {
  readonly key: string;
  readonly keyLength: number;
  readonly replacement: string;
  /** The next rule to try, of those in the same bucket. */
  readonly next: Rule | undefined;
}

const BUCKETS = 128;
/** A native search skips text several times as fast as a loop. Making one costs as much as looping over this much. */
const FINDER_COST = 2000;
/** Starting one costs as much as looping over this much. */
const FINDER_MIN_TEXT = 8;
const FINDER_MAX_CHOICES = 16;
const FINDER_MAX_WIDTH = 4;
/** Keys are dense if this many are found within `DENSE_SPAN` characters, of a text at least `DENSE_MIN_TEXT` long. */
const DENSE_COUNT = 8;
const DENSE_SPAN = 32;
const DENSE_MIN_TEXT = 64;
/** Bounds the work that is done in one go, with no check on its time or size. */
export const MAX_UNCHECKED = 1 << 22;

function escaped(text: string): string {
  return text.replace(/\W/g, (unit) => escapedCode(unit.charCodeAt(0)));
}

export class MappingTable {
  /** In characters and items. */
  readonly size: number;
  /** How often a cache has found it by its `texts`. */
  finds = 0;
  private readonly keys: string[] = [];
  /** The length of the shortest key, up to `FINDER_MAX_WIDTH`. */
  private readonly width: number;
  private readonly buckets = new Array<Rule | undefined>(BUCKETS).fill(undefined);
  /** Matches the first `finderWidth` characters of any key. */
  private finder: RegExp | undefined = undefined;
  private finderWidth = 1;
  private untilFinder = FINDER_COST;
  private misses = 0;
  /** The length of the longest replacement, from 1; infinite if one is not within Latin-1. */
  private growth: number | undefined = undefined;

  /** @param texts Keys and replacements in turn. */
  constructor(
    readonly texts: readonly string[],
    nocase: boolean,
  ) {
    let size = texts.length;
    let width = FINDER_MAX_WIDTH;
    for (let at = 0; at < texts.length; at += 2) {
      size += texts[at].length + texts[at + 1].length;
      if (texts[at] !== '') width = Math.min(width, texts[at].length);
    }
    this.size = size;
    this.width = width;
    for (let at = texts.length - 2; at >= 0; at -= 2) {
      if (texts[at] === '') continue;
      const key = nocase ? foldCase(texts[at]) : texts[at];
      const bucket = this.bucketAt(key, 0);
      this.buckets[bucket] = { key, keyLength: key.length, replacement: texts[at + 1], next: this.buckets[bucket] };
      this.keys.push(key);
    }
  }

  /** Keys are looked for in `searched`, which is `text` or has the same length. */
  apply(text: string, searched: string): string {
    const { length } = text;
    if (this.untilFinder > 0 && (this.untilFinder -= length) <= 0) this.makeFinder();
    const last = length - this.width;
    let result: TextBuilder | undefined;
    let copied = 0;
    let matches = 0;
    for (let at = 0; at <= last;) {
      const rule = this.ruleAt(searched, at);
      if (rule === undefined) {
        at = last - at < FINDER_MIN_TEXT ? at + 1 : this.nextCandidate(searched, at + 1);
        continue;
      }
      if (rule.keyLength === length) return rule.replacement;
      if (++matches === DENSE_COUNT && at < DENSE_SPAN && this.suitsBytes(text)) return this.mapBytes(text, searched);
      result ??= new TextBuilder();
      result.add(text.slice(copied, at) + rule.replacement);
      copied = at += rule.keyLength;
    }
    return result === undefined ? text : detached(result.toString() + text.slice(copied), text.length);
  }

  /** Keys often start alike, as escapes do, so the last character that they all have counts too. */
  private bucketAt(text: string, at: number): number {
    const code = codeAt(text, at);
    return (this.width === 1 ? code : code + 3 * codeAt(text, at + this.width - 1)) & (BUCKETS - 1);
  }

  /** The text must have at least `width` characters from `at`. */
  private ruleAt(text: string, at: number): Rule | undefined {
    let rule = this.buckets[this.bucketAt(text, at)];
    for (; rule !== undefined && !holdsAt(text, rule.key, at); rule = rule.next) {
      heedTimeAt((this.misses = (this.misses + 1) & 0xffff));
    }
    return rule;
  }

  /** The first place from `at` on where a key may start. */
  private nextCandidate(text: string, at: number): number {
    const { finder } = this;
    if (finder === undefined) return at;
    finder.lastIndex = at;
    return finder.test(text) ? finder.lastIndex - this.finderWidth : text.length;
  }

  /** Keys that start in too many ways are likely to be dense, and get none. */
  private makeFinder(): void {
    for (let width = this.width; width > 0 && this.finder === undefined; width--) {
      const starts = new Set(this.keys.map((key) => key.slice(0, width)));
      if (starts.size > FINDER_MAX_CHOICES) continue;
      const choices = Array.from(starts, escaped);
      this.finder = new RegExp(width === 1 ? `[${choices.join('')}]` : choices.join('|') || '[]', 'g');
      this.finderWidth = width;
    }
  }

  private suitsBytes(text: string): boolean {
    if (text.length < DENSE_MIN_TEXT) return false;
    this.growth ??= this.texts.reduce(
      (most, item, at) => (at % 2 === 0 ? most : isLatin(item) ? Math.max(most, item.length) : Infinity),
      1,
    );
    return text.length * Math.max(this.growth, this.keys.length) < MAX_UNCHECKED && isLatin(text);
  }

  /** Where keys are dense, copying bytes is up to twice as fast as joining strings. */
  private mapBytes(text: string, searched: string): string {
    const bytes = scratchBytes(text.length * (this.growth as number));
    const last = text.length - this.width;
    let end = 0;
    for (let at = 0, length = text.length; at < length;) {
      const rule = at <= last ? this.ruleAt(searched, at) : undefined;
      if (rule === undefined) bytes[end++] = codeAt(text, at++);
      else {
        end = writeBytes(rule.replacement, bytes, end);
        at += rule.keyLength;
      }
    }
    return textOfBytes(bytes, end);
  }
}
