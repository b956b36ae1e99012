/** A stable sort of positions by texts: a radix sort on their first symbols, which compares only what those leave tied. */
import type { Interpreter } from '../../vm/interpreter.js';
import { type Comparison, mergeSort, spend } from './merge-sort.js';
import { type Spelling, UNDECIDED } from './text-symbols.js';

/** The symbols kept of each text. */
const WIDTH = 24;
const INSERTION_LIMIT = 12;

export class TextSort {
  private readonly symbols: Uint8Array;
  private readonly spare: number[];
  /** A count for each symbol at each depth. They are 0 between uses. */
  private readonly counts = new Int32Array(WIDTH * (UNDECIDED + 1));

  /** @param isExact Whether texts that are spelt out in full with the same symbols are equal. */
  constructor(
    private readonly interp: Interpreter,
    private readonly positions: number[],
    private readonly compare: Comparison,
    private readonly isExact: boolean,
  ) {
    this.symbols = new Uint8Array(positions.length * WIDTH);
    this.spare = positions.slice();
  }

  /** The texts must be the same before `start`. */
  sortBy(texts: readonly string[], start: number, spell: Spelling): void {
    const { symbols } = this;
    for (let at = 0; at < texts.length; at++) spell(texts[at], start, symbols, at * WIDTH, (at + 1) * WIDTH);
    this.sort(0, texts.length, 0);
  }

  /** Sorts a range whose rows are the same before `depth`. */
  private sort(from: number, to: number, depth: number): void {
    if (to - from <= INSERTION_LIMIT) return this.insertionSort(from, to, depth);
    const { interp, positions, spare, symbols, counts } = this;
    if (depth === WIDTH) return mergeSort(interp, positions, spare, from, to, this.compare);
    spend(interp, to - from);
    const base = depth * (UNDECIDED + 1);
    let lowest = UNDECIDED;
    let highest = 0;
    for (let at = from; at < to; at++) {
      const symbol = symbols[(spare[at] = positions[at]) * WIDTH + depth];
      counts[base + symbol]++;
      if (symbol < lowest) lowest = symbol;
      if (symbol > highest) highest = symbol;
    }
    if (lowest === highest) counts[base + lowest] = to;
    else this.distribute(from, to, depth, lowest, highest);
    for (let symbol = lowest; symbol <= highest; symbol++) {
      const end = counts[base + symbol];
      counts[base + symbol] = 0;
      const isSettled = end - from < 2 || (symbol === 0 && this.isExact);
      if (!isSettled) this.sort(from, end, symbol === 0 || symbol === UNDECIDED ? WIDTH : depth + 1);
      from = end;
    }
  }

  /** Moves the positions back from `spare` by their symbols, and turns each symbol's count into where its run ends. */
  private distribute(from: number, to: number, depth: number, lowest: number, highest: number): void {
    const { positions, spare, symbols, counts } = this;
    const base = depth * (UNDECIDED + 1);
    for (let slot = base + lowest, start = from; slot <= base + highest; slot++) {
      const count = counts[slot];
      counts[slot] = start;
      start += count;
    }
    for (let at = from; at < to; at++) positions[counts[base + symbols[spare[at] * WIDTH + depth]]++] = spare[at];
  }

  private insertionSort(from: number, to: number, depth: number): void {
    const { positions } = this;
    for (let next = from + 1; next < to; next++) {
      const position = positions[next];
      let at = next;
      for (; at > from && this.follows(positions[at - 1], position, depth); at--) positions[at] = positions[at - 1];
      positions[at] = position;
    }
  }

  private follows(left: number, right: number, depth: number): boolean {
    const { symbols } = this;
    for (; depth < WIDTH; depth++) {
      const symbol = symbols[left * WIDTH + depth];
      const other = symbols[right * WIDTH + depth];
      if (symbol !== other) return symbol > other;
      if (symbol === 0 && this.isExact) return false;
      if (symbol === 0 || symbol === UNDECIDED) break;
    }
    return this.compare(left, right) > 0;
  }
}
