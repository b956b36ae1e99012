import type { Bytecode } from '../bytecode.js';
import type { List } from './list.js';

/** Text from a script, or a whole script. It knows where it was written, and keeps what it has been parsed into. */
export class Literal {
  list: List | undefined = undefined;
  /** The code that it was last compiled to: as a script, an expression, a template or the body of a command. */
  code: Bytecode | undefined = undefined;
  /** The code that it was last compiled to as the body of a proc, lambda or method. */
  bodyCode: Bytecode | undefined = undefined;
  /** How often it has been evaluated without being compiled. */
  runs = 0;
  /** What else a command has parsed it into, such as a lambda. */
  parsed: object | undefined = undefined;
  /** The path of the file, on a literal that is a file's whole text. */
  file: string | undefined = undefined;
  /** Set on the whole text of a protected script, whose commands are never shown. */
  isProtected = false;
  private knownBreaks: number[] | undefined = undefined;

  /**
   * @param parent The text that this was a word of; undefined for a file, and for text made at run time.
   * @param offset Where it starts in the parent.
   * @param joins Offsets at which a backslash-newline of the parent became a space.
   */
  constructor(
    readonly text: string,
    readonly parent: Literal | undefined = undefined,
    readonly offset = 0,
    readonly joins: readonly number[] | undefined = undefined,
  ) {}

  toString(): string {
    return this.text;
  }

  /** The outermost text that this is part of. */
  get root(): Literal {
    return this.parent?.root ?? this;
  }

  /** The offsets of its line breaks. */
  private get breaks(): number[] {
    return (this.knownBreaks ??= Array.from(this.text.matchAll(/\n/g), (match) => match.index));
  }

  /** The line of an offset, from 1, counting this text's own line breaks. */
  lineAt(offset: number): number {
    return 1 + countBelow(this.breaks, offset);
  }

  textOfLine(line: number): string {
    const { breaks, text } = this;
    return text.slice(line > 1 ? (breaks[line - 2] ?? text.length) + 1 : 0, breaks[line - 1]);
  }

  /** The line of an offset as the author saw it, within `ancestor` or else the outermost text. */
  writtenLineAt(offset: number, ancestor?: Literal): number {
    const line = this.lineAt(offset) + this.joinsBetween(0, offset);
    if (this === ancestor || this.parent === undefined) return line;
    return this.parent.writtenLineAt(this.offset, ancestor) - 1 + line;
  }

  /** The outermost braces have made the joins for all the text within them. */
  private joinsBetween(from: number, to: number): number {
    if (this.joins !== undefined) return countBelow(this.joins, to) - countBelow(this.joins, from);
    return this.parent?.joinsBetween(this.offset + from, this.offset + to) ?? 0;
  }
}

function countBelow(sorted: readonly number[], limit: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
