import { tclError } from '../vm/completion.js';
import { MAX_SYNTAX_NESTING, heedTime } from '../vm/limits.js';
import { readBackslash } from '../vm/values/backslash.js';
import { Char, isSpace, matchBrace } from '../vm/values/list-syntax.js';
import { type ParsedCommand, type ParsedScript, type Part, SyntaxFault, type Word } from './syntax.js';

/** What ends a run of text and substitutions. */
export const enum Until {
  WordEnd,
  Quote,
  Parenthesis,
  TextEnd,
}

const NUMBER =
  /0x[\da-f]+|0b[01]+|0o[0-7]+|(?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?|\d+e[+-]?\d+|0[0-7]*|\d+|inf(?:inity)?|nan(?:\([\da-f ]{1,13}\))?/iy;

export function isNameCharacter(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || (code >= 48 && code <= 57) || code === 95;
}

/** The parser of scripts. Its methods throw a `SyntaxFault`. */
export class Parser {
  at = 0;
  /** How many brackets and other constructs are open. */
  private depth = 0;
  private inBrackets = false;
  /** The commands so far of the bracket that is open outside any other construct. */
  private outermost: ParsedCommand[] | undefined = undefined;
  /** Whether the text ended in a backslash-newline, which asks for another line. */
  private endsContinued = false;

  constructor(readonly text: string) {}

  /** What a number looks like in an expression. */
  get numberToken(): RegExp {
    return NUMBER;
  }

  script(): ParsedScript {
    const commands: ParsedCommand[] = [];
    let start = 0;
    try {
      while (this.skipToCommand()) {
        start = this.at;
        if (commands.push(this.command()) % 1024 === 0) heedTime();
      }
      return { commands, fault: undefined };
    } catch (thrown) {
      if (!(thrown instanceof SyntaxFault)) throw thrown;
      thrown.commandStart = start;
      return { commands, fault: thrown };
    }
  }

  /** Whether the text needs no more lines, as `info complete` has it. */
  isComplete(): boolean {
    const { fault } = this.script();
    return fault === undefined ? !this.endsContinued : !fault.incomplete;
  }

  /** Text for `subst`, which does not substitute the kinds whose initials are in `disabled`. */
  template(disabled: string): { parts: Part[]; fault: SyntaxFault | undefined } {
    const parts: Part[] = [];
    try {
      return { parts: this.parts(Until.TextEnd, disabled, parts), fault: undefined };
    } catch (thrown) {
      if (!(thrown instanceof SyntaxFault)) throw thrown;
      // The commands that were finished before the fault still run, even though their bracket is never closed.
      const commands = this.outermost?.filter(({ to }) => to < this.text.length) ?? [];
      if (commands.length > 0) parts.push({ kind: 'script', commands });
      return { parts, fault: thrown };
    }
  }

  /** Parses something that nests, within the limit. */
  nested<Result>(parse: () => Result): Result {
    if (++this.depth > MAX_SYNTAX_NESTING) {
      const message = `too many nested brackets or parentheses (more than ${MAX_SYNTAX_NESTING})`;
      throw new SyntaxFault(tclError(message, 'TCL', 'LIMIT', 'STACK'), this.at, false);
    }
    const result = parse();
    this.depth--;
    return result;
  }

  /** The code of the next character, or -1 at the end. */
  private get next(): number {
    return this.at < this.text.length ? this.text.charCodeAt(this.at) : -1;
  }

  protected isContinuation(): boolean {
    return this.next === Char.Backslash && this.text[this.at + 1] === '\n';
  }

  private skipBlanks(): void {
    for (;;) {
      const code = this.next;
      if (code !== Char.Newline && isSpace(code)) this.at++;
      else if (this.isContinuation()) this.endsContinued = (this.at += 2) === this.text.length;
      else return;
    }
  }

  /** Skips blank commands and comments. Returns whether a command follows. */
  private skipToCommand(): boolean {
    for (;;) {
      this.skipBlanks();
      const code = this.next;
      if (code === Char.Hash) this.skipComment();
      else if (code === Char.Newline || code === Char.Semicolon) this.at++;
      else return !this.endsCommand(code);
    }
  }

  private skipComment(): void {
    while (this.next !== -1 && this.next !== Char.Newline) {
      if (this.isContinuation()) this.skipBlanks();
      else this.at = Math.min(this.at + (this.next === Char.Backslash ? 2 : 1), this.text.length);
    }
  }

  private endsCommand(code: number): boolean {
    return (
      code === -1 || code === Char.Newline || code === Char.Semicolon || (code === Char.CloseBracket && this.inBrackets)
    );
  }

  private endsWord(code: number): boolean {
    return isSpace(code) || this.endsCommand(code) || (code === Char.Backslash && this.isContinuation());
  }

  private command(): ParsedCommand {
    const from = this.at;
    const words: Word[] = [];
    do {
      words.push(this.word());
      this.skipBlanks();
    } while (!this.endsCommand(this.next));
    return { words, from, to: this.at };
  }

  private word(): Word {
    let expands = this.next === Char.OpenBrace && this.text.startsWith('{*}', this.at);
    if (expands) {
      this.at += 3;
      expands = !this.endsWord(this.next);
      if (!expands) this.at -= 3;
    }
    const opener = this.next;
    const delimited = opener === Char.OpenBrace || opener === Char.Quote;
    const offset = delimited ? this.at + 1 : this.at;
    let joins: number[] | undefined;
    let parts: Part[];
    if (opener !== Char.OpenBrace) parts = delimited ? this.quoted() : this.parts(Until.WordEnd);
    else {
      const raw = this.braced();
      parts = [raw.includes('\\\n') ? joinLines(raw, (joins = [])) : raw];
    }
    if (delimited && !this.endsWord(this.next)) {
      throw this.fault(`extra characters after close-${opener === Char.Quote ? 'quote' : 'brace'}`, this.at, false);
    }
    const text = parts.length === 0 ? '' : parts.length === 1 && typeof parts[0] === 'string' ? parts[0] : undefined;
    const verbatim = text?.length === this.at - offset - (delimited ? 1 : 0);
    return { parts, text, offset, expands, verbatim, joins };
  }

  /** The raw text between the brace at hand and its partner. */
  braced(): string {
    const open = this.at;
    const close = matchBrace(this.text, open);
    if (close < 0) {
      const hint = /\s#[^\n]*\{/.test(this.text.slice(open)) ? ': possible unbalanced brace in comment' : '';
      throw this.fault(`missing close-brace${hint}`, open);
    }
    this.at = close + 1;
    return this.text.slice(open + 1, close);
  }

  /** What stands between the quote at hand and the next. */
  quoted(): Part[] {
    return this.delimited(Until.Quote, 'missing "');
  }

  private delimited(until: Until, message: string): Part[] {
    const open = this.at++;
    const parts = this.parts(until);
    if (this.next === -1) throw this.fault(message, open);
    this.at++;
    return parts;
  }

  protected parts(until: Until, disabled = '', parts: Part[] = []): Part[] {
    const { text } = this;
    let literal = '';
    let from = this.at;
    for (let code = this.next; code !== -1; code = this.next) {
      if (code > Char.CloseBracket) {
        this.at++;
        continue;
      }
      if (until === Until.WordEnd ? this.endsWord(code) : code === CLOSERS[until]) break;
      if (code === Char.Backslash && !disabled.includes('b')) {
        const escape = readBackslash(text, this.at);
        literal += text.slice(from, this.at) + escape.text;
        from = this.at = escape.end;
      } else if (
        code === Char.OpenBracket ? !disabled.includes('c') : this.startsVariable() && !disabled.includes('v')
      ) {
        literal += text.slice(from, this.at);
        if (literal !== '') parts.push(literal);
        parts.push(code === Char.Dollar ? this.variable() : this.substitution());
        literal = '';
        from = this.at;
      } else {
        this.at++;
      }
    }
    literal += text.slice(from, this.at);
    if (literal !== '') parts.push(literal);
    return parts;
  }

  /** Whether a dollar sign is at hand, and is more than itself. */
  startsVariable(): boolean {
    if (this.next !== Char.Dollar) return false;
    const code = this.text.charCodeAt(this.at + 1);
    return (
      isNameCharacter(code) ||
      code === Char.OpenBrace ||
      code === Char.OpenParenthesis ||
      this.text.startsWith('::', this.at + 1)
    );
  }

  variable(): Part {
    const { text } = this;
    const from = ++this.at;
    if (this.next === Char.OpenBrace) {
      const close = text.indexOf('}', from);
      if (close < 0) throw this.fault('missing close-brace for variable name', from);
      this.at = close + 1;
      return { kind: 'variable', name: text.slice(from + 1, close), key: undefined };
    }
    for (;;) {
      if (isNameCharacter(this.next)) this.at++;
      else if (this.next === Char.Colon && text[this.at + 1] === ':') while (text[this.at] === ':') this.at++;
      else break;
    }
    const name = text.slice(from, this.at);
    const isElement = text[this.at] === '(';
    return {
      kind: 'variable',
      name,
      key: isElement ? this.nested(() => this.delimited(Until.Parenthesis, 'missing )')) : undefined,
    };
  }

  /** The script in the brackets at hand. */
  substitution(): Part {
    const open = this.at++;
    const outer = this.inBrackets;
    const commands: ParsedCommand[] = [];
    this.inBrackets = true;
    if (this.depth === 0) this.outermost = commands;
    this.nested(() => {
      while (this.skipToCommand()) commands.push(this.command());
    });
    if (this.next === -1) throw this.fault('missing close-bracket', open);
    this.at++;
    this.inBrackets = outer;
    if (this.depth === 0) this.outermost = undefined;
    return { kind: 'script', commands };
  }

  protected fault(message: string, offset: number, incomplete = true): SyntaxFault {
    return new SyntaxFault(tclError(message), offset, incomplete);
  }
}

const CLOSERS = { [Until.Quote]: Char.Quote, [Until.Parenthesis]: Char.CloseParenthesis, [Until.TextEnd]: -1 };

/** The value of braced text: each backslash-newline becomes a space, whose offset is added to `joins`. */
export function joinLines(raw: string, joins: number[] = []): string {
  let removed = 0;
  return raw.replace(/\\(?:\n[ \t]*|.)/g, (escape, offset: number) => {
    if (escape[1] !== '\n') return escape;
    joins.push(offset - removed);
    removed += escape.length - 1;
    return ' ';
  });
}
