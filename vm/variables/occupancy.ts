/** Finds the buckets of a table that are in use, however many are not. */
export class Occupancy {
  /**
   * The first level has a bit for each bucket, and each other level one for each word of the level before. A bit is set
   * when its bucket is filled, and cleared only when a search finds that empty.
   */
  private readonly levels: Int32Array[] = [];

  constructor(private readonly buckets: readonly unknown[]) {
    for (let size = buckets.length; size > 1;) this.levels.push(new Int32Array((size = (size + 31) >> 5)));
    for (let at = 0; at < buckets.length; at++) if (buckets[at] !== undefined) this.mark(at);
  }

  mark(at: number): void {
    for (const words of this.levels) {
      const word = words[at >> 5];
      words[at >> 5] = word | (1 << at);
      if (word !== 0) return;
      at >>= 5;
    }
  }

  /** The first bucket in use from `at` on, or -1. */
  next(at: number): number {
    while ((at = this.nextMarked(0, at)) >= 0 && this.buckets[at] === undefined) this.clear(at);
    return at;
  }

  private clear(at: number): void {
    for (const words of this.levels) {
      if ((words[at >> 5] &= ~(1 << at)) !== 0) return;
      at >>= 5;
    }
  }

  private nextMarked(level: number, at: number): number {
    if (level === this.levels.length || at >> 5 >= this.levels[level].length) return -1;
    const words = this.levels[level];
    let index = at >> 5;
    let bits = words[index] & (-1 << at);
    if (bits === 0) {
      if ((index = this.nextMarked(level + 1, index + 1)) < 0) return -1;
      bits = words[index];
    }
    return (index << 5) + 31 - Math.clz32(bits & -bits);
  }
}
