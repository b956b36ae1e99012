import type { PairTexts } from './pair-texts.js';
import { type Value, toText } from './value.js';

/** By each varying part in turn: the next table, and at the end the joined text. */
type Table = Map<string | number, Table | string>;

/** Joins to make plainly before a table is worth its memory. */
const WARM_UP = 16;
const MAX_PART_LENGTH = 120;
/** The number of texts at which it is first asked whether the table pays, and the most that one ever holds. */
const TRIAL_SIZE = 1024;
const MAX_SIZE = 1 << 13;
/** After a table has not paid, this many joins are made plainly before another is tried. */
const REST = 200_000;

/** No table has a longer part, and hashing each made a text that grows by joins up to 15 times as slow. */
function isShort(part: string | number): boolean {
  return typeof part === 'number' || part.length <= MAX_PART_LENGTH;
}

/**
 * Makes the text of one word that serves as a name or a key, such as `${object}::count` or `$x,$y`. Equal parts give
 * the very same string again, which the engine has by then flattened and hashed: doing so takes several times as long
 * as finding it here.
 */
export class Joiner {
  private table: Table | undefined = undefined;
  private size = 0;
  private hits = 0;
  /** The joins still to be made plainly. */
  private waiting = WARM_UP;
  private lastPart: Value | undefined = undefined;
  private lastText = '';

  /**
   * @param fixed The text before, between and after the varying parts, of which there are one or two.
   * @param pairs Serves for two integers, if all the fixed text is between them.
   */
  constructor(
    readonly fixed: readonly string[],
    private readonly pairs?: PairTexts,
  ) {}

  /** For listings. */
  get name(): string {
    return this.fixed.join('$');
  }

  joinOne(part: Value): string {
    if (part === this.lastPart) return this.lastText;
    const key = typeof part === 'number' ? part : toText(part);
    const known = isShort(key) ? (this.table?.get(key) as string | undefined) : undefined;
    if (known === undefined) return this.remember(undefined, key, this.fixed[0] + key + this.fixed[1]);
    this.hits++;
    this.lastPart = key;
    return (this.lastText = known);
  }

  joinTwo(left: Value, right: Value): string {
    const isPair =
      typeof left === 'number' && typeof right === 'number' && (left | 0) === left && (right | 0) === right;
    return isPair && this.pairs !== undefined ? this.pairs.of(left, right) : this.joinAny(left, right);
  }

  private joinAny(left: Value, right: Value): string {
    const first = typeof left === 'number' ? left : toText(left);
    const second = typeof right === 'number' ? right : toText(right);
    const table = isShort(first) && isShort(second) ? this.table : undefined;
    const known = (table?.get(first) as Table | undefined)?.get(second) as string | undefined;
    const { fixed } = this;
    if (known === undefined) return this.remember(first, second, fixed[0] + first + fixed[1] + second + fixed[2]);
    this.hits++;
    return known;
  }

  private remember(first: string | number | undefined, last: string | number, text: string): string {
    if (this.waiting > 0) this.waiting--;
    else if (text.length <= MAX_PART_LENGTH) {
      let table = (this.table ??= new Map() as Table);
      if (first !== undefined) {
        if (!table.has(first)) table.set(first, new Map());
        table = table.get(first) as Table;
      }
      table.set(last, text);
      if (++this.size % TRIAL_SIZE === 0) this.review();
    }
    return text;
  }

  private review(): void {
    const pays = this.hits >= this.size;
    if (pays && this.size < MAX_SIZE) return;
    this.table = undefined;
    this.size = this.hits = 0;
    this.waiting = pays ? 0 : REST;
  }
}
