const SIZE = 1 << 14;
/** Pairs to join plainly before the table is worth its memory. */
const WARM_UP = 1000;
/** How many separators may have a table in one interpreter. */
const MAX_TABLES = 8;

/** Recent texts of two integers around a separator, as in `grid($x,$y)`. Finding one takes no hashing at all. */
export class PairTexts {
  private numbers: Int32Array | undefined = undefined;
  private joined = 0;
  private texts: (string | undefined)[] = [];

  constructor(readonly separator: string) {}

  /** The one among `tables` for a separator, which is added if there is room. */
  static among(tables: PairTexts[], separator: string): PairTexts | undefined {
    const known = tables.find((table) => table.separator === separator);
    return known ?? (tables.length < MAX_TABLES ? tables[tables.push(new PairTexts(separator)) - 1] : undefined);
  }

  /** Both are 32-bit integers. */
  of(left: number, right: number): string {
    if (this.numbers === undefined && this.joined++ < WARM_UP) return left + this.separator + right;
    const at = (Math.imul(left, 131) + right) & (SIZE - 1);
    const numbers = this.numbers ?? this.allocate();
    const known = this.texts[at];
    if (known !== undefined && numbers[2 * at] === left && numbers[2 * at + 1] === right) return known;
    numbers[2 * at] = left;
    numbers[2 * at + 1] = right;
    return (this.texts[at] = left + this.separator + right);
  }

  private allocate(): Int32Array {
    this.texts = new Array<string | undefined>(SIZE).fill(undefined);
    return (this.numbers = new Int32Array(2 * SIZE));
  }
}
