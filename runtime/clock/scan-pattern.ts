/** Matching text against a format of `clock scan`, to find its fields. */
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { Detail, type Pattern, compilePattern } from '../regexp/index.js';
import { lowerCase } from '../strings/characters.js';
import { NUMERAL_LETTERS, literalText } from './format.js';
import type { Locale } from './locale.js';

// prettier-ignore
export type Field =
  | 'julianDay' | 'isCommonEra' | 'century' | 'year' | 'month' | 'dayOfMonth' | 'dayOfYear' | 'weekCentury' | 'weekYear'
  | 'week' | 'weekday' | 'hour' | 'hourOfHalfDay' | 'isAfternoon' | 'minute' | 'second';

/** The groups that are kept as text. */
type TextField = 'seconds' | 'stardate' | 'zone';

export type Fields = Partial<Record<Field, number> & Record<TextField, string>>;

/** Part of one of Tcl's regular expressions, with a capture if it has a field. */
interface Matcher {
  readonly source: string;
  readonly field?: Field | TextField;
  readonly read?: (text: string) => number;
}

/** For the letter of each numeric group: its field, and how many digits it takes. */
// prettier-ignore
const NUMBERS: Readonly<Record<string, readonly [Field | undefined, string]>> = {
  C: ['century', '1,2'], y: ['year', '1,2'], g: ['weekYear', '2'], m: ['month', '1,2'], N: ['month', '1,2'],
  d: ['dayOfMonth', '1,2'], e: ['dayOfMonth', '1,2'], j: ['dayOfYear', '1,3'], J: ['julianDay', '1,'],
  V: ['week', '1,2'], U: [undefined, '1,2'], W: [undefined, '1,2'], u: ['weekday', '1'], w: ['weekday', '1'],
  H: ['hour', '1,2'], k: ['hour', '1,2'], I: ['hourOfHalfDay', '1,2'], l: ['hourOfHalfDay', '1,2'],
  M: ['minute', '1,2'], S: ['second', '1,2'],
};

const OPTIONAL_SPACE: Matcher = { source: '\\s*' };
const SPACE: Matcher = { source: '\\s+' };

function escape(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

function digits(field: Field | undefined, count: string): Matcher {
  return { source: `[0-9]{${count}}`, field, read: Number };
}

/** Matches one of some words, the longest first. */
function oneOf(field: Field | undefined, meanings: ReadonlyMap<string, number>): Matcher {
  const words = [...meanings.keys()].sort((left, right) => right.length - left.length);
  return { source: `(?:${words.map(escape).join('|')})`, field, read: (text) => meanings.get(lowerCase(text)) ?? 0 };
}

/** Matches a name, or a start of one that has only one meaning. In each list, names mean numbers from `first` up. */
function abbreviated(field: Field | undefined, lists: readonly (readonly string[])[], first = 0): Matcher {
  const names = lists.flatMap((list) => list.map((name, at) => [lowerCase(name), first + at] as const));
  const meanings = new Map<string, number>();
  const ambiguous = new Set<string>();
  for (const [name, meaning] of names) {
    for (let length = 1; length < name.length; length++) {
      const start = name.slice(0, length);
      if ((meanings.get(start) ?? meaning) !== meaning) ambiguous.add(start);
      meanings.set(start, meaning);
    }
  }
  for (const start of ambiguous) meanings.delete(start);
  for (const [name, meaning] of names) if (name !== '') meanings.set(name, meaning);
  return oneOf(field, meanings);
}

function numeral(field: Field | undefined, locale: Locale): Matcher {
  return oneOf(field, new Map(locale.numerals.map((word, number) => [lowerCase(word), number])));
}

function matchersOf(locale: Locale, piece: string): Matcher[] {
  switch (piece) {
    case '%a':
    case '%A':
      return [abbreviated('weekday', [locale.names('DAYS_OF_WEEK_ABBREV'), locale.names('DAYS_OF_WEEK_FULL')])];
    case '%b':
    case '%B':
    case '%h':
      return [abbreviated('month', [locale.names('MONTHS_ABBREV'), locale.names('MONTHS_FULL')], 1)];
    case '%p':
    case '%P':
      return [abbreviated('isAfternoon', [[locale.text('AM'), locale.text('PM')]])];
    case '%EE':
      return [
        abbreviated('isCommonEra', [
          [locale.text('BCE'), locale.text('CE')],
          ['b.c.e.', 'c.e.'],
          ['b.c.', 'a.d.'],
        ]),
      ];
    case '%EC':
      return [abbreviated(undefined, [locale.eras.map((era) => era.name)])];
    case '%Ey':
      return [numeral(undefined, locale)];
    case '%G':
      return [OPTIONAL_SPACE, digits('weekCentury', '2'), digits('weekYear', '2')];
    case '%Y':
      return [OPTIONAL_SPACE, digits('century', '2'), digits('year', '2')];
    case '%Q':
      return [{ source: 'stardate' }, SPACE, { source: '[+-]?[0-9]{4,}\\.[0-9]', field: 'stardate' }];
    case '%s':
      return [OPTIONAL_SPACE, { source: '[+-]?[0-9]+', field: 'seconds' }];
    case '%z':
    case '%Z':
      return [{ source: '[+-][0-9]{2}(?::?[0-9]{2}){0,2}|[a-z0-9]{1,4}', field: 'zone' }];
  }
  if (piece[0] !== '%')
    return piece.split(/(\s+)/).map((text, at) => (at % 2 === 1 ? SPACE : { source: escape(text) }));
  if (piece.length === 3 && piece[1] === 'O' && NUMERAL_LETTERS.includes(piece[2])) {
    return [numeral(NUMBERS[piece[2]][0], locale)];
  }
  if (piece.length === 2 && piece[1] in NUMBERS) return [OPTIONAL_SPACE, digits(...NUMBERS[piece[1]])];
  return [{ source: escape(literalText(piece)) }];
}

/** Joins neighbouring matchers of spaces, between which a long run of spaces could be divided in many ways. */
function withSpacesJoined(matchers: readonly Matcher[]): Matcher[] {
  const joined: Matcher[] = [];
  const isSpace = (matcher: Matcher | undefined): boolean => matcher === SPACE || matcher === OPTIONAL_SPACE;
  for (const matcher of matchers) {
    if (isSpace(matcher) && isSpace(joined.at(-1))) {
      if (matcher === SPACE) joined[joined.length - 1] = SPACE;
    } else if (matcher.source !== '') joined.push(matcher);
  }
  return joined;
}

export class ScanPattern {
  /** The field of each capture, from the left. */
  readonly fields: readonly (Field | TextField | undefined)[];
  private readonly captures: readonly Matcher[];
  /** Not a `RegExp`, which takes exponential time over a run of groups such as `%d%d%d`. */
  private readonly expression: Pattern;

  constructor(locale: Locale, format: string) {
    const pieces = locale.split(format).flatMap((piece) => matchersOf(locale, piece));
    const matchers = withSpacesJoined([OPTIONAL_SPACE, ...pieces, OPTIONAL_SPACE]);
    const sources = matchers.map(({ source, field }) => (field === undefined ? source : `(${source})`));
    this.expression = compilePattern(`^${sources.join('')}$`, { nocase: true });
    this.captures = matchers.filter((matcher) => matcher.field !== undefined);
    this.fields = this.captures.map((matcher) => matcher.field);
  }

  match(interp: Interpreter, text: string): Fields {
    const found = this.expression.find(interp, text, 0, Detail.GroupTexts);
    if (found === undefined) throw tclError('input string does not match supplied format', 'CLOCK', 'badInputString');
    const fields: Record<string, string | number> = {};
    this.captures.forEach(({ field = '', read }, at) => {
      const captured = found.textOf(at + 1);
      fields[field] = read?.(captured) ?? captured;
    });
    return fields;
  }
}
