/** A small seeded generator, so that a seed names the same program everywhere. */
export class Random {
  constructor(seed) {
    this.state = Math.imul(seed, 0x9e3779b1) ^ 0x5bd1e995;
  }

  /** An integer from 0 up to `limit`. */
  below(limit) {
    let bits = (this.state = (this.state + 0x632be5ab) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x7feb352d);
    bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
    return ((bits ^ (bits >>> 16)) >>> 0) % limit;
  }

  chance(percent) {
    return this.below(100) < percent;
  }

  /** One of the choices; a function is called for its result. */
  pick(...choices) {
    const choice = choices[this.below(choices.length)];
    return typeof choice === 'function' ? choice() : choice;
  }

  times(least, most, make) {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }
}
