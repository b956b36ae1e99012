/** The order in which tclsh lists a hash table. Its manual promises none, but old scripts depend on it. */
import type { Variable } from '../../vm/variables/variable.js';

/** A table grows when it has this many entries for each bucket. */
const LOAD = 3;
const GROWTH = 4;
/** Chains of this length or more share the last row of the statistics. */
const LONGEST_COUNTED = 10;

/** Tcl's hash, which is of its own form of UTF-8: NUL takes two bytes, and each surrogate three. */
function hashOf(key: string): number {
  let hash = 0;
  for (let at = 0; at < key.length; at++) {
    const code = key.charCodeAt(at);
    if (code >= 0x800) hash = (Math.imul(hash, 81) + (0xe0 | (code >> 12)) * 9 + (0x80 | ((code >> 6) & 63))) | 0;
    else if (code >= 0x80 || code === 0) hash = (Math.imul(hash, 9) + (0xc0 | (code >> 6))) | 0;
    hash = (Math.imul(hash, 9) + (code >= 0x80 || code === 0 ? 0x80 | (code & 63) : code)) | 0;
  }
  return hash;
}

/** Chains of entries, each ended by -1. A new entry goes to the head of its chain, and growing reverses the chains. */
class Buckets {
  heads = [-1, -1, -1, -1];
  readonly next: number[] = [];
  private readonly hashes: number[] = [];

  add(key: string, earlierPeak: number): void {
    this.fit(earlierPeak);
    this.link(this.hashes.push(hashOf(key)) - 1);
  }

  fit(peak: number): this {
    while (peak >= LOAD * this.heads.length) this.grow();
    return this;
  }

  /** The items, one for each entry in the order added, in the order of the chains. */
  arrange<Item>(items: readonly Item[]): Item[] {
    const { heads, next } = this;
    const ordered: Item[] = [];
    for (const head of heads) for (let entry = head; entry >= 0; entry = next[entry]) ordered.push(items[entry]);
    return ordered;
  }

  private link(entry: number): void {
    const bucket = this.hashes[entry] & (this.heads.length - 1);
    this.next[entry] = this.heads[bucket];
    this.heads[bucket] = entry;
  }

  private grow(): void {
    const old = this.heads;
    this.heads = new Array<number>(old.length * GROWTH).fill(-1);
    for (let entry of old) {
      while (entry >= 0) {
        const following = this.next[entry];
        this.link(entry);
        entry = following;
      }
    }
  }
}

function bucketsOf(keys: readonly string[], peak: number): Buckets {
  const buckets = new Buckets();
  keys.forEach((key, earlier) => buckets.add(key, earlier));
  return buckets.fit(Math.max(peak, keys.length));
}

/**
 * Keys, given in the order in which they were added, as tclsh would list them. `peak` is the most entries that the
 * table has had. Once entries have been removed, keys that share a bucket may be in another order.
 */
export function inHashOrder(keys: Iterable<string>, peak = 0): string[] {
  const added = Array.from(keys);
  return bucketsOf(added, peak).arrange(added);
}

/** Some of the entries of a table, given in the order in which they were added, exactly as tclsh would list them. */
export function variablesInHashOrder(variables: readonly Variable[], peak: number): Variable[] {
  if (variables.length < 2) return variables.slice();
  const buckets = new Buckets();
  for (const variable of variables) buckets.add(variable.name, variable.earlierPeak);
  return buckets.fit(peak).arrange(variables);
}

/** The report of `array statistics` and `dict info`, for the table that tclsh would have. */
export function hashStatistics(keys: Iterable<string>, peak = 0): string {
  const { heads, next } = bucketsOf(Array.from(keys), peak);
  const counts = new Array<number>(LONGEST_COUNTED + 1).fill(0);
  let distance = 0;
  for (const head of heads) {
    let length = 0;
    for (let entry = head; entry >= 0; entry = next[entry]) distance += ++length;
    counts[Math.min(length, LONGEST_COUNTED)]++;
  }
  const average = distance / Math.max(next.length, 1);
  return [
    `${next.length} entries in table, ${heads.length} buckets`,
    ...counts.map(
      (count, length) =>
        `number of buckets with ${length}${length < LONGEST_COUNTED ? '' : ' or more'} entries: ${count}`,
    ),
    // C rounds an exact half to the even digit.
    `average search distance for entry: ${(average % 1 === 0.25 ? average - 0.05 : average).toFixed(1)}`,
  ].join('\n');
}
