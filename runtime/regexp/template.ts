import { checkItemCount } from '../strings/parse-cache.js';
import { Detail, type Match } from './match.js';

/** A reference to a group, a quoted character, or plain text. */
const PIECE = /(&|\\\d)|\\([&\\])|[^][^&\\]*/g;

/** The `subSpec` of `regsub`. */
export class Template {
  /** What it needs to know about a match. */
  readonly detail: Detail;
  /** Whether it has no `&` and no backslash. */
  readonly isPlain: boolean;
  /** Text to insert, and the numbers of groups. */
  readonly pieces: (string | number)[] = [];
  private nativeForm: string | undefined = undefined;

  /** A reference to a group beyond `groupCount` inserts nothing. */
  constructor(
    readonly text: string,
    groupCount: number,
  ) {
    PIECE.lastIndex = 0;
    for (let found; (found = PIECE.exec(text)) !== null;) {
      const piece = found[1] === undefined ? (found[2] ?? found[0]) : Number(found[1].slice(1));
      if (typeof piece === 'string' || piece <= groupCount) checkItemCount(this.pieces.push(piece));
    }
    this.isPlain = !/[&\\]/.test(text);
    this.detail = this.pieces.some((piece) => typeof piece === 'number' && piece > 0) ? Detail.GroupTexts : Detail.Span;
  }

  fill(match: Match): string {
    let text = '';
    for (const piece of this.pieces) text += typeof piece === 'string' ? piece : match.viewOf(piece);
    return text;
  }

  /** The same for the platform's `replace`. */
  get native(): string {
    return (this.nativeForm ??= this.pieces.map(nativePiece).join(''));
  }
}

function nativePiece(piece: string | number): string {
  if (typeof piece === 'string') return piece.replaceAll('$', '$$$$');
  return piece === 0 ? '$&' : `$0${piece}`;
}
