/** Splits the text of a predicate into lexemes. */
import { quote, syntaxError } from '../errors.js';
import { isNameCharacter, isReserved, numberEnd } from './words.js';

export interface Lexeme {
  /** A `symbol` is punctuation or a reserved word. A `word` is a plain name, and a `key` one with `#` or an escape. */
  readonly kind: 'symbol' | 'word' | 'key' | 'variable' | 'aggregate' | 'number' | 'string' | 'end';
  /** Without quotes, escapes or prefix. A symbol has its canonical spelling. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const SPACE = /\s*/y;
const PUNCTUATION = /[=!<>:]=|=[<>]|<>|&&|\|\||\*\*|[-+*/=<>!(){}[\],.:]/y;
const HYPHENATED = /UTI-(?:EQUALS|CONFORMS-TO)(?!\w)/iy;
const CODE_ESCAPE = /\\(?:[0-7]{3}|x[\da-f]{2}|u[\da-f]{4})/iy;

const ESCAPES: Readonly<Record<string, string>> = { '\\': '\\', "'": "'", '"': '"', n: '\n', t: '\t', r: '\r' };

const SYNONYMS: Readonly<Record<string, string>> = {
  '=': '==',
  '<>': '!=',
  '=<': '<=',
  '=>': '>=',
  '&&': 'AND',
  '||': 'OR',
  '!': 'NOT',
  SOME: 'ANY',
  YES: 'TRUE',
  NO: 'FALSE',
  NIL: 'NULL',
};

type Content = readonly [kind: Lexeme['kind'], text: string];

function symbol(spelling: string): Content {
  return ['symbol', SYNONYMS[spelling] ?? spelling];
}

class Lexer {
  private at = 0;

  constructor(private readonly source: string) {}

  next(): Lexeme {
    this.take(SPACE);
    const start = this.at;
    const [kind, text] = this.content();
    return { kind, text, start, end: this.at };
  }

  private content(): Content {
    const first = this.character();
    if (first === '') return ['end', ''];
    if (first === '"' || first === "'") return ['string', this.string(first)];
    if (first === '$') return ['variable', this.prefixedName()];
    if (first === '@') return ['aggregate', this.prefixedName()];
    if (first === '#') return ['key', this.prefixedName()];
    const number = this.source.slice(this.at, (this.at = numberEnd(this.source, this.at)));
    if (number !== '') return ['number', number];
    const spelling = this.take(PUNCTUATION) ?? this.take(HYPHENATED);
    return spelling === undefined ? this.word() : symbol(spelling.toUpperCase());
  }

  private word(): Content {
    const start = this.at;
    const name = this.name();
    if (name === '') throw syntaxError(this.strayCharacter(), start);
    if (name.length < this.at - start) return ['key', name];
    return isReserved(name) ? symbol(name.toUpperCase()) : ['word', name];
  }

  private strayCharacter(): string {
    const character = this.character();
    return character === '%' ? 'format arguments are not supported' : `unexpected character ${quote(character)}`;
  }

  private prefixedName(): string {
    const prefix = this.source[this.at++];
    const name = (prefix === '#' ? this.take(HYPHENATED) : undefined) ?? this.name();
    if (name === '') throw syntaxError(`expected a name after "${prefix}"`, this.at);
    return name;
  }

  private name(): string {
    let name = '';
    for (;;) {
      const character = this.character();
      if (isNameCharacter(character, name === '')) {
        name += character;
        this.at += character.length;
      } else {
        const escaped = this.codeEscape();
        if (escaped === undefined) return name;
        name += escaped;
      }
    }
  }

  private string(delimiter: string): string {
    const { source } = this;
    const start = this.at++;
    let text = '';
    let plainStart = this.at;
    while (source[this.at] !== delimiter) {
      if (this.at >= source.length) throw syntaxError('unterminated string', start);
      if (source[this.at] === '\\') {
        text += source.slice(plainStart, this.at) + this.escape();
        plainStart = this.at;
      } else this.at++;
    }
    return text + source.slice(plainStart, this.at++);
  }

  private escape(): string {
    const escaped = this.codeEscape();
    if (escaped !== undefined) return escaped;
    const pair = this.source.slice(this.at, (this.at += 2));
    return ESCAPES[pair.slice(1)] ?? pair;
  }

  private codeEscape(): string | undefined {
    const escape = this.take(CODE_ESCAPE);
    if (escape === undefined) return undefined;
    const isOctal = escape[1] <= '7';
    return String.fromCharCode(isOctal ? parseInt(escape.slice(1), 8) : parseInt(escape.slice(2), 16));
  }

  /** The whole code point that comes next; empty at the end. */
  private character(): string {
    const code = this.source.codePointAt(this.at);
    return code === undefined ? '' : String.fromCodePoint(code);
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.test(this.source) ? this.source.slice(this.at, (this.at = pattern.lastIndex)) : undefined;
  }
}

/** The last lexeme is the `end`. */
export function lex(source: string, checkLimits: () => void): Lexeme[] {
  const lexer = new Lexer(source);
  const lexemes = [lexer.next()];
  while (lexemes[lexemes.length - 1].kind !== 'end') {
    checkLimits();
    lexemes.push(lexer.next());
  }
  return lexemes;
}
