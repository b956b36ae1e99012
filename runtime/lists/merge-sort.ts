/** Sorting by comparison. A script can see the comparisons, which are the ones that tclsh makes. */
import type { Interpreter } from '../../vm/interpreter.js';

/** Orders the keys at two positions. */
export type Comparison = (left: number, right: number) => number;

/** Counts the steps of a sort towards the next poll. */
export function spend(interp: Interpreter, steps: number): void {
  if ((interp.fuel -= steps >> 4) < 0) interp.poll();
}

/** Sorts a range of positions stably, using the same range of `spare`. */
export function mergeSort(
  interp: Interpreter,
  positions: number[],
  spare: number[],
  from: number,
  to: number,
  compare: Comparison,
): void {
  if (to - from < 2) return;
  const middle = from + (1 << (31 - Math.clz32(to - from - 1)));
  if (middle - from > 1) mergeSort(interp, positions, spare, from, middle, compare);
  if (to - middle > 1) mergeSort(interp, positions, spare, middle, to, compare);
  spend(interp, to - from);
  for (let at = from; at < middle; at++) spare[at] = positions[at];
  for (let left = from, right = middle, at = from; left < middle; at++) {
    positions[at] = right < to && compare(spare[left], positions[right]) > 0 ? positions[right++] : spare[left++];
  }
}
