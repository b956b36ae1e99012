import { type Completion, abbreviate, tclError } from '../vm/completion.js';
import { head, tail } from '../vm/values/clipping.js';
import { isSpace } from '../vm/values/list-syntax.js';
import { parseBooleanWord } from '../vm/values/number.js';
import { type Parser, isNameCharacter, joinLines } from './parser.js';
import { type Expression, type Part, SyntaxFault } from './syntax.js';

/** The binary operators, loosest first. */
const LEVELS = ['||', '&&', '|', '^', '&', '== != eq ne in ni', '< > <= >=', '<< >>', '+ -', '* / %', '**'];
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.split(' ').map((operator) => [operator, index + 1])));

const SYMBOL = /\*\*|<<|>>|[<>=!]=|&&|\|\||[-+*/%<>&|^~!?:,()]|(?:eq|ne|in|ni)(?![a-zA-Z])/y;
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
    if (!this.accept('?')) return test;
    return this.parser.nested(() => {
      const then = this.conditional();
      if (!this.accept(':')) throw this.startsOperand() ? this.missing('operator') : this.missing('operator ":"');
      return { kind: 'conditional', test, then, otherwise: this.conditional() };
    });
  }

  private binary(loosest: number): Expression {
    let left = this.unary();
    for (;;) {
      const operator = this.token;
      const precedence = PRECEDENCE.get(operator) ?? 0;
      if (precedence < loosest) return left;
      this.advance();
      const right = operator === '**' ? this.parser.nested(() => this.binary(precedence)) : this.binary(precedence + 1);
      left = { kind: 'binary', operator, left, right };
    }
  }

  private unary(): Expression {
    const operator = this.token;
    if (operator !== '-' && operator !== '+' && operator !== '~' && operator !== '!') return this.primary();
    this.advance();
    return { kind: 'unary', operator, operand: this.parser.nested(() => this.unary()) };
  }

  private primary(): Expression {
    const { token } = this;
    const text = this.text.slice(this.start, this.end);
    if (token === 'literal' || token === 'substitution') {
      const parts = token === 'literal' ? [text] : this.substitution(text);
      this.advance();
      return { kind: 'operand', parts };
    }
    if (token !== '(' && token !== 'function') throw this.missingOperand();
    this.advance();
    return this.parser.nested(() => (token === '(' ? this.group() : this.call(text)));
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

  private substitution(opener: string): Part[] {
    const { parser } = this;
    parser.at = this.start;
    if (opener === '$' && !parser.startsVariable()) throw this.error('invalid character "$"', ['BADCHAR']);
    let parts: Part[];
    if (opener === '"') parts = parser.quoted();
    else if (opener === '{') parts = [joinLines(parser.braced())];
    else parts = [opener === '$' ? parser.variable() : parser.substitution()];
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

  private skipSpace(at: number): number {
    for (;;) {
      if (isSpace(this.text.charCodeAt(at))) at++;
      else if (this.text[at] === '\\' && this.text[at + 1] === '\n') at += 2;
      else return at;
    }
  }

  /** Where a match of the pattern at `at` ends, or 0. */
  private match(pattern: RegExp, at: number): number {
    pattern.lastIndex = at;
    return pattern.test(this.text) ? pattern.lastIndex : 0;
  }

  private advance(): void {
    const { text } = this;
    const start = (this.start = this.skipSpace(this.end));
    this.previous = this.token;
    if (start >= text.length) {
      this.token = 'end';
      this.end = start;
    } else if ('$["{'.includes(text[start])) {
      this.token = 'substitution';
      this.end = start + 1;
    } else if ((this.end = this.match(SYMBOL, start)) > 0) {
      this.token = text.slice(start, this.end);
    } else {
      this.token =
        (this.end = this.match(this.parser.numberToken, start)) > 0 && this.numberEndsHere()
          ? 'literal'
          : this.bareword();
    }
  }

  /** A number that runs on into letters is the start of a bareword, unless those are an operator. */
  private numberEndsHere(): boolean {
    if (!isNameCharacter(this.text.charCodeAt(this.end))) return true;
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
    if (text[this.skipSpace(this.end)] === '(') return 'function';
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
