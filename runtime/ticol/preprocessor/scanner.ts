/** Reading text a line at a time, without its comments and with its macros replaced. */
import { type Completion, tclError } from '../../../vm/completion.js';

/** What a macro stands for, if it is defined. The name of a predefined one starts with `#`. */
type Macros = (name: string) => string | undefined;

export function preprocessingError(message: string): Completion {
  return tclError(message, 'TICOL', 'PREPROCESS');
}

/**
 * Text in double quotes, or a backslash and what follows it. Both are copied as they are. The closing quote is the first
 * after an even run of backslashes: stepping over each escape would take the engine's stack for every one.
 */
export const VERBATIM = /"[^]*?(?<!\\)(?:\\\\)*"|\\[^]?/y;

/** The same, where a backslash is an ordinary character. */
export const QUOTED = /"[^"]*"|\\/y;

const WORD = /\w+/y;
const PREDEFINED = /#__(?:LINE|FILE|DATE|TIME|HOST|USER)__/y;

export function countNewlines(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

export class Scanner {
  private at = 0;
  /** The line at hand, from 1. */
  line = 1;

  constructor(
    private readonly text: string,
    private readonly verbatim = VERBATIM,
  ) {}

  get isAtEnd(): boolean {
    return this.at >= this.text.length;
  }

  /** Takes what a sticky pattern matches here, if anything. */
  take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return undefined;
    return this.advanceTo(pattern.lastIndex);
  }

  /** Skips the rest of the line, whatever it holds. */
  skipLine(): void {
    const end = this.text.indexOf('\n', this.at);
    this.at = end < 0 ? this.text.length : end;
  }

  /** Takes the rest of the line. Quotes, long comments and backslashes can carry that on over further lines. */
  readLine(macros: Macros): string {
    const { text } = this;
    let line = '';
    let last = ' ';
    while (!this.isAtEnd && text[this.at] !== '\n') {
      const character = text[this.at];
      const name = this.take(character === '#' ? PREDEFINED : WORD);
      if (name !== undefined) {
        line += (last === '$' && character !== '#' ? undefined : macros(name)) ?? name;
        last = name;
      } else if (character === '#' && /^[\t-\r ;]$|^\\\n$/.test(last)) {
        this.skipLine();
      } else {
        line += last = this.readOther(character);
      }
    }
    return line;
  }

  private readOther(character: string): string {
    if (character === '"' || character === '\\') {
      const verbatim = this.take(this.verbatim);
      if (verbatim === undefined) throw preprocessingError('a double quote is never closed');
      return verbatim;
    }
    if (!this.text.startsWith('/*', this.at)) return this.text[this.at++];
    const close = this.text.indexOf('*/', this.at + 2);
    if (close < 0) throw preprocessingError('a /* comment is never closed');
    this.advanceTo(close + 2);
    return ' ';
  }

  private advanceTo(end: number): string {
    const passed = this.text.slice(this.at, end);
    this.line += countNewlines(passed);
    this.at = end;
    return passed;
  }
}
