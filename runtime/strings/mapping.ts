/** `string map`. */
import { tclError } from '../../vm/completion.js';
import { heedTimeAt } from '../../vm/limits.js';
import { List, toList } from '../../vm/values/list.js';
import { findText } from '../../vm/values/text-search.js';
import { type Value, toText } from '../../vm/values/value.js';
import { foldCase } from './characters.js';
import { optionallyCaseless } from './comparing.js';
import { cachedParser } from './parse-cache.js';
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
  readonly ruleCount: number;
  /** Matches the first character of any key. It is made for the first long text. */
  finder: RegExp | undefined;
}

const BUCKETS = 128;
/** A native search skips text twice as fast as a loop, if there is enough text and there are few keys. */
const FINDER_MIN_TEXT = 256;
const FINDER_MAX_RULES = 16;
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
    for (let at = items.length - 2; at >= 0; at -= 2) {
      const key = normalize(toText(items[at]));
      const bucket = key.charCodeAt(0) & (BUCKETS - 1);
      if (key !== '') buckets[bucket] = { key, replacement: toText(items[at + 1]), next: buckets[bucket] };
    }
    return { buckets, ruleCount: items.length / 2, finder: undefined };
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
  if (at + key.length > text.length) return false;
  for (let offset = 0; offset < key.length; offset++) {
    if (text.charCodeAt(at + offset) !== key.charCodeAt(offset)) return false;
  }
  return true;
}

function makeFinder({ buckets }: Table): RegExp {
  const initials = new Set<number>();
  for (let rule of buckets) for (; rule !== undefined; rule = rule.next) initials.add(rule.key.charCodeAt(0));
  const escapes = Array.from(initials, (code) => `\\u${code.toString(16).padStart(4, '0')}`);
  return new RegExp(`[${escapes.join('')}]`, 'g');
}

/** Keys are looked for in `searched`, which is `text` or has the same length. */
function applyTable(table: Table, text: string, searched: string): string {
  const { buckets } = table;
  const isSparse = searched.length >= FINDER_MIN_TEXT && table.ruleCount <= FINDER_MAX_RULES;
  const finder = isSparse ? (table.finder ??= makeFinder(table)) : undefined;
  let result: TextBuilder | undefined;
  let copied = 0;
  let misses = 0;
  for (let at = 0; at < searched.length; at++) {
    let rule = buckets[searched.charCodeAt(at) & (BUCKETS - 1)];
    for (; rule !== undefined && !startsAt(searched, at, rule.key); rule = rule.next) heedTimeAt(misses++);
    if (rule === undefined && finder !== undefined) {
      finder.lastIndex = at + 1;
      if (!finder.test(searched)) break;
      at = finder.lastIndex - 2;
    }
    if (rule === undefined) continue;
    result ??= new TextBuilder();
    if (at > copied) result.add(text.slice(copied, at));
    result.add(rule.replacement);
    copied = at + rule.key.length;
    at = copied - 1;
  }
  return result === undefined ? text : result.toString() + text.slice(copied);
}

function replaceEach(text: string, key: string, replacement: string): string {
  let at = key === '' ? -1 : findText(text, key);
  if (at < 0) return text;
  const result = new TextBuilder();
  let copied = 0;
  for (; at >= 0; at = findText(text, key, copied)) {
    result.add(text.slice(copied, at) + replacement);
    copied = at + key.length;
  }
  return result.toString() + text.slice(copied);
}

export function mapExactly(mapping: Value, value: Value): string {
  const text = toText(value);
  const items = typeof mapping === 'string' ? undefined : toList(mapping);
  if (items?.length === 2) return replaceEach(text, toText(items[0]), toText(items[1]));
  return applyTable(exactTable(mapping), text, text);
}

export const map = optionallyCaseless('map ?-nocase? charMap string', mapExactly, (mapping, value) =>
  applyTable(foldedTable(mapping), toText(value), foldCase(toText(value))),
);
