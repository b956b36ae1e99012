/** `string map`. */
import { tclError } from '../../vm/completion.js';
import { announceSize, heedTimeAt, heedTimeFor } from '../../vm/limits.js';
import { List, toList } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import { writeBytes } from '../encodings/bytes.js';
import { escapedCode, foldCase, isLatin } from './characters.js';
import { optionallyCaseless } from './comparing.js';
import { cachedParser } from './parse-cache.js';
import { scratchBytes, textOfBytes } from './scratch-bytes.js';
import { TextBuilder } from './text-builder.js';

interface Rule {
  readonly key: string;
  readonly replacement: string;
  /** The next rule to try, of those in the same bucket. */
  readonly next: Rule | undefined;
}

interface Table {
  /** Rules by the low bits of their key's first character. */
  readonly buckets: readonly (Rule | undefined)[];
  readonly keys: readonly string[];
  /** The length of the shortest key, up to `FINDER_MAX_WIDTH`. */
  readonly width: number;
  /** The length of the longest replacement, from 1; infinite if one is not within Latin-1. */
  readonly growth: number;
  /** Matches the first `width` characters of any key. It is made for the first long text. */
  finder: RegExp | undefined;
}

const BUCKETS = 128;
/** A native search skips text several times as fast as a loop, if there is enough text and there are few keys. */
const FINDER_MIN_TEXT = 256;
const FINDER_MAX_KEYS = 16;
const FINDER_MAX_WIDTH = 4;
/** Keys are dense if this many are found within `DENSE_SPAN` characters. */
const DENSE_COUNT = 8;
const DENSE_SPAN = 32;
/** Bounds the work that is done in one go, with no check on its time or size. */
const MAX_UNCHECKED = 1 << 22;
/** A list that is shorter than this was probably made for one call, and is not worth remembering. */
const REMEMBERED_LENGTH = 8;

function pairsOf(mapping: Value): readonly Value[] {
  const items = toList(mapping);
  if (items.length % 2 !== 0) throw tclError('char map list unbalanced', 'TCL', 'OPERATION', 'MAP', 'UNBALANCED');
  return items;
}

/** Gives the table for a mapping, whose keys are put through `normalize`. */
function tableMaker(normalize: (key: string) => string): (mapping: Value) => Table {
  const build = (mapping: Value): Table => {
    const items = pairsOf(mapping);
    const buckets = new Array<Rule | undefined>(BUCKETS);
    const keys: string[] = [];
    let width = FINDER_MAX_WIDTH;
    let growth = 1;
    for (let at = items.length - 2; at >= 0; at -= 2) {
      const key = normalize(toText(items[at]));
      if (key === '') continue;
      const replacement = toText(items[at + 1]);
      const bucket = key.charCodeAt(0) & (BUCKETS - 1);
      buckets[bucket] = { key, replacement, next: buckets[bucket] };
      keys.push(key);
      width = Math.min(width, key.length);
      growth = isLatin(replacement) ? Math.max(growth, replacement.length) : Infinity;
    }
    return { buckets, keys, width, growth, finder: undefined };
  };
  const byText = cachedParser(build);
  const byIdentity = new WeakMap<object, Table>();
  return (mapping) => {
    if (typeof mapping !== 'object') return byText(mapping);
    if (mapping instanceof List && mapping.items.length < REMEMBERED_LENGTH) return build(mapping);
    let table = byIdentity.get(mapping);
    if (table === undefined) byIdentity.set(mapping, (table = build(mapping)));
    return table;
  };
}

const exactTable = tableMaker((key) => key);
const foldedTable = tableMaker(foldCase);

function startsAt(text: string, at: number, key: string): boolean {
  if (at + heedTimeFor(key).length > text.length) return false;
  for (let offset = 0; offset < key.length; offset++) {
    if (text.charCodeAt(at + offset) !== key.charCodeAt(offset)) return false;
  }
  return true;
}

function makeFinder({ keys, width }: Table): RegExp {
  const starts = keys.map((key) => key.slice(0, width).replace(/\W/g, (unit) => escapedCode(unit.charCodeAt(0))));
  return new RegExp(starts.join('|') || '[]', 'g');
}

function suitsBytes({ keys, growth }: Table, text: string): boolean {
  return text.length * Math.max(growth, keys.length) < MAX_UNCHECKED && isLatin(text);
}

/** Where keys are dense, copying bytes is up to twice as fast as joining strings. */
function mapBytes({ buckets, growth }: Table, text: string, searched: string): string {
  const bytes = scratchBytes(text.length * growth);
  let end = 0;
  for (let at = 0; at < text.length;) {
    let rule = buckets[searched.charCodeAt(at) & (BUCKETS - 1)];
    while (rule !== undefined && !startsAt(searched, at, rule.key)) rule = rule.next;
    if (rule === undefined) bytes[end++] = text.charCodeAt(at++);
    else {
      end = writeBytes(rule.replacement, bytes, end);
      at += rule.key.length;
    }
  }
  return textOfBytes(bytes, end);
}

/** Keys are looked for in `searched`, which is `text` or has the same length. */
function applyTable(table: Table, text: string, searched: string): string {
  const { buckets } = table;
  const skips = searched.length >= FINDER_MIN_TEXT && table.keys.length <= FINDER_MAX_KEYS;
  const finder = skips ? (table.finder ??= makeFinder(table)) : undefined;
  let result: TextBuilder | undefined;
  let copied = 0;
  let misses = 0;
  let matches = 0;
  for (let at = 0; at < searched.length; at++) {
    let rule = buckets[searched.charCodeAt(at) & (BUCKETS - 1)];
    for (; rule !== undefined && !startsAt(searched, at, rule.key); rule = rule.next) heedTimeAt(misses++);
    if (rule === undefined && finder !== undefined) {
      finder.lastIndex = at + 1;
      if (!finder.test(searched)) break;
      at = finder.lastIndex - table.width - 1;
    }
    if (rule === undefined) continue;
    if (++matches === DENSE_COUNT && at < DENSE_SPAN && suitsBytes(table, text)) return mapBytes(table, text, searched);
    result ??= new TextBuilder();
    if (at > copied) result.add(text.slice(copied, at));
    result.add(rule.replacement);
    copied = at + rule.key.length;
    at = copied - 1;
  }
  return result === undefined ? text : result.toString() + text.slice(copied);
}

/** The platform's own replacement, unless it could take long or would read a `$` as a reference. */
function replaceEach(text: string, key: string, replacement: string): string | undefined {
  if (key === '' || replacement.includes('$') || text.length * (key.length + replacement.length) >= MAX_UNCHECKED)
    return undefined;
  const result = text.replaceAll(key, replacement);
  announceSize(result.length);
  return result;
}

export function mapExactly(mapping: Value, value: Value): string {
  const text = toText(value);
  const items = typeof mapping === 'string' ? undefined : toList(mapping);
  const replaced = items?.length === 2 ? replaceEach(text, toText(items[0]), toText(items[1])) : undefined;
  return replaced ?? applyTable(exactTable(mapping), text, text);
}

export const map = optionallyCaseless('map ?-nocase? charMap string', mapExactly, (mapping, value) =>
  applyTable(foldedTable(mapping), toText(value), foldCase(toText(value))),
);
