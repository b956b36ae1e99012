import { heedTimeAt } from '../../../vm/limits.js';
import { type CharacterClass, LAST_CODE, NEWLINE, type Range, caseVariants } from './classes.js';

/** The characters that one atom matches. It does not change once it is parsed. */
export class CharacterSet {
  private readonly listed: Range[] = [];
  private readonly classes: CharacterClass[] = [];
  private latinRanges: readonly Range[] | undefined = undefined;

  constructor(private readonly negated = false) {}

  /** Every character but those added later and, if `lineStop`, the newline. */
  static complement(lineStop: boolean): CharacterSet {
    const set = new CharacterSet(true);
    return lineStop ? set.addRange(NEWLINE, NEWLINE, false) : set;
  }

  addRange(first: number, last: number, nocase: boolean): this {
    this.listed.push([first, last]);
    for (let code = first; nocase && code <= last; code++) {
      heedTimeAt(code);
      for (const variant of caseVariants(code)) {
        if (variant < first || variant > last) this.listed.push([variant, variant]);
      }
    }
    return this;
  }

  addClass(members: CharacterClass): this {
    this.classes.push(members);
    return this;
  }

  get hasClasses(): boolean {
    return this.classes.length > 0;
  }

  /** Its one member, if it is written as a single character. */
  get single(): number | undefined {
    if (this.negated || this.hasClasses || this.listed.length !== 1) return undefined;
    return this.listed[0][0] === this.listed[0][1] ? this.listed[0][0] : undefined;
  }

  /** Equal for sets that are written alike. */
  get key(): string {
    return `${this.negated} ${this.listed.join(' ')} ${this.classes.map((named) => named.members).join(' ')}`;
  }

  has(code: number): boolean {
    for (const range of this.listed) if (range[0] <= code && code <= range[1]) return !this.negated;
    for (const members of this.classes) if (members.has(code)) return !this.negated;
    return this.negated;
  }

  /** All the members, in order, as ranges that do not touch. With `latin`, they are right only within Latin-1. */
  ranges(latin = false): readonly Range[] {
    return latin ? (this.latinRanges ??= this.merged(true)) : this.merged(false);
  }

  private merged(latin: boolean): readonly Range[] {
    let all = this.listed;
    if (all.length === 1 && !this.negated && !this.hasClasses) return all;
    for (const members of this.classes) all = all.concat(members.ranges(latin));
    all = all.toSorted((a, b) => a[0] - b[0]);
    const gaps = gapsBetween(all);
    return this.negated ? gaps : gapsBetween(gaps);
  }
}

function gapsBetween(sorted: readonly Range[]): Range[] {
  const gaps: Range[] = [];
  let next = 0;
  for (let at = 0; at < sorted.length; at++) {
    const { 0: first, 1: last } = sorted[at];
    if (first > next) gaps.push([next, first - 1]);
    next = Math.max(next, last + 1);
  }
  if (next <= LAST_CODE) gaps.push([next, LAST_CODE]);
  return gaps;
}
