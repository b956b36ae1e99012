const SIZE = 1 << 14;
/** Pairs to join plainly before the table is worth its memory. */
const WARM_UP = 1000;

/**
 * Recent texts of two integers around a comma, as in `grid($x,$y)`. Giving the same string again saves joining
 * and hashing it, which took a third of the time of a program on such arrays.
 */
export class PairTexts {
  private numbers: Int32Array | undefined = undefined;
  private joined = 0;
  private texts: (string | undefined)[] = [];

  /** Both are 32-bit integers. */
  of(left: number, right: number): string {
    if (this.numbers === undefined && this.joined++ < WARM_UP) return `${left},${right}`;
    const at = (Math.imul(left, 131) + right) & (SIZE - 1);
    const numbers = this.numbers ?? this.allocate();
    const known = this.texts[at];
    if (known !== undefined && numbers[2 * at] === left && numbers[2 * at + 1] === right) return known;
    numbers[2 * at] = left;
    numbers[2 * at + 1] = right;
    return (this.texts[at] = `${left},${right}`);
  }

  private allocate(): Int32Array {
    this.texts = new Array<string | undefined>(SIZE).fill(undefined);
    return (this.numbers = new Int32Array(2 * SIZE));
  }
}
