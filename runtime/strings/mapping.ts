/** `string map`. */
import { announceSize, checkStringLength } from '../../vm/limits.js';
import { codeAt } from '../../vm/values/code-units.js';
import { Literal } from '../../vm/values/literal.js';
import { detached } from '../../vm/values/pieces.js';
import { holdsAt } from '../../vm/values/text-search.js';
import { type Value, toText } from '../../vm/values/value.js';
import { foldCase } from './characters.js';
import { optionallyCaseless } from './comparing.js';
import { TableCache, pairsOf } from './mapping-cache.js';
import { MAX_UNCHECKED } from './mapping-table.js';

/** A computed mapping of up to this many items, on a text shorter than `SHORT_TEXT`, is not worth a table. */
const FEW_ITEMS = 24;
const SHORT_TEXT = 100;

const exactTables = new TableCache(false);
const foldedTables = new TableCache(true);

/** The platform's own replacement, unless it could take long or would read a `$` as a reference. */
function replaceEach(text: string, key: string, replacement: string): string | undefined {
  if (text.length * (key.length + replacement.length) >= MAX_UNCHECKED) return undefined;
  if (key === '' || !text.includes(key)) return text;
  if (replacement.includes('$')) return undefined;
  const result = text.replaceAll(key, replacement);
  announceSize(result.length);
  return detached(result, text.length);
}

/** The position among the items of the first key that the text has at `at`, or -1. */
function keyAt(items: readonly Value[], text: string, at: number): number {
  for (let item = 0; item < items.length; item += 2) {
    const key = toText(items[item]);
    if (key.length > 0 && holdsAt(text, key, at)) return item;
  }
  return -1;
}

/** Only the replacements that are used become text. */
function mapDirectly(items: readonly Value[], text: string): string {
  // A bit for each key's first character, modulo 32.
  let initials = 0;
  for (let item = 0; item < items.length; item += 2) {
    const key = toText(items[item]);
    if (key.length > 0) initials |= 1 << codeAt(key, 0);
  }
  let result = '';
  let copied = 0;
  for (let at = 0, length = text.length; at < length;) {
    const item = (initials & (1 << codeAt(text, at))) === 0 ? -1 : keyAt(items, text, at);
    if (item < 0) at++;
    else {
      result += text.slice(copied, at) + toText(items[item + 1]);
      copied = at += toText(items[item]).length;
    }
  }
  if (copied === 0) return text;
  checkStringLength(result.length);
  return result + text.slice(copied);
}

export function mapExactly(mapping: Value, value: Value): string {
  const text = toText(value);
  if (typeof mapping !== 'string') {
    const items = pairsOf(mapping);
    const replaced = items.length === 2 ? replaceEach(text, toText(items[0]), toText(items[1])) : undefined;
    if (replaced !== undefined) return replaced;
    const isBrief = items.length <= FEW_ITEMS && text.length < SHORT_TEXT;
    if (isBrief && !(mapping instanceof Literal)) return mapDirectly(items, text);
  }
  return exactTables.tableFor(mapping).apply(text, text);
}

export const map = optionallyCaseless('map ?-nocase? charMap string', mapExactly, (mapping, value) =>
  foldedTables.tableFor(mapping).apply(toText(value), foldCase(toText(value))),
);
