/** The parser's place among the lexemes. */
import type { TclError } from '../../../api/index.js';
import { quote, syntaxError } from '../errors.js';
import { type Lexeme, lex } from './lexer.js';

export function isSymbol<Symbol extends string>(
  lexeme: Lexeme,
  symbols: readonly Symbol[],
): lexeme is Lexeme & { text: Symbol } {
  return lexeme.kind === 'symbol' && symbols.includes(lexeme.text as Symbol);
}

export class Cursor {
  private readonly lexemes: readonly Lexeme[];
  /** For each `(` that is closed, what follows its `)`. */
  private readonly followers = new Map<Lexeme, Lexeme>();
  private at = 0;

  constructor(
    private readonly source: string,
    private readonly checkLimits: () => void,
  ) {
    this.lexemes = lex(source, checkLimits);
    const open: Lexeme[] = [];
    this.lexemes.forEach((lexeme, at) => {
      if (isSymbol(lexeme, ['('])) open.push(lexeme);
      const opener = isSymbol(lexeme, [')']) ? open.pop() : undefined;
      if (opener !== undefined) this.followers.set(opener, this.lexemes[at + 1]);
    });
  }

  get current(): Lexeme {
    return this.lexemes[this.at];
  }

  /** What follows the group that the current `(` opens. */
  get afterGroup(): Lexeme | undefined {
    return this.followers.get(this.current);
  }

  isFollowedBy(...symbols: string[]): boolean {
    return this.current.kind !== 'end' && isSymbol(this.lexemes[this.at + 1], symbols);
  }

  advance(): Lexeme {
    this.checkLimits();
    return this.lexemes[this.at++];
  }

  /** Steps over the current lexeme if it is one of these. */
  accept<const Symbol extends string>(...symbols: Symbol[]): Symbol | undefined {
    return isSymbol(this.current, symbols) ? (this.advance().text as Symbol) : undefined;
  }

  expect(symbol: string): void {
    if (this.accept(symbol) === undefined) throw this.expected(`"${symbol}"`);
  }

  expected(wanted: string): TclError {
    const { kind, start, end } = this.current;
    const found = kind === 'end' ? 'the end' : quote(this.source.slice(start, end));
    return this.error(`expected ${wanted} but found ${found}`);
  }

  error(problem: string, culprit = this.current): TclError {
    return syntaxError(problem, culprit.start);
  }
}
