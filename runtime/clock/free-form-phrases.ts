/** The phrases of a free-form date, and what they say. */
import { type Completion, tclError } from '../../vm/completion.js';
import { SECONDS_PER_DAY } from './calendar.js';
import { STARDATE_EPOCH } from './format.js';
import { type Token, type Unit, tokenize } from './free-form-tokens.js';
import { stardateDays } from './scan.js';
import { offsetOfAbbreviation } from './zone-abbreviations.js';

/** Everything that the phrases say. Of each list, a sound text has at most one item. */
export class Reading {
  readonly dates: { year: number | undefined; month: number; day: number }[] = [];
  /** Seconds of the day. */
  readonly times: number[] = [];
  /** Seconds east of Greenwich. */
  readonly zones: number[] = [];
  readonly weekdays: { ordinal: number; weekday: number }[] = [];
  readonly ordinalMonths: { ordinal: number; month: number }[] = [];
  relative: Record<Unit, number> | undefined = undefined;

  date(year: number | undefined, month: number, day: number): void {
    this.dates.push({ year, month, day });
  }

  /** `meridian` is the hours that it adds. As in tclsh, a time that cannot be is a second before the day starts. */
  time(hour: number, minute: number, second: number, meridian?: number): void {
    const isHour = meridian === undefined ? hour >= 0 && hour < 24 : hour >= 1 && hour <= 12;
    const isTime = isHour && minute >= 0 && minute < 60 && second >= 0 && second < 60;
    this.times.push(
      isTime ? 3600 * (meridian === undefined ? hour : (hour % 12) + meridian) + 60 * minute + second : -1,
    );
  }

  move(count: number, { value, unit = 'seconds' }: Pick<Token, 'value' | 'unit'>): void {
    (this.relative ??= { months: 0, days: 0, seconds: 0 })[unit] += count * value;
  }

  /** `ago` turns round every relative time before it. */
  reverse(): void {
    const { months = 0, days = 0, seconds = 0 } = this.relative ?? {};
    this.relative = { months: -months, days: -days, seconds: -seconds };
  }

  /** A number alone is the year once there is a date and a time, and otherwise `hh` or `hhmm`. */
  bareNumber({ value, start, end }: Token): void {
    const date = this.dates.at(-1);
    if (date !== undefined && this.times.length > 0 && this.relative === undefined) date.year = value;
    else if (end - start <= 2) this.time(value, 0, 0);
    else this.time(Math.trunc(value / 100), value % 100, 0);
  }

  stardate(number: number, tenths: number): void {
    const year = Math.floor(number / 1000) + STARDATE_EPOCH;
    this.date(year, 1, 1);
    this.time(0, 0, 0);
    this.move(stardateDays(year, number % 1000), { value: 1, unit: 'days' });
    this.move(tenths, { value: SECONDS_PER_DAY / 10 });
  }
}

/** Takes the values of a phrase's tokens, without its punctuation, and then the tokens. False refuses the phrase. */
type Action = (reading: Reading, values: number[], tokens: Token[]) => unknown;

/** `yyyymmdd` or `hhmmss` in its three parts. */
function parts(compact: number): [number, number, number] {
  return [Math.floor(compact / 10000), Math.floor(compact / 100) % 100, compact % 100];
}

/** The `T` of ISO 8601 reads as a military zone. */
function pointInTime(reading: Reading, date: number[], separator: Token, time: number[]): boolean {
  reading.date(date[0], date[1], date[2]);
  reading.time(time[0], time[1], time[2]);
  return separator.value === offsetOfAbbreviation('t') && separator.end === separator.start + 1;
}

function move(count: (values: number[]) => number): Action {
  return (reading, values, tokens) => {
    const isAgo = tokens[tokens.length - 1].kind === 'ago';
    reading.move(count(values), tokens[tokens.length - (isAgo ? 2 : 1)]);
    if (isAgo) reading.reverse();
  };
}

/** By the kinds of their tokens. A last one that ends in `?` is optional, and `sign` is `+` or `-`. */
const PHRASES: Readonly<Record<string, Action>> = {
  number: (reading, _values, [token]) => reading.bareNumber(token),
  'number meridian': (reading, [hour, meridian]) => reading.time(hour, 0, 0, meridian),
  'number : number meridian?': (reading, [hour, minute, meridian]) => reading.time(hour, minute, 0, meridian),
  'number : number : number meridian?': (reading, [hour, minute, second, meridian]) =>
    reading.time(hour, minute, second, meridian),

  'zone dst?': (reading, [offset, dst]) => reading.zones.push(dst === undefined ? offset : offset + 3600),
  summerZone: (reading, [offset]) => reading.zones.push(offset),
  'sign number': (reading, [sign, size]) =>
    reading.zones.push(sign * 60 * (60 * Math.trunc(size / 100) + (size % 100))),

  'weekday ,?': (reading, [weekday]) => reading.weekdays.push({ ordinal: 1, weekday }),
  'number weekday': (reading, [ordinal, weekday]) => reading.weekdays.push({ ordinal, weekday }),
  'sign number weekday': (reading, [sign, count, weekday]) => reading.weekdays.push({ ordinal: sign * count, weekday }),
  'next weekday': (reading, [, weekday]) => reading.weekdays.push({ ordinal: 2, weekday }),

  'number / number': (reading, [month, day]) => reading.date(undefined, month, day),
  'number / number / number': (reading, [month, day, year]) => reading.date(year, month, day),
  'number - month - number': (reading, [day, month, year]) => reading.date(year, month, day),
  'number - number - number': (reading, [year, month, day]) => reading.date(year, month, day),
  'number month number?': (reading, [day, month, year]) => reading.date(year, month, day),
  'month number': (reading, [month, day]) => reading.date(undefined, month, day),
  'month number , number': (reading, [month, day, year]) => reading.date(year, month, day),
  compact: (reading, [date]) => reading.date(...parts(date)),
  epoch: (reading) => reading.date(1970, 1, 1),

  'next month': (reading, [, month]) => reading.ordinalMonths.push({ ordinal: 1, month }),
  'next number month': (reading, [, ordinal, month]) => reading.ordinalMonths.push({ ordinal, month }),

  'number - number - number zone number : number : number': (reading, values, tokens) =>
    pointInTime(reading, values, tokens[5], values.slice(4)),
  'compact zone number : number : number': (reading, [date, , ...time], tokens) =>
    pointInTime(reading, parts(date), tokens[1], time),
  'compact zone compact': (reading, [date, , time], tokens) =>
    pointInTime(reading, parts(date), tokens[1], parts(time)),
  'compact compact': (reading, [date, time]) => {
    reading.date(...parts(date));
    reading.time(...parts(time));
  },
  'stardate number . number': (reading, [, number, tenths]) => reading.stardate(number, tenths),

  'unit ago?': move(() => 1),
  'number unit ago?': move(([count]) => count),
  'sign number unit ago?': move(([sign, count]) => sign * count),
  'next unit ago?': move(() => 1),
  'next number unit ago?': move(([, count]) => count),
};

/** A tree of the phrases, with a branch for each kind of token that can come next. */
interface Branch {
  readonly next: Map<string, Branch>;
  action?: Action;
}

function addPhrase(branch: Branch, [first, ...rest]: readonly string[], action: Action): void {
  if (first === undefined || first.endsWith('?')) branch.action = action;
  if (first === undefined) return;
  for (const kind of first === 'sign' ? ['+', '-'] : [first.replace('?', '')]) {
    const child = branch.next.get(kind) ?? { next: new Map() };
    branch.next.set(kind, child);
    addPhrase(child, rest, action);
  }
}

function buildTree(): Branch {
  const root = { next: new Map() };
  for (const [kinds, action] of Object.entries(PHRASES)) addPhrase(root, kinds.split(' '), action);
  return root;
}

let tree: Branch | undefined;

function unconvertible(text: string, reason: string): Completion {
  return tclError(`unable to convert date-time string "${text}": ${reason}`);
}

/** The characters at fault start where the token before ends. */
function syntaxError(text: string, tokens: readonly Token[], at: number): Completion {
  const last = at < tokens.length ? tokens[at].end - 1 : text.length;
  return unconvertible(text, `syntax error (characters ${tokens[at - 1]?.end ?? 0}-${last})`);
}

/** Each phrase takes as many tokens as any phrase could, and never gives one back. */
export function readPhrases(text: string): Reading {
  const tokens = tokenize(text);
  const reading = new Reading();
  for (let at = 0; at < tokens.length;) {
    let branch = (tree ??= buildTree());
    const phrase: Token[] = [];
    for (let next; at < tokens.length && (next = branch.next.get(tokens[at].kind)) !== undefined; branch = next) {
      phrase.push(tokens[at++]);
    }
    const values = phrase.filter(({ kind }, index) => kind.length > 1 || index === 0).map(({ value }) => value);
    if (branch.action === undefined) throw syntaxError(text, tokens, at);
    if (branch.action(reading, values, phrase) === false) throw unconvertible(text, '');
  }
  const { dates, times, zones, weekdays, ordinalMonths } = reading;
  const lists = {
    date: dates,
    'time of day': times,
    'time zone': zones,
    weekday: weekdays,
    'ordinal month': ordinalMonths,
  };
  for (const [noun, items] of Object.entries(lists)) {
    if (items.length > 1) throw unconvertible(text, `more than one ${noun} in string`);
  }
  return reading;
}
