/** Bracket expressions: `[a-z[:digit:][.space.]]`. */
import { CharacterSet } from './character-set.js';
import { CLASSES, type CharacterClass } from './classes.js';
import { collatingElement } from './collating-elements.js';
import { patternError } from './errors.js';
import { readEscape } from './escapes.js';
import type { Scanner } from './scanner.js';
import { Flag } from './tree.js';

/** A character that may be the end of a range, one that may not, or a class. */
type Item = number | { readonly equivalent: number } | CharacterClass;

/** Reads what follows the opening bracket. */
export function readBracket(scanner: Scanner): CharacterSet {
  const set = scanner.take('^') ? CharacterSet.complement(scanner.has(Flag.LineStop)) : new CharacterSet();
  const nocase = scanner.has(Flag.Nocase);
  const start = scanner.at;
  do {
    if (scanner.at > start && seesRangeDash(scanner)) throw patternError('ERANGE');
    const item = readItem(scanner);
    if (typeof item === 'number')
      set.addRange(item, seesRangeDash(scanner) ? readRangeEnd(scanner, item) : item, nocase);
    else if ('equivalent' in item) set.addRange(item.equivalent, item.equivalent, nocase);
    else set.addClass(nocase && (item === CLASSES.lower || item === CLASSES.upper) ? CLASSES.alnum : item);
  } while (!scanner.take(']'));
  return set;
}

function seesRangeDash(scanner: Scanner): boolean {
  return scanner.sees('-') && !scanner.sees('-]');
}

function readRangeEnd(scanner: Scanner, first: number): number {
  scanner.take('-');
  if (scanner.sees('[:') || scanner.sees('[=')) throw patternError('ERANGE');
  const last = readItem(scanner);
  if (typeof last !== 'number') throw patternError('ERANGE');
  if (scanner.atEnd) throw patternError('EBRACK');
  if (last < first) throw patternError('ERANGE');
  if (last !== first) scanner.note('UNPORT');
  return last;
}

function readItem(scanner: Scanner): Item {
  if (scanner.atEnd) throw patternError('EBRACK');
  if (scanner.take('[.')) return readElement(scanner, '.]');
  if (scanner.take('[=')) {
    scanner.note('LOCALE');
    return { equivalent: readElement(scanner, '=]') };
  }
  if (scanner.take('[:')) {
    scanner.note('LOCALE');
    const name = readName(scanner, ':]');
    if (!Object.hasOwn(CLASSES, name)) throw patternError('ECTYPE');
    return CLASSES[name as keyof typeof CLASSES];
  }
  const char = scanner.next();
  if (char === '\\') scanner.note('BBS');
  if (char !== '\\' || scanner.flavour !== 'advanced') return char.charCodeAt(0);
  scanner.note('NONPOSIX');
  const escape = readEscape(scanner);
  if (escape.kind === 'character') return escape.code;
  if (escape.kind === 'class' && !escape.negated) return escape.members;
  throw patternError('EESCAPE');
}

function readName(scanner: Scanner, closer: string): string {
  const end = scanner.text.indexOf(closer, scanner.at);
  if (end < 0 || end + closer.length === scanner.text.length) throw patternError('EBRACK');
  const name = scanner.text.slice(scanner.at, end);
  scanner.at = end + closer.length;
  return name;
}

function readElement(scanner: Scanner, closer: string): number {
  const name = readName(scanner, closer);
  if (name.length === 1) return name.charCodeAt(0);
  scanner.note('LOCALE');
  const code = collatingElement(name);
  if (code === undefined) throw patternError('ECOLLATE');
  return code;
}
