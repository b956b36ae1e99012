import { Detail, type Match } from './match.js';

/** The `subSpec` of `regsub`. */
export class Template {
  /** What it needs to know about a match. */
  detail = Detail.Span;
  /** Whether it has no `&` and no backslash. */
  isPlain = true;
  /** Text to insert, and the numbers of groups. */
  private readonly pieces: (string | number)[] = [];
  private nativeForm: string | undefined = undefined;

  /** A reference to a group beyond `groupCount` inserts nothing. */
  constructor(
    readonly text: string,
    groupCount: number,
  ) {
    let start = 0;
    for (let at = 0; at < text.length; at++) {
      const char = text[at];
      if (char !== '&' && char !== '\\') continue;
      this.isPlain = false;
      const escaped = char === '&' ? '0' : text.charAt(at + 1);
      const isGroup = escaped >= '0' && escaped <= '9';
      if (!isGroup && escaped !== '&' && escaped !== '\\') continue;
      if (at > start) this.pieces.push(text.slice(start, at));
      if (!isGroup) this.pieces.push(escaped);
      else if (Number(escaped) <= groupCount) this.pieces.push(Number(escaped));
      if (char === '\\') at++;
      start = at + 1;
    }
    if (start < text.length) this.pieces.push(text.slice(start));
    if (this.pieces.some((piece) => typeof piece === 'number' && piece > 0)) this.detail = Detail.GroupTexts;
  }

  fill(match: Match): string {
    let text = '';
    for (const piece of this.pieces) text += typeof piece === 'string' ? piece : match.textOf(piece);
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
