/** A stable sort of positions by a number for each. */
import type { Interpreter } from '../../vm/interpreter.js';
import { mergeSort, spend } from './merge-sort.js';

const INSERTION_LIMIT = 24;
const MAX_BUCKET_BITS = 14;
/** Numbers that are still crowded after this many divisions are spread too unevenly for more to help. */
const MAX_DEPTH = 4;

/** Divides the span of the numbers into about as many equal buckets as there are numbers, and each bucket likewise. */
export class NumberSort {
  private readonly spare: number[];

  constructor(
    private readonly interp: Interpreter,
    private readonly positions: number[],
    private readonly numbers: readonly number[],
  ) {
    this.spare = positions.length > INSERTION_LIMIT ? positions.slice() : positions;
  }

  sort(from: number, to: number, depth: number): void {
    if (to - from <= INSERTION_LIMIT) return this.insertionSort(from, to);
    const { interp, positions, numbers } = this;
    let lowest = Infinity;
    let highest = -Infinity;
    for (let at = from; at < to; at++) {
      const number = numbers[positions[at]];
      if (number < lowest) lowest = number;
      if (number > highest) highest = number;
    }
    if (lowest === highest) return;
    const count = Math.min(to - from, 1 << MAX_BUCKET_BITS);
    const scale = (count - 1) / (highest - lowest);
    if (depth === MAX_DEPTH || scale === 0 || scale === Infinity) {
      return mergeSort(interp, positions, this.spare, from, to, (left, right) => +(numbers[left] > numbers[right]));
    }
    spend(interp, to - from);
    this.sortBuckets(from, this.distribute(from, to, count, lowest, scale), depth + 1);
  }

  /** Returns where each bucket ends. */
  private distribute(from: number, to: number, count: number, lowest: number, scale: number): Int32Array {
    const { positions, spare, numbers } = this;
    const ends = new Int32Array(count + 1);
    ends[0] = from;
    for (let at = from; at < to; at++) ends[(((numbers[(spare[at] = positions[at])] - lowest) * scale) | 0) + 1]++;
    for (let bucket = 1; bucket <= count; bucket++) ends[bucket] += ends[bucket - 1];
    for (let at = from; at < to; at++) positions[ends[((numbers[spare[at]] - lowest) * scale) | 0]++] = spare[at];
    return ends;
  }

  private sortBuckets(from: number, ends: Int32Array, depth: number): void {
    for (let bucket = 0; bucket < ends.length; from = ends[bucket++]) {
      if (ends[bucket] - from > INSERTION_LIMIT) this.sort(from, ends[bucket], depth);
      else if (ends[bucket] - from > 1) this.insertionSort(from, ends[bucket]);
    }
  }

  private insertionSort(from: number, to: number): void {
    const { positions, numbers } = this;
    for (let next = from + 1; next < to; next++) {
      const position = positions[next];
      const number = numbers[position];
      let at = next;
      for (; at > from && numbers[positions[at - 1]] > number; at--) positions[at] = positions[at - 1];
      positions[at] = position;
    }
    spend(this.interp, (to - from) * (to - from));
  }
}
