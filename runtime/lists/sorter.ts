/** A stable sort of positions. Each has a number for a rank, and only equal ranks cost a call to compare. */
import type { Interpreter } from '../../vm/interpreter.js';

/** Orders the keys at two positions, whose ranks are equal. */
export type TieBreak = (left: number, right: number) => number;

export interface Ordering {
  /** For each position. The sort leaves them in sorted order. */
  readonly ranks: number[];
  readonly tieBreak: TieBreak | undefined;
}

const INSERTION_LIMIT = 8;
const RADIX_MINIMUM = 256;
const RADIX_BITS = 11;

/** The positions of the ranks, in sorted order. */
export function sortPositions(interp: Interpreter, { ranks, tieBreak }: Ordering): number[] {
  const positions = new Array<number>(ranks.length);
  for (let at = 0; at < ranks.length; at++) positions[at] = at;
  if (tieBreak !== undefined || ranks.length < RADIX_MINIMUM || !radixSort(interp, ranks, positions)) {
    new MergeSort(interp, ranks, positions, tieBreak).sort(0, ranks.length);
  }
  return positions;
}

function spend(interp: Interpreter, steps: number): void {
  if ((interp.fuel -= steps >> 4) < 0) interp.poll();
}

class MergeSort {
  private readonly spareRanks: number[];
  private readonly sparePositions: number[];

  constructor(
    private readonly interp: Interpreter,
    private readonly ranks: number[],
    private readonly positions: number[],
    private readonly tieBreak: TieBreak | undefined,
  ) {
    this.spareRanks = ranks.slice();
    this.sparePositions = positions.slice();
  }

  /** Splitting at a power of two makes a comparison command see the same calls as in tclsh. */
  sort(from: number, to: number): void {
    if (to - from <= (this.tieBreak === undefined ? INSERTION_LIMIT : 1)) return this.insert(from, to);
    const middle = from + (1 << (31 - Math.clz32(to - from - 1)));
    this.sort(from, middle);
    this.sort(middle, to);
    if (this.ranks[middle - 1] >= this.ranks[middle]) this.merge(from, middle, to);
  }

  private insert(from: number, to: number): void {
    const { ranks, positions } = this;
    for (let next = from + 1; next < to; next++) {
      const rank = ranks[next];
      const position = positions[next];
      let at = next;
      for (; at > from && ranks[at - 1] > rank; at--) {
        ranks[at] = ranks[at - 1];
        positions[at] = positions[at - 1];
      }
      ranks[at] = rank;
      positions[at] = position;
    }
  }

  private merge(from: number, middle: number, to: number): void {
    const { ranks, positions, spareRanks, sparePositions, tieBreak } = this;
    spend(this.interp, to - from);
    for (let at = from; at < middle; at++) {
      spareRanks[at] = ranks[at];
      sparePositions[at] = positions[at];
    }
    for (let left = from, right = middle, at = from; left < middle; at++) {
      const rank = spareRanks[left];
      const takesRight =
        right < to &&
        (ranks[right] < rank ||
          (tieBreak !== undefined && ranks[right] === rank && tieBreak(sparePositions[left], positions[right]) > 0));
      if (takesRight) {
        ranks[at] = ranks[right];
        positions[at] = positions[right++];
      } else {
        ranks[at] = rank;
        positions[at] = sparePositions[left++];
      }
    }
  }
}

/** Sorts ranks that are integers within 32 bits of each other. Returns false, having done nothing, for others. */
function radixSort(interp: Interpreter, ranks: number[], positions: number[]): boolean {
  const count = ranks.length;
  let lowest = Infinity;
  let highest = -Infinity;
  for (let at = 0; at < count; at++) {
    const rank = ranks[at];
    if (!Number.isSafeInteger(rank)) return false;
    if (rank < lowest) lowest = rank;
    if (rank > highest) highest = rank;
  }
  if (highest - lowest >= 2 ** 32) return false;
  // Each entry is two words, side by side for the cache's sake: a rank above the lowest, and its position.
  let source = new Int32Array(2 * count);
  let target = new Int32Array(2 * count);
  for (let at = 0; at < count; at++) {
    source[2 * at] = ranks[at] - lowest;
    source[2 * at + 1] = at;
  }
  for (let shift = 0; highest - lowest >= 2 ** shift; shift += RADIX_BITS) {
    spend(interp, count);
    distribute(source, target, shift);
    [source, target] = [target, source];
  }
  for (let at = 0; at < count; at++) {
    ranks[at] = (source[2 * at] >>> 0) + lowest;
    positions[at] = source[2 * at + 1];
  }
  return true;
}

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
