/** Splits a pattern of any flavour into the tokens of one grammar. */
import { readBracket } from './brackets.js';
import { CharacterSet } from './character-set.js';
import { patternError } from './errors.js';
import { readEscape } from './escapes.js';
import type { Scanner } from './scanner.js';
import { type Constraint, Flag, type Preference } from './tree.js';

export type Token =
  | { readonly kind: 'character'; readonly set: CharacterSet }
  | { readonly kind: 'constraint'; readonly constraint: Constraint }
  | { readonly kind: 'backReference'; readonly number: number }
  | { readonly kind: 'quantifier'; readonly min: number; readonly max: number; readonly preference: Preference }
  /** These two are followed by text that the parser reads only if the token is in its place. */
  | { readonly kind: 'bound' | 'bracket' }
  | { readonly kind: 'start' | 'end' | '|' | '(' | '(?:' | '(?=' | '(?!' | ')' };

const MAX_COUNT = 255;

export function nextToken(scanner: Scanner, previous: Token): Token {
  if (scanner.flavour === 'literal') return scanner.atEnd ? { kind: 'end' } : literal(scanner, scanner.next());
  skipComments(scanner);
  if (scanner.atEnd) return { kind: 'end' };
  if (scanner.take('.')) return { kind: 'character', set: CharacterSet.complement(scanner.has(Flag.LineStop)) };
  if (scanner.take('[[:<:]]')) return wordConstraint(scanner, 'wordStart');
  if (scanner.take('[[:>:]]')) return wordConstraint(scanner, 'wordEnd');
  if (scanner.take('[')) return { kind: 'bracket' };
  return scanner.flavour === 'basic' ? basicToken(scanner, previous) : extendedToken(scanner, previous);
}

function skipComments(scanner: Scanner): void {
  for (scanner.skipLayout(); scanner.flavour === 'advanced' && scanner.take('(?#'); scanner.skipLayout()) {
    scanner.note('NONPOSIX');
    scanner.skipPast(')');
  }
}

function extendedToken(scanner: Scanner, previous: Token): Token {
  const char = scanner.next();
  switch (char) {
    case '|':
      return { kind: char };
    case '*':
    case '+':
    case '?':
      return quantifier(char === '+' ? 1 : 0, char === '?' ? 1 : Infinity, readPreference(scanner));
    case '{':
      scanner.skipLayout();
      if (scanner.seesMember('digit')) return { kind: 'bound' };
      scanner.note('BRACES', 'UNSPEC');
      return literal(scanner, char);
    case '(':
      return scanner.flavour === 'advanced' && scanner.take('?') ? specialParenthesis(scanner) : { kind: char };
    case ')':
      if (previous.kind === '(' || previous.kind === '(?:') scanner.note('UNSPEC');
      return { kind: char };
    case '^':
    case '$':
      return anchor(scanner, char);
    case '\\':
      return scanner.flavour === 'advanced' ? advancedEscape(scanner) : plainEscape(scanner);
    default:
      return literal(scanner, char);
  }
}

function basicToken(scanner: Scanner, previous: Token): Token {
  const char = scanner.next();
  const isFirst = previous.kind === 'start' || previous.kind === '(';
  if (char === '\\') return basicEscape(scanner);
  if (char === '*' && !isFirst && !isCaret(previous)) return quantifier(0, Infinity, 'longest');
  if (char === '^' && isFirst) {
    if (previous.kind === '(') scanner.note('UNSPEC');
    return anchor(scanner, char);
  }
  if (char === '$') {
    scanner.skipLayout();
    if (scanner.sees('\\)')) scanner.note('UNSPEC');
    if (scanner.atEnd || scanner.sees('\\)')) return anchor(scanner, char);
  }
  return literal(scanner, char);
}

function isCaret(token: Token): boolean {
  return token.kind === 'constraint' && (token.constraint === 'lineStart' || token.constraint === 'firstLineStart');
}

function basicEscape(scanner: Scanner): Token {
  if (scanner.take('{')) return { kind: 'bound' };
  if (scanner.take('(')) return { kind: '(' };
  if (scanner.take(')')) return { kind: ')' };
  if (scanner.take('<')) return wordConstraint(scanner, 'wordStart');
  if (scanner.take('>')) return wordConstraint(scanner, 'wordEnd');
  if (/[1-9]/.test(scanner.text.charAt(scanner.at))) return { kind: 'backReference', number: Number(scanner.next()) };
  return plainEscape(scanner);
}

function plainEscape(scanner: Scanner): Token {
  if (scanner.atEnd) throw patternError('EESCAPE');
  if (scanner.seesMember('alnum')) scanner.note('BSALNUM', 'UNSPEC');
  return literal(scanner, scanner.next());
}

function advancedEscape(scanner: Scanner): Token {
  const escape = readEscape(scanner);
  if (escape.kind === 'character') return literal(scanner, String.fromCharCode(escape.code));
  if (escape.kind !== 'class') return escape;
  const set = escape.negated ? CharacterSet.complement(scanner.has(Flag.LineStop)) : new CharacterSet();
  return { kind: 'character', set: set.addClass(escape.members) };
}

function specialParenthesis(scanner: Scanner): Token {
  scanner.note('NONPOSIX');
  if (scanner.take(':')) return { kind: '(?:' };
  scanner.note('LOOKAHEAD');
  if (scanner.take('=')) return { kind: '(?=' };
  if (scanner.take('!')) return { kind: '(?!' };
  throw patternError('BADRPT');
}

export function literal(scanner: Scanner, char: string): Token & { kind: 'character' } {
  const code = char.charCodeAt(0);
  return { kind: 'character', set: new CharacterSet().addRange(code, code, scanner.has(Flag.Nocase)) };
}

export function bracket(scanner: Scanner): Token & { kind: 'character' } {
  return { kind: 'character', set: readBracket(scanner) };
}

function anchor(scanner: Scanner, char: '^' | '$'): Token {
  const byLine = scanner.has(Flag.LineAnchor);
  const start = byLine ? 'lineStart' : 'firstLineStart';
  return { kind: 'constraint', constraint: char === '^' ? start : byLine ? 'lineEnd' : 'textEnd' };
}

function wordConstraint(scanner: Scanner, constraint: Constraint): Token {
  scanner.note('NONPOSIX', 'LOCALE');
  return { kind: 'constraint', constraint };
}

function quantifier(min: number, max: number, preference: Preference): Token {
  return { kind: 'quantifier', min, max, preference };
}

function readPreference(scanner: Scanner): Preference {
  if (scanner.flavour !== 'advanced' || !scanner.take('?')) return 'longest';
  scanner.note('NONPOSIX');
  return 'shortest';
}

/** Reads the rest of `{m,n}`, giving its quantifier. */
export function bound(scanner: Scanner): Token {
  scanner.note('BOUNDS');
  const min = readCount(scanner) ?? 0;
  const isRange = scanner.take(',');
  const max = isRange ? (readCount(scanner) ?? Infinity) : min;
  if (min > max || !scanner.take(scanner.flavour === 'basic' ? '\\}' : '}')) throw patternError('BADBR');
  const preference = readPreference(scanner);
  return quantifier(min, max, isRange ? preference : undefined);
}

function readCount(scanner: Scanner): number | undefined {
  let count: number | undefined;
  for (scanner.skipLayout(); /[0-9]/.test(scanner.text.charAt(scanner.at)); scanner.skipLayout()) {
    count = (count ?? 0) * 10 + Number(scanner.next());
    if (count > MAX_COUNT) throw patternError('BADBR');
  }
  if (scanner.atEnd) throw patternError('EBRACE');
  return count;
}
