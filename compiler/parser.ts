/**
 * Most scripts are parsed while this code is still in the JavaScript engine's interpreter, where every character that
 * it looks at and every call is costly. So runs of characters are skipped by sticky patterns, which are quick at once.
 */
import { tclError } from '../vm/completion.js';
import { MAX_SYNTAX_NESTING, heedTime } from '../vm/limits.js';
import { readBackslash } from '../vm/values/backslash.js';
import { Char, matchBrace } from '../vm/values/list-syntax.js';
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

/** By `Until`: text up to the next character that may end it or start a substitution. */
const PLAIN_RUNS = [/[^\t-\r $;[\\\]]*/y, /[^"$[\\]*/y, /[^$)[\\]*/y, /[^$[\\]*/y];
const BLANKS = /[\t\v\f\r ]*/y;
/** Blank commands, and comments without a backslash. The count bounds the engine's stack for backtracking. */
const GAP = /[\t-\r ;]*(?:#[^\n\\]*\n[\t-\r ;]*){0,256}/y;
const COMMENT_RUN = /[^\n\\]*/y;
const NAME_RUN = /(?:::+)?\w*/y;
/** Without one of these, nothing can be left open. */
const OPENER = /["([\\{]/;

/** The code that stands for the end of the text. */
export const END = -1;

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
  private commandCount = 0;

  constructor(readonly text: string) {}

  /** What a number looks like in an expression. */
  get numberToken(): RegExp {
    return NUMBER;
  }

  /** The next command, or undefined at the end of the text. */
  nextCommand(): ParsedCommand | undefined {
    if (!this.skipToCommand()) return undefined;
    const start = this.at;
    try {
      return this.command();
    } catch (thrown) {
      if (thrown instanceof SyntaxFault) thrown.commandStart = start;
      throw thrown;
    }
  }

  script(): ParsedScript {
    const commands: ParsedCommand[] = [];
    try {
      for (let command; (command = this.nextCommand()) !== undefined;) commands.push(command);
      return { commands, fault: undefined };
    } catch (thrown) {
      if (!(thrown instanceof SyntaxFault)) throw thrown;
      return { commands, fault: thrown };
    }
  }

  /** Whether the text needs no more lines, as `info complete` has it. */
  isComplete(): boolean {
    if (!OPENER.test(this.text)) return true;
    try {
      while (this.skipToCommand()) this.command();
      return !this.endsContinued;
    } catch (thrown) {
      if (!(thrown instanceof SyntaxFault)) throw thrown;
      return !thrown.incomplete;
    }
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

  /** Call before parsing something that nests, and `leave` after it. */
  enter(): void {
    if (++this.depth <= MAX_SYNTAX_NESTING) return;
    const message = `too many nested brackets or parentheses (more than ${MAX_SYNTAX_NESTING})`;
    throw new SyntaxFault(tclError(message, 'TCL', 'LIMIT', 'STACK'), this.at, false);
  }

  leave<Result>(parsed: Result): Result {
    this.depth--;
    return parsed;
  }

  /** Skips a match of a sticky pattern that cannot fail, and returns the code of the character after it. */
  private skip(run: RegExp): number {
    const { text } = this;
    run.lastIndex = this.at;
    run.test(text);
    const at = (this.at = run.lastIndex);
    return at < text.length ? text.charCodeAt(at) : END;
  }

  protected isContinuation(): boolean {
    return this.text.startsWith('\\\n', this.at);
  }

  private skipContinuation(): void {
    this.endsContinued = (this.at += 2) === this.text.length;
  }

  /** Skips what separates words, and returns the code of the character after it. */
  private skipBlanks(): number {
    let code = this.skip(BLANKS);
    for (; code === Char.Backslash && this.isContinuation(); code = this.skip(BLANKS)) this.skipContinuation();
    return code;
  }

  /** Skips blank commands and comments. Returns whether a command follows. */
  private skipToCommand(): boolean {
    for (;;) {
      const code = this.skip(GAP);
      if (code === Char.Hash) this.skipComment();
      else if (code === Char.Backslash && this.isContinuation()) this.skipContinuation();
      else return code === Char.CloseBracket ? !this.inBrackets : code !== END;
    }
  }

  private skipComment(): void {
    while (this.skip(COMMENT_RUN) === Char.Backslash) {
      if (this.isContinuation()) this.skipContinuation();
      else this.at = Math.min(this.at + 2, this.text.length);
    }
  }

  private isAtWordEnd(): boolean {
    const { text, at } = this;
    if (at >= text.length) return true;
    const code = text.charCodeAt(at);
    if (code <= Char.Space) return code === Char.Space || (code >= Char.Tab && code <= Char.Return);
    if (code === Char.CloseBracket) return this.inBrackets;
    return code === Char.Semicolon || (code === Char.Backslash && this.isContinuation());
  }

  private command(): ParsedCommand {
    if (++this.commandCount % 1024 === 0) heedTime();
    const { text, at: from, inBrackets } = this;
    const { length } = text;
    const words: Word[] = [];
    let code = text.charCodeAt(from);
    let expands = false;
    do {
      const word = this.word(code, false);
      words.push(word);
      if (word.expands) expands = true;
      // Mostly one space follows, or none.
      let { at } = this;
      code = at < length ? text.charCodeAt(at) : END;
      if (code === Char.Space) code = (this.at = ++at) < length ? text.charCodeAt(at) : END;
      if (code <= Char.Space ? code !== Char.Newline && code !== END : code === Char.Backslash)
        code = this.skipBlanks();
    } while (
      code !== Char.Newline &&
      code !== END &&
      code !== Char.Semicolon &&
      !(code === Char.CloseBracket && inBrackets)
    );
    return { words, from, to: this.at, expands };
  }

  /** The word at hand, whose first character is `opener`. */
  private word(opener: number, expands: boolean): Word {
    if (opener === Char.OpenBrace) return this.bracedWord(expands);
    if (opener === Char.Quote) return this.quotedWord(expands);
    const offset = this.at;
    let parts: Part[];
    if (opener === Char.OpenBracket || (opener === Char.Dollar && this.startsVariable())) {
      parts = [opener === Char.Dollar ? this.variable() : this.substitution()];
      if (!this.isAtWordEnd()) this.parts(Until.WordEnd, '', parts);
      return { parts, text: undefined, offset, expands, verbatim: false, joins: undefined };
    }
    if (this.skip(PLAIN_RUNS[Until.WordEnd]) <= Char.Space || this.isAtWordEnd()) {
      const text = this.text.slice(offset, this.at);
      parts = [text];
      return { parts, text, offset, expands, verbatim: true, joins: undefined };
    }
    this.at = offset;
    return wordOf(this.parts(Until.WordEnd), offset, this.at, expands);
  }

  private bracedWord(expands: boolean): Word {
    const offset = this.at + 1;
    const raw = this.braced();
    if (!this.isAtWordEnd()) {
      if (raw === '*' && !expands) return this.word(this.text.charCodeAt(this.at), true);
      throw this.fault('extra characters after close-brace', this.at, false);
    }
    const joins = raw.includes('\\\n') ? [] : undefined;
    const text = joins === undefined ? raw : joinLines(raw, joins);
    const parts = [text];
    return { parts, text, offset, expands, verbatim: text.length === raw.length, joins };
  }

  private quotedWord(expands: boolean): Word {
    const offset = this.at + 1;
    const parts = this.quoted();
    if (!this.isAtWordEnd()) throw this.fault('extra characters after close-quote', this.at, false);
    return wordOf(parts, offset, this.at - 1, expands);
  }

  /** The raw text between the brace at hand and its partner. */
  braced(): string {
    const { text, at: open } = this;
    const close = matchBrace(text, open);
    if (close < 0) {
      const hint = hasBraceInComment(text, open) ? ': possible unbalanced brace in comment' : '';
      throw this.fault(`missing close-brace${hint}`, open);
    }
    this.at = close + 1;
    return text.slice(open + 1, close);
  }

  /** What stands between the quote at hand and the next. */
  quoted(): Part[] {
    return this.delimited(Until.Quote, 'missing "');
  }

  private delimited(until: Until, message: string): Part[] {
    const open = this.at++;
    const parts = this.parts(until);
    if (this.at === this.text.length) throw this.fault(message, open);
    this.at++;
    return parts;
  }

  protected parts(until: Until, disabled = '', parts: Part[] = []): Part[] {
    const { text } = this;
    const run = PLAIN_RUNS[until];
    let literal = '';
    let from = this.at;
    for (;;) {
      const code = this.skip(run);
      const { at } = this;
      if (code === Char.Dollar || code === Char.OpenBracket) {
        if (code === Char.Dollar ? disabled.includes('v') || !this.startsVariable() : disabled.includes('c')) {
          this.at++;
          continue;
        }
        if (from < at || literal !== '') parts.push(literal + text.slice(from, at));
        parts.push(code === Char.Dollar ? this.variable() : this.substitution());
        literal = '';
        from = this.at;
      } else if (until === Until.WordEnd ? this.isAtWordEnd() : code !== Char.Backslash) {
        if (from < at || literal !== '') parts.push(literal + text.slice(from, at));
        return parts;
      } else if (code === Char.Backslash && !disabled.includes('b')) {
        const escape = readBackslash(text, at);
        literal += text.slice(from, at) + escape.text;
        from = this.at = escape.end;
      } else {
        this.at++;
      }
    }
  }

  /** Whether the dollar sign at hand is more than itself. */
  startsVariable(): boolean {
    const { text, at } = this;
    if (at + 1 >= text.length) return false;
    const code = text.charCodeAt(at + 1);
    return (
      isNameCharacter(code) || code === Char.OpenBrace || code === Char.OpenParenthesis || text.startsWith('::', at + 1)
    );
  }

  variable(): Part {
    const { text } = this;
    const from = ++this.at;
    let code = this.skip(NAME_RUN);
    if (code === Char.OpenBrace && this.at === from) return this.bracedVariable();
    while (code === Char.Colon && text.startsWith('::', this.at)) code = this.skip(NAME_RUN);
    const name = text.slice(from, this.at);
    return { kind: 'variable', name, key: code === Char.OpenParenthesis ? this.key() : undefined };
  }

  private bracedVariable(): Part {
    const { text, at: open } = this;
    const close = text.indexOf('}', open);
    if (close < 0) throw this.fault('missing close-brace for variable name', open);
    this.at = close + 1;
    return { kind: 'variable', name: text.slice(open + 1, close), key: undefined };
  }

  private key(): Part[] {
    this.enter();
    return this.leave(this.delimited(Until.Parenthesis, 'missing )'));
  }

  /** The script in the brackets at hand. */
  substitution(): Part {
    const open = this.at++;
    const { text, inBrackets: outer, depth } = this;
    const commands: ParsedCommand[] = [];
    this.inBrackets = true;
    if (depth === 0) this.outermost = commands;
    this.enter();
    while (this.skipToCommand()) {
      commands.push(this.command());
      if (this.at < text.length && text.charCodeAt(this.at) === Char.CloseBracket) break;
    }
    if (this.at === text.length) throw this.fault('missing close-bracket', open);
    this.at++;
    this.inBrackets = outer;
    if (depth === 0) this.outermost = undefined;
    return this.leave({ kind: 'script', commands });
  }

  protected fault(message: string, offset: number, incomplete = true): SyntaxFault {
    return new SyntaxFault(tclError(message), offset, incomplete);
  }
}

/** The word that is written between two offsets. */
function wordOf(parts: Part[], offset: number, end: number, expands: boolean): Word {
  const text = parts.length === 0 ? '' : parts.length === 1 && typeof parts[0] === 'string' ? parts[0] : undefined;
  return {
    parts,
    text,
    offset,
    expands,
    verbatim: text !== undefined && text.length === end - offset,
    joins: undefined,
  };
}

/** Whether something after `from` looks like a comment with an open brace in it. */
function hasBraceInComment(text: string, from: number): boolean {
  const comment = /\s#[^\n{]*/g;
  for (comment.lastIndex = from; comment.test(text);) if (text.startsWith('{', comment.lastIndex)) return true;
  return false;
}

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
