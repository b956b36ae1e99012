/** The order in which tclsh lists a hash table. Its manual promises none, but old scripts depend on it. */

const INITIAL_BUCKETS = 4;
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

/** Chains of positions in the keys, each ended by -1. A new entry goes to the head of its chain. */
class Buckets {
  heads = new Array<number>(INITIAL_BUCKETS).fill(-1);
  readonly next: number[] = [];
  private readonly hashes: number[] = [];

  constructor(keys: Iterable<string>, peak: number) {
    for (const key of keys) {
      this.link(this.hashes.push(hashOf(key)) - 1);
      if (this.hashes.length >= LOAD * this.heads.length) this.grow();
    }
    while (peak >= LOAD * this.heads.length) this.grow();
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

/**
 * Keys, given in the order in which they were added, as tclsh would list them. `peak` is the most entries that the
 * table has had. Keys that share a bucket may be in another order if entries were removed while the table grew.
 */
export function inHashOrder(keys: Iterable<string>, peak = 0): string[] {
  const added = Array.from(keys);
  if (added.length < 2) return added;
  const { heads, next } = new Buckets(added, peak);
  const ordered: string[] = [];
  for (const head of heads) for (let entry = head; entry >= 0; entry = next[entry]) ordered.push(added[entry]);
  return ordered;
}

/** The report of `array statistics` and `dict info`, for the table that tclsh would have. */
export function hashStatistics(keys: Iterable<string>, peak = 0): string {
  const { heads, next } = new Buckets(keys, peak);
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
