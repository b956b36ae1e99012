/** A stable sort of positions. Each has a number for a rank, and only equal ranks cost a call to compare. */
import type { Interpreter } from '../../vm/interpreter.js';

/** Orders the keys at two positions, whose ranks are equal. */
export type TieBreak = (left: number, right: number) => number;

/** A further rank, from depth 1 on, among the keys whose ranks so far are equal. 0 means that there is no more. */
export type Refinement = (position: number, depth: number) => number;

export interface Ordering {
  /** For each position. The sort moves them with their positions, and leaves equal keys with equal ranks. */
  readonly ranks: number[];
  readonly tieBreak: TieBreak | undefined;
  readonly refine: Refinement | undefined;
  /** Whether a script can see the calls to `tieBreak`, which are then the ones that tclsh makes. All ranks are equal. */
  readonly isObserved: boolean;
}

const INSERTION_LIMIT = 16;
const REFINEMENT_MINIMUM = 3;
const MAX_DEPTH = 16;
const RADIX_MINIMUM = 400;
const RADIX_BITS = 10;
const BUCKET_BITS = 3 * RADIX_BITS;

/** The positions of the ranks, in sorted order. */
export function sortPositions(interp: Interpreter, ordering: Ordering): number[] {
  const sorter = new Sorter(interp, ordering);
  const { ranks, tieBreak, refine, isObserved } = ordering;
  if (!isObserved && ranks.length >= RADIX_MINIMUM) sorter.radixSort();
  else if (!isObserved) sorter.mergeSort(0, ranks.length);
  if (tieBreak !== undefined) sorter.settleTies(0, ranks.length, 1, tieBreak, refine);
  return sorter.positions;
}

class Sorter {
  readonly positions: number[];
  private readonly ranks: number[];
  /** Set only while a run of equal ranks is being sorted. */
  private tieBreak: TieBreak | undefined = undefined;
  private readonly isObserved: boolean;
  private readonly spareRanks: number[];
  private readonly sparePositions: number[];

  constructor(
    private readonly interp: Interpreter,
    { ranks, isObserved }: Ordering,
  ) {
    this.positions = new Array<number>(ranks.length);
    for (let at = 0; at < ranks.length; at++) this.positions[at] = at;
    this.ranks = ranks;
    this.isObserved = isObserved;
    const needsSpares = isObserved || ranks.length > INSERTION_LIMIT;
    this.spareRanks = needsSpares ? ranks.slice() : ranks;
    this.sparePositions = needsSpares ? this.positions.slice() : this.positions;
  }

  /** Sorts into buckets by the leading bits of the ranks, and leaves only each bucket to `mergeSort`. */
  radixSort(): void {
    const { ranks, spareRanks, positions } = this;
    let entries = bucketEntries(ranks);
    if (entries === undefined) return this.mergeSort(0, ranks.length);
    let spare: Int32Array = new Int32Array(entries.length);
    for (let shift = 0; shift < BUCKET_BITS; shift += RADIX_BITS) {
      this.spend(ranks.length);
      distribute(entries, spare, shift);
      [entries, spare] = [spare, entries];
    }
    for (let at = 0; at < ranks.length; at++) ranks[at] = spareRanks[(positions[at] = entries[2 * at + 1])];
    this.sortBuckets(entries);
  }

  private sortBuckets(entries: Int32Array): void {
    const count = this.ranks.length;
    for (let from = 0, to = 1; to <= count; to++) {
      if (to < count && entries[2 * to] === entries[2 * from]) continue;
      if (to - from > 1) this.mergeSort(from, to);
      from = to;
    }
  }

  /** Sorts each run of equal ranks within a range. */
  settleTies(from: number, to: number, depth: number, tieBreak: TieBreak, refine: Refinement | undefined): void {
    const { ranks, positions } = this;
    for (let start = from, end = from + 1; end <= to; end++) {
      if (end < to && ranks[end] === ranks[start]) continue;
      if (refine !== undefined && end - start >= REFINEMENT_MINIMUM && depth < MAX_DEPTH && ranks[start] !== 0) {
        for (let at = start; at < end; at++) ranks[at] = refine(positions[at], depth);
        this.mergeSort(start, end);
        this.settleTies(start, end, depth + 1, tieBreak, refine);
      } else if (end - start > 1) {
        this.tieBreak = tieBreak;
        this.mergeSort(start, end);
        this.tieBreak = undefined;
      }
      start = end;
    }
  }

  /** It splits at a power of two, as tclsh does. */
  mergeSort(from: number, to: number): void {
    if (to - from <= (this.isObserved ? 1 : INSERTION_LIMIT)) return this.insertionSort(from, to);
    const middle = from + (1 << (31 - Math.clz32(to - from - 1)));
    this.mergeSort(from, middle);
    this.mergeSort(middle, to);
    this.spend(to - from);
    if (this.isObserved || this.follows(this.ranks[middle - 1], this.positions[middle - 1], middle)) {
      this.merge(from, middle, to);
    }
  }

  /** Whether an entry belongs after the one that is now at `at`. */
  private follows(rank: number, position: number, at: number): boolean {
    if (rank !== this.ranks[at]) return rank > this.ranks[at];
    return this.tieBreak !== undefined && this.tieBreak(position, this.positions[at]) > 0;
  }

  private insertionSort(from: number, to: number): void {
    const { ranks, positions } = this;
    for (let next = to - 2; next >= from; next--) {
      const rank = ranks[next];
      const position = positions[next];
      let at = next;
      for (; at + 1 < to && this.follows(rank, position, at + 1); at++) {
        ranks[at] = ranks[at + 1];
        positions[at] = positions[at + 1];
      }
      ranks[at] = rank;
      positions[at] = position;
    }
  }

  private merge(from: number, middle: number, to: number): void {
    const { ranks, positions, spareRanks, sparePositions } = this;
    for (let at = from; at < middle; at++) {
      spareRanks[at] = ranks[at];
      sparePositions[at] = positions[at];
    }
    for (let left = from, right = middle, at = from; left < middle; at++) {
      if (right < to && this.follows(spareRanks[left], sparePositions[left], right)) {
        ranks[at] = ranks[right];
        positions[at] = positions[right++];
      } else {
        ranks[at] = spareRanks[left];
        positions[at] = sparePositions[left++];
      }
    }
  }

  private spend(steps: number): void {
    if ((this.interp.fuel -= steps >> 4) < 0) this.interp.poll();
  }
}

/** A bucket and a position for each rank, side by side for the cache's sake. Undefined if the ranks cannot be spread. */
function bucketEntries(ranks: readonly number[]): Int32Array | undefined {
  let lowest = Infinity;
  let highest = -Infinity;
  for (let at = 0; at < ranks.length; at++) {
    if (ranks[at] < lowest) lowest = ranks[at];
    if (ranks[at] > highest) highest = ranks[at];
  }
  const scale = (2 ** BUCKET_BITS - 1) / (highest - lowest);
  if (scale === 0 || !Number.isFinite(scale)) return undefined;
  const entries = new Int32Array(2 * ranks.length);
  for (let at = 0; at < ranks.length; at++) {
    entries[2 * at] = (ranks[at] - lowest) * scale;
    entries[2 * at + 1] = at;
  }
  return entries;
}

/** One stable pass of the radix sort. */
function distribute(source: Int32Array, target: Int32Array, shift: number): void {
  const mask = (1 << RADIX_BITS) - 1;
  const starts = new Int32Array(mask + 2);
  for (let at = 0; at < source.length; at += 2) starts[((source[at] >>> shift) & mask) + 1] += 2;
  for (let digit = 1; digit <= mask; digit++) starts[digit] += starts[digit - 1];
  for (let at = 0; at < source.length; at += 2) {
    const slot = (starts[(source[at] >>> shift) & mask] += 2) - 2;
    target[slot] = source[at];
    target[slot + 1] = source[at + 1];
  }
}
