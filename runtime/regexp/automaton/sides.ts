/** What constraints can see on either side of a position. */
import { NEWLINE, WORD } from '../syntax/classes.js';
import type { Constraint } from '../syntax/tree.js';

export const enum Side {
  Other,
  Word,
  Newline,
  /** The start or the end of the text. */
  Edge,
  /** The start of a search that resumes in the middle of a line. What came before it is hidden. */
  Resumption,
}

export const SIDES = [Side.Other, Side.Word, Side.Newline, Side.Edge, Side.Resumption];

export function sideOf(code: number): Side {
  return code === NEWLINE ? Side.Newline : WORD.has(code) ? Side.Word : Side.Other;
}

/** What precedes a search from `from`. */
export function originSide(text: string, from: number): Side {
  return from === 0 || text.charCodeAt(from - 1) === NEWLINE ? Side.Edge : Side.Resumption;
}

export function holds(constraint: Constraint, before: Side, after: Side): boolean {
  switch (constraint) {
    case 'textStart':
      return before >= Side.Edge;
    case 'firstLineStart':
      return before === Side.Edge;
    case 'lineStart':
      return before === Side.Edge || before === Side.Newline;
    case 'textEnd':
      return after === Side.Edge;
    case 'lineEnd':
      return after === Side.Edge || after === Side.Newline;
    case 'wordStart':
      return before !== Side.Word && after === Side.Word;
    case 'wordEnd':
      return before === Side.Word && after !== Side.Word;
    case 'wordEdge':
      return (before === Side.Word) !== (after === Side.Word);
    case 'notWordEdge':
      return (before === Side.Word) === (after === Side.Word);
  }
}
