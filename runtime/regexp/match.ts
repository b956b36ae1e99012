import { List } from '../../vm/values/list.js';
import { detached } from '../../vm/values/pieces.js';

/** How much a caller wants to know about a match. */
export const enum Detail {
  Span,
  GroupTexts,
  GroupPositions,
}

/** Where a pattern matched. Group 0 is the whole match; the others are known as far as the `Detail` asked. */
export class Match {
  /**
   * @param bounds The start and end of each group, or -1.
   * @param texts The text of each group, in place of `bounds`.
   */
  constructor(
    private readonly subject: string,
    readonly start: number,
    readonly end: number,
    private readonly bounds: readonly number[] | undefined = undefined,
    private readonly texts: readonly (string | undefined)[] | undefined = undefined,
  ) {}

  /** Where the search for the next match starts. */
  get resumption(): number {
    return this.end > this.start ? this.end : this.end + 1;
  }

  startOf(group: number): number {
    return group === 0 ? this.start : (this.bounds?.[2 * group] ?? -1);
  }

  endOf(group: number): number {
    return group === 0 ? this.end : (this.bounds?.[2 * group + 1] ?? -1);
  }

  /** Empty for a group that took no part, or does not exist. */
  textOf(group: number): string {
    return detached(this.viewOf(group), this.subject.length);
  }

  /** The same, for text that is not kept as it is. */
  viewOf(group: number): string {
    if (this.texts !== undefined) return this.texts[group] ?? '';
    return this.subject.slice(this.startOf(group), this.endOf(group));
  }

  /** The first and last index, each moved by `shift`; or `-1 -1`. */
  indicesOf(group: number, shift = 0): List {
    const start = this.startOf(group);
    return new List(start < 0 ? [-1, -1] : [start + shift, this.endOf(group) - 1 + shift]);
  }
}

/** How many times a global `RegExp`, which matches no empty text, matches. */
export function countMatches(expression: RegExp, text: string): number {
  let count = 0;
  while (expression.test(text)) count++;
  return count;
}
