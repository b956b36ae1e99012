/** Finds the table for a mapping of `string map` that has been used before, or for an equal one. */
import { tclError } from '../../vm/completion.js';
import { toList } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import { MappingTable } from './mapping-table.js';
import { cachedParser } from './parse-cache.js';

const RECENT_COUNT = 8;
/** The most characters of a mapping that is kept after its value has gone. */
const MAX_RECENT_SIZE = 20_000;
/** Many lists are made for one call, and an entry in a `WeakMap` is costly. So only one find in this many makes one. */
const FINDS_PER_ENTRY = 16;

export function pairsOf(mapping: Value): readonly Value[] {
  const items = toList(mapping);
  if (items.length % 2 !== 0) throw tclError('char map list unbalanced', 'TCL', 'OPERATION', 'MAP', 'UNBALANCED');
  return items;
}

function haveTexts(items: readonly Value[], texts: readonly string[]): boolean {
  if (items.length !== texts.length) return false;
  for (let at = 0; at < items.length; at++) if (toText(items[at]) !== texts[at]) return false;
  return true;
}

export class TableCache {
  private readonly byText = cachedParser((text) => this.build(pairsOf(text)));
  private readonly byIdentity = new WeakMap<object, MappingTable>();
  private readonly recent: MappingTable[] = [];
  private built = 0;

  constructor(private readonly nocase: boolean) {}

  tableFor(mapping: Value): MappingTable {
    if (typeof mapping !== 'object') return this.byText(mapping);
    return this.byIdentity.get(mapping) ?? this.byContents(mapping, pairsOf(mapping));
  }

  private byContents(mapping: object, items: readonly Value[]): MappingTable {
    const { recent, byIdentity } = this;
    for (let at = 0; at < recent.length; at++) {
      const table = recent[at];
      if (!haveTexts(items, table.texts)) continue;
      if (++table.finds % FINDS_PER_ENTRY === 0) byIdentity.set(mapping, table);
      return table;
    }
    const table = this.build(items);
    if (table.size <= MAX_RECENT_SIZE) recent[this.built++ % RECENT_COUNT] = table;
    byIdentity.set(mapping, table);
    return table;
  }

  private build(items: readonly Value[]): MappingTable {
    return new MappingTable(items.map(toText), this.nocase);
  }
}
