/** The order in which tclsh lists a hash table. Its manual promises none, but old scripts depend on it. */
import { tclHash } from '../../vm/values/text-hash.js';

/** A table grows when it has this many entries for each bucket. */
const LOAD = 3;
const GROWTH = 4;
/** More entries than this are sorted by counting, which takes room for every bucket. */
const INSERTION_LIMIT = 24;
/** Chains of this length or more share the last row of the statistics. */
const LONGEST_COUNTED = 10;

/** How many buckets a table has once it has held `peak` entries. */
function bucketCount(peak: number): number {
  let count = GROWTH;
  while (peak >= LOAD * count) count *= GROWTH;
  return count;
}

/**
 * An entry's place in a table of `buckets`: twice its bucket, plus one if it has been reversed. A new entry goes to the
 * head of its chain, and each growth reverses the chains. So a chain has first the entries that have seen an even
 * number of growths, newest first, and then the others, oldest first.
 */
function placeOf(key: string, earlierPeak: number, buckets: number): number {
  const growths = (Math.clz32(bucketCount(earlierPeak)) - Math.clz32(buckets)) >> 1;
  return 2 * (tclHash(key) & (buckets - 1)) + (growths & 1);
}

/** Sorts items, given oldest first, by their places. Both arrays are used up. */
function arrange<Item>(items: Item[], places: number[], buckets: number): Item[] {
  if (items.length > INSERTION_LIMIT) return distribute(items, places, buckets);
  for (let next = 1; next < items.length; next++) {
    const item = items[next];
    const place = places[next];
    const leastPassed = place + (place & 1);
    let at = next;
    for (; at > 0 && places[at - 1] >= leastPassed; at--) {
      items[at] = items[at - 1];
      places[at] = places[at - 1];
    }
    items[at] = item;
    places[at] = place;
  }
  return items;
}

/** The same by counting. */
function distribute<Item>(items: readonly Item[], places: readonly number[], buckets: number): Item[] {
  // Both places of a bucket are filled from where they meet, outwards.
  const cursors = new Array<number>(2 * buckets).fill(0);
  for (let at = 0; at < places.length; at++) cursors[places[at]]++;
  for (let place = 0, start = 0; place < cursors.length; place += 2) {
    const middle = start + cursors[place];
    start = middle + cursors[place + 1];
    cursors[place] = cursors[place + 1] = middle;
  }
  const ordered = items.slice();
  for (let at = 0; at < places.length; at++) {
    const place = places[at];
    ordered[(place & 1) === 0 ? --cursors[place] : cursors[place]++] = items[at];
  }
  return ordered;
}

/**
 * Keys, given in the order in which they were added, as tclsh would list them. `peak` is the most entries that the
 * table has had. Once entries have been removed, keys that share a bucket may be in another order.
 */
export function inHashOrder(keys: Iterable<string>, peak = 0): string[] {
  const added = Array.from(keys);
  if (added.length < 2) return added;
  const buckets = bucketCount(Math.max(peak, added.length));
  const places: number[] = [];
  for (let at = 0; at < added.length; at++) places.push(placeOf(added[at], at, buckets));
  return arrange(added, places, buckets);
}

/** The report of `array statistics` and `dict info`, for the table that tclsh would have. */
export function hashStatistics(keys: readonly string[], buckets = bucketCount(keys.length)): string {
  const hashes = keys.map(tclHash);
  const lengths = new Array<number>(buckets).fill(0);
  for (const hash of hashes) lengths[hash & (lengths.length - 1)]++;
  const counts = new Array<number>(LONGEST_COUNTED + 1).fill(0);
  let average = 0;
  for (const length of lengths) {
    counts[Math.min(length, LONGEST_COUNTED)]++;
    // Each chain's share is rounded, as in tclsh, and that can show in the last digit.
    if (length > 0) average += ((length + 1) * (length / hashes.length)) / 2;
  }
  return [
    `${hashes.length} entries in table, ${lengths.length} buckets`,
    ...counts.map(
      (count, length) =>
        `number of buckets with ${length}${length < LONGEST_COUNTED ? '' : ' or more'} entries: ${count}`,
    ),
    // C rounds an exact half to the even digit.
    `average search distance for entry: ${(average % 1 === 0.25 ? average - 0.05 : average).toFixed(1)}`,
  ].join('\n');
}
