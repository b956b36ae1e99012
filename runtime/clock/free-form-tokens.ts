/** The words of a free-form date. */
import { ROOT_CATALOG } from './catalog.js';
import { offsetOfAbbreviation } from './zone-abbreviations.js';

/** What a relative time is counted in. */
export type Unit = 'months' | 'days' | 'seconds';

export interface Token {
  /** A name that the phrases use, or a character that stands for itself. */
  readonly kind: string;
  readonly value: number;
  readonly unit?: Unit;
  /** Offsets in the text. */
  readonly start: number;
  readonly end: number;
}

type Meaning = Pick<Token, 'kind' | 'value' | 'unit'>;

/** A number with this many digits is a compact date or time. */
const COMPACT_DIGITS = 6;

// prettier-ignore
const UNITS: Readonly<Record<string, readonly [number, Unit]>> = {
  year: [12, 'months'], month: [1, 'months'], fortnight: [14, 'days'], week: [7, 'days'], day: [1, 'days'],
  hour: [3600, 'seconds'], minute: [60, 'seconds'], min: [60, 'seconds'], second: [1, 'seconds'], sec: [1, 'seconds'],
};

// prettier-ignore
const RELATIVE_WORDS: typeof UNITS = {
  tomorrow: [1, 'days'], yesterday: [-1, 'days'], today: [0, 'days'], now: [0, 'seconds'],
};

function buildVocabulary(): Map<string, Meaning> {
  const words = new Map<string, Meaning>();
  const define = (kind: string, value: number, spellings: string, unit?: Unit): void => {
    for (const spelling of spellings.split(' ')) words.set(spelling, { kind, value, unit });
  };
  const defineNames = (kind: string, names: string, first: number): void => {
    for (const [at, name] of names.toLowerCase().split(' ').entries()) {
      define(kind, first + at, `${name} ${name.slice(0, 3)} ${name.slice(0, 3)}.`);
    }
  };
  defineNames('month', ROOT_CATALOG.MONTHS_FULL, 1);
  defineNames('weekday', ROOT_CATALOG.DAYS_OF_WEEK_FULL, 0);
  define('month', 9, 'sept');
  define('weekday', 2, 'tues');
  define('weekday', 3, 'wednes');
  define('weekday', 4, 'thur thurs');
  define('meridian', 0, 'am a.m.');
  define('meridian', 12, 'pm p.m.');
  define('number', -1, 'last');
  for (const word of ['ago', 'dst', 'epoch', 'next', 'stardate']) define(word, 0, word);
  for (const [word, [size, unit]] of Object.entries(UNITS)) define('unit', size, `${word} ${word}s`, unit);
  for (const [word, [size, unit]] of Object.entries(RELATIVE_WORDS)) define('unit', size, word, unit);
  return words;
}

let vocabulary: Map<string, Meaning> | undefined;

function meaningOf(text: string): Meaning {
  if (/^\d/.test(text)) return { kind: text.length >= COMPACT_DIGITS ? 'compact' : 'number', value: Number(text) };
  if (!/^[a-z]/i.test(text)) return { kind: text, value: text === '-' ? -1 : 1 };
  const word = text.toLowerCase();
  const meaning = (vocabulary ??= buildVocabulary()).get(word);
  if (meaning !== undefined) return meaning;
  const abbreviation = word.replaceAll('.', '');
  const offset = offsetOfAbbreviation(abbreviation);
  if (offset === undefined) return { kind: 'unknown', value: 0 };
  return { kind: /dt$|^(?:[bfs]|[cem]e)st$/.test(abbreviation) ? 'summerZone' : 'zone', value: offset };
}

/** The offset after a comment in parentheses, which may nest. */
function skipComment(text: string, open: number): number {
  let at = open + 1;
  for (let depth = 1; depth > 0 && at < text.length; at++) depth += text[at] === '(' ? 1 : text[at] === ')' ? -1 : 0;
  return at;
}

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  const word = /\d+|[a-z][a-z.]*|\S/gi;
  for (let found = word.exec(text); found !== null; found = word.exec(text)) {
    if (found[0] === '(') word.lastIndex = skipComment(text, found.index);
    else {
      const { kind, value, unit } = meaningOf(found[0]);
      tokens.push({ kind, value, unit, start: found.index, end: word.lastIndex });
    }
  }
  return tokens;
}
