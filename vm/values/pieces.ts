/**
 * Pieces of strings. The engine makes a piece as a view, which keeps the whole string alive. So a short piece of a
 * long string is copied before a script gets it.
 */

/** From this length on, the engine makes a piece of a string as a view of the whole. */
export const LEAST_VIEW = 13;
/** A shorter string is not worth freeing. It is never itself a view of a long one. */
export const LONG_STRING = 1024;
/** A long piece may keep this many times its own length alive. */
const MAX_WASTE = 16;

/** Of the ways to make the engine copy a string, this alone gives one that compares as fast as any. */
function copyOf(text: string): string {
  return [text[0], text.slice(1)].join('');
}

/** Whether a piece of this length is too short to keep its source alive. */
export function isSliver(length: number, sourceLength: number): boolean {
  return sourceLength >= LONG_STRING && (length < LONG_STRING || length * MAX_WASTE < sourceLength);
}

/** Text that was made from parts of a source, in a form that may be kept. */
export function detached(text: string, sourceLength: number): string {
  return sourceLength >= LONG_STRING && text.length >= LEAST_VIEW && isSliver(text.length, sourceLength)
    ? copyOf(text)
    : text;
}

/** The same for each of many, in place. */
export function detachAll(texts: string[], sourceLength: number): string[] {
  if (sourceLength >= LONG_STRING)
    for (let at = 0; at < texts.length; at++) texts[at] = detached(texts[at], sourceLength);
  return texts;
}

/** The characters from `from` up to `to`, in a form that may be kept. */
export function pieceOf(text: string, from: number, to: number): string {
  return detached(text.slice(from, to), text.length);
}

/** Cuts many pieces from a long string, left to right. Neighbours share one copy, which is several times as fast. */
export class Cutter {
  private window = '';
  private start = 0;
  private end = 0;

  constructor(private readonly text: string) {}

  slice(from: number, to: number): string {
    if (to - from < LEAST_VIEW) return this.text.slice(from, to);
    if (to > this.end) {
      if (to - from > LONG_STRING / 4) return pieceOf(this.text, from, to);
      this.start = from;
      this.end = from + LONG_STRING - 1;
      this.window = copyOf(this.text.slice(from, this.end));
    }
    return this.window.slice(from - this.start, to - this.start);
  }
}
