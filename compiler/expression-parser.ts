import { type Completion, abbreviate, tclError } from '../vm/completion.js';
import { head, tail } from '../vm/values/clipping.js';
import { Char } from '../vm/values/list-syntax.js';
import { parseBooleanWord } from '../vm/values/number.js';
import { END, type Parser, isNameCharacter, joinLines } from './parser.js';
import { type Expression, type Part, SyntaxFault } from './syntax.js';

/** The binary operators, loosest first. */
const LEVELS = ['||', '&&', '|', '^', '&', '== != eq ne in ni', '< > <= >=', '<< >>', '+ -', '* / %', '**'];
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.split(' ').map((operator) => [operator, index + 1])));

const SYMBOL = /\*\*|<<|>>|[<>=!]=|&&|\|\||[-+*/%<>&|^~!?:,()]|(?:eq|ne|in|ni)(?![a-zA-Z])/y;
const SPACES = /[\t-\r ]*/y;
const BAREWORD = /[a-zA-Z\d]\w*/y;
/** How much of the text on each side of an error its message quotes. */
const CONTEXT = 25;

/** An operator or punctuation mark is its own kind. */
type Token = 'end' | 'literal' | 'function' | 'substitution' | (string & {});

/** Parses the whole of a parser's text as an expression. It throws a Tcl error. */
export function parseExpression(parser: Parser): Expression {
  return new ExpressionParser(parser).whole();
}

class ExpressionParser {
  private readonly text: string;
  private token: Token = 'start';
  private previous: Token = 'start';
  /** That of the token as a binary operator, or else 0. */
  private precedence = 0;
  /** The token's extent. That of a substitution is its first character, until it is parsed. */
  private start = 0;
  private end = 0;

  constructor(private readonly parser: Parser) {
    this.text = parser.text;
  }

  whole(): Expression {
    try {
      this.advance();
      const expression = this.conditional();
      this.close('end');
      return expression;
    } catch (thrown) {
      if (!(thrown instanceof SyntaxFault)) throw thrown;
      if (thrown.error.errorCode !== undefined) throw thrown.error;
      this.start = thrown.offset;
      this.end = thrown.offset + (thrown.incomplete ? 1 : 0);
      throw this.error(String(thrown.error.value), thrown.incomplete ? ['UNBALANCED'] : []);
    }
  }

  private conditional(): Expression {
    const test = this.binary(1);
    if (this.token !== '?') return test;
    this.open();
    const then = this.conditional();
    if (!this.accept(':')) throw this.startsOperand() ? this.missing('operator') : this.missing('operator ":"');
    return this.parser.leave({ kind: 'conditional', test, then, otherwise: this.conditional() });
  }

  private binary(loosest: number): Expression {
    let left = this.operand();
    while (this.precedence >= loosest) {
      const { token: operator, precedence } = this;
      let right: Expression;
      if (operator === '**') {
        this.open();
        right = this.parser.leave(this.binary(precedence));
      } else {
        this.advance();
        right = this.binary(precedence + 1);
      }
      left = { kind: 'binary', operator, left, right };
    }
    return left;
  }

  private operand(): Expression {
    const { token, parser, start, end } = this;
    if (token === 'substitution' || token === 'literal') {
      const parts = token === 'literal' ? [this.text.slice(start, end)] : this.substitution();
      this.advance();
      return { kind: 'operand', parts };
    }
    const isUnary = token === '!' || token === '-' || token === '+' || token === '~';
    if (!isUnary && token !== '(' && token !== 'function') throw this.missingOperand();
    this.open();
    if (isUnary) return parser.leave({ kind: 'unary', operator: token, operand: this.operand() });
    return parser.leave(token === '(' ? this.group() : this.call(this.text.slice(start, end)));
  }

  /** Passes a token after which something nests. */
  private open(): void {
    this.advance();
    this.parser.enter();
  }

  private group(): Expression {
    const inner = this.conditional();
    this.close(')');
    return inner;
  }

  private call(name: string): Expression {
    const args: Expression[] = [];
    this.advance();
    if (this.token !== ')') {
      do args.push(this.conditional());
      while (this.accept(','));
    }
    this.close(')');
    return { kind: 'call', name, args };
  }

  private substitution(): Part[] {
    const { parser } = this;
    const opener = this.text.charCodeAt((parser.at = this.start));
    if (opener === Char.Dollar && !parser.startsVariable()) throw this.error('invalid character "$"', ['BADCHAR']);
    let parts: Part[];
    if (opener === Char.Quote) parts = parser.quoted();
    else if (opener === Char.OpenBrace) parts = [joinLines(parser.braced())];
    else parts = [opener === Char.Dollar ? parser.variable() : parser.substitution()];
    this.end = parser.at;
    return parts;
  }

  private accept(token: Token): boolean {
    if (this.token !== token) return false;
    this.advance();
    return true;
  }

  /** Expects the token that ends a complete expression. */
  private close(token: ')' | 'end'): void {
    if (this.token === token) return token === 'end' ? undefined : this.advance();
    if (this.startsOperand()) throw this.missing('operator');
    if (this.token === 'end') throw this.error('unbalanced open paren', ['UNBALANCED']);
    if (this.token === ')') throw this.error('unbalanced close paren', ['UNBALANCED']);
    if (this.token === ',') throw this.error('unexpected "," outside function argument list', ['SURPRISE']);
    this.advance();
    this.conditional();
    throw this.error('unexpected operator ":" without preceding "?"', ['SURPRISE']);
  }

  private startsOperand(): boolean {
    return ['literal', 'substitution', 'function', '(', '~', '!'].includes(this.token);
  }

  // Tokens.

  private skipSpace(from: number): number {
    let at = this.match(SPACES, from);
    while (this.text.startsWith('\\\n', at)) at = this.match(SPACES, at + 2);
    return at;
  }

  /** Where a match of the pattern at `at` ends, or 0. */
  private match(pattern: RegExp, at: number): number {
    pattern.lastIndex = at;
    return pattern.test(this.text) ? pattern.lastIndex : 0;
  }

  private advance(): void {
    const { text } = this;
    const { length } = text;
    // Mostly one space comes first, or none.
    let start = this.end;
    let code = start < length ? text.charCodeAt(start) : END;
    if (code === Char.Space) code = ++start < length ? text.charCodeAt(start) : END;
    if (code <= Char.Space ? code !== END : code === Char.Backslash) {
      start = this.skipSpace(start);
      code = start < length ? text.charCodeAt(start) : END;
    }
    this.start = start;
    this.previous = this.token;
    this.precedence = 0;
    if (code === END) {
      this.token = 'end';
      this.end = start;
    } else if (code === Char.Dollar || code === Char.OpenBracket || code === Char.Quote || code === Char.OpenBrace) {
      this.token = 'substitution';
      this.end = start + 1;
    } else if ((code < Char.Zero || code > Char.Nine) && (this.end = this.match(SYMBOL, start)) > 0) {
      this.token = text.slice(start, this.end);
      this.precedence = PRECEDENCE.get(this.token) ?? 0;
    } else {
      this.end = this.match(this.parser.numberToken, start);
      this.token = this.end > 0 && this.numberEndsHere() ? 'literal' : this.bareword();
    }
  }

  /** A number that runs on into letters is the start of a bareword, unless those are an operator. */
  private numberEndsHere(): boolean {
    if (this.end === this.text.length || !isNameCharacter(this.text.charCodeAt(this.end))) return true;
    return /\W/.test(this.text.slice(this.start, this.end)) || this.match(SYMBOL, this.end) > 0;
  }

  private bareword(): Token {
    const { text, start } = this;
    this.end = this.match(BAREWORD, start);
    if (this.end === 0) {
      this.end = start + 1;
      if (text[start] === '=') throw this.error('incomplete operator "="', ['PARTOP']);
      throw this.error(`invalid character "${text[start]}"`, ['BADCHAR']);
    }
    const word = text.slice(start, this.end);
    if (text.startsWith('(', this.skipSpace(this.end))) return 'function';
    if (parseBooleanWord(word) !== undefined) return 'literal';
    const shown = shorten(word);
    const base = /^0(?:b(?![01])|b[01]+\d)/.test(word)
      ? 'binary'
      : /^0(?:o(?![0-7])|o[0-7]+[89]|[0-7]*[89])/.test(word)
        ? 'octal'
        : '';
    const hint = base === '' ? '' : ` (invalid ${base} number?)`;
    const advice = `;\nshould be "$${shown}" or "{${shown}}" or "${shown}(...)" or ...${hint}`;
    throw this.error(
      `invalid bareword "${shown}"`,
      base === '' ? ['BAREWORD'] : ['BADNUMBER', base.toUpperCase()],
      advice,
    );
  }

  // Errors.

  private missingOperand(): Completion {
    const { token, previous } = this;
    if (token === 'end' && previous === 'start') return this.error('empty expression', ['EMPTY']);
    if (token === 'end' && previous === '(') return this.error('unbalanced open paren', ['UNBALANCED']);
    if (token === ')' && previous === 'start') return this.error('unbalanced close paren', ['UNBALANCED']);
    if (token === ')' && previous === '(') return this.marked('empty subexpression', 'EMPTY');
    if (token === ',' && previous === '(') return this.marked('missing function argument', 'UNBALANCED');
    return this.missing((token === ')' || token === 'end') && previous === ',' ? 'function argument' : 'operand');
  }

  private missing(what: string): Completion {
    return this.marked(`missing ${what}`, 'MISSING');
  }

  private marked(message: string, code: string): Completion {
    this.end = this.start;
    return this.error(`${message} at _@_`, [code], '', '_@_');
  }

  private error(message: string, code: string[], advice = '', mark = ''): Completion {
    const { text, start, end } = this;
    const passed = text.slice(0, start);
    const before = isShort(passed) ? passed : `...${tail(passed, CONTEXT - 3)}`;
    const quoted = before + shorten(text.slice(start, end)) + mark + shorten(text.slice(end));
    const errorCode = code.length > 0 ? ['TCL', 'PARSE', 'EXPR', ...code] : [];
    const error = tclError(`${message}\nin expression "${quoted}"${advice}`, ...errorCode);
    return error.note(`parsing expression "${shorten(text)}"`);
  }
}

function isShort(text: string): boolean {
  return head(text, CONTEXT - 1).length === text.length;
}

function shorten(text: string): string {
  return isShort(text) ? text : abbreviate(text, CONTEXT - 3);
}
