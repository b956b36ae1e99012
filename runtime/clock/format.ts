/** `clock format`. */
import type { Integer } from '../../vm/values/value.js';
import { upperCase } from '../strings/characters.js';
import { type CalendarDate, SECONDS_PER_DAY, dateOfDay, startOfDay, weekDateOfDay, weekdayOf } from './calendar.js';
import type { CatalogKey } from './catalog.js';
import { type Era, type Locale, perFormat } from './locale.js';
import { type LocalTime, type Zone, formatOffset, toLocalTime, twoDigits } from './zone.js';

/** The year of stardate 0. */
export const STARDATE_EPOCH = 1946;

interface Moment {
  readonly seconds: Integer;
  readonly time: LocalTime;
  readonly date: CalendarDate;
  readonly changeover: number;
}

type Field = (moment: Moment) => number;
type Writer = (moment: Moment) => string;

const { floor } = Math;

function yearOfEra(year: number): number {
  return year > 0 ? year : 1 - year;
}

const year: Field = ({ date }) => yearOfEra(date.year);
const century: Field = (moment) => floor(year(moment) / 100);
const yearOfCentury: Field = (moment) => year(moment) % 100;
const month: Field = ({ date }) => date.month;
const dayOfMonth: Field = ({ date }) => date.dayOfMonth;
const weekday: Field = ({ time }) => weekdayOf(time.day);
const weekdayFromSunday: Field = (moment) => weekday(moment) % 7;
const weekYear: Field = ({ time, changeover }) => yearOfEra(weekDateOfDay(time.day, changeover).year);
const hour: Field = ({ time }) => floor(time.secondOfDay / 3600);
const hourOfHalfDay: Field = (moment) => hour(moment) % 12 || 12;

/** For the letter of each numeric group: its field, its least width, and what pads it. */
const NUMBERS: Readonly<Record<string, readonly [Field, number, string]>> = {
  C: [century, 2, '0'],
  d: [dayOfMonth, 2, '0'],
  e: [dayOfMonth, 2, ' '],
  g: [(moment) => weekYear(moment) % 100, 2, '0'],
  G: [weekYear, 2, '0'],
  H: [hour, 2, '0'],
  I: [hourOfHalfDay, 2, '0'],
  j: [({ date }) => date.dayOfYear, 3, '0'],
  J: [({ time }) => time.day, 7, '0'],
  k: [hour, 2, ' '],
  l: [hourOfHalfDay, 2, ' '],
  m: [month, 2, '0'],
  M: [({ time }) => floor(time.secondOfDay / 60) % 60, 2, '0'],
  N: [month, 2, ' '],
  S: [({ time }) => time.secondOfDay % 60, 2, '0'],
  u: [weekday, 1, '0'],
  U: [(moment) => floor((moment.date.dayOfYear + 6 - weekdayFromSunday(moment)) / 7), 2, '0'],
  V: [({ time, changeover }) => weekDateOfDay(time.day, changeover).week, 2, '0'],
  w: [weekdayFromSunday, 1, '0'],
  W: [(moment) => floor((moment.date.dayOfYear + 7 - weekday(moment)) / 7), 2, '0'],
  y: [yearOfCentury, 2, '0'],
  Y: [year, 4, '0'],
};

/** The letters of the groups that `%O` writes in the locale's numerals. */
export const NUMERAL_LETTERS = 'deHIklmMSuwy';

function padded(number: number, width: number, filler: string): string {
  return number < 0 ? `-${padded(-number, width - 1, filler)}` : `${number}`.padStart(width, filler);
}

function named(names: readonly string[], field: Field, first = 0): Writer {
  return (moment) => names[field(moment) - first] ?? '';
}

function eraOf(eras: readonly Era[], { time }: Moment): Era | undefined {
  const seconds = startOfDay(time.day) + time.secondOfDay;
  return eras.findLast((era) => era.start <= seconds);
}

function eraName({ eras }: Locale): Writer {
  return (moment) => eraOf(eras, moment)?.name ?? twoDigits(century(moment));
}

function eraYear({ eras, numerals }: Locale): Writer {
  return (moment) => {
    const era = eraOf(eras, moment);
    const number = era === undefined ? yearOfCentury(moment) : year(moment) - era.yearBefore;
    return number >= 0 && number < 100 ? numerals[number] : `${number}`;
  };
}

const stardate: Writer = (moment) => {
  const { date, time } = moment;
  const thousandths = floor((1000 * (date.dayOfYear - 1)) / (date.isLeapYear ? 366 : 365));
  const tenths = floor((10 * time.secondOfDay) / SECONDS_PER_DAY);
  return `Stardate ${padded(year(moment) - STARDATE_EPOCH, 2, '0')}${padded(thousandths, 3, '0')}.${tenths}`;
};

/** What writes a piece of a format. A group that means nothing is written as it is. */
function writerOf(locale: Locale, piece: string): Writer {
  const texts = (...keys: CatalogKey[]): string[] => keys.map((key) => locale.text(key));
  switch (piece) {
    case '%a':
    case '%A':
      return named(locale.names(piece === '%a' ? 'DAYS_OF_WEEK_ABBREV' : 'DAYS_OF_WEEK_FULL'), weekdayFromSunday);
    case '%b':
    case '%B':
    case '%h':
      return named(locale.names(piece === '%B' ? 'MONTHS_FULL' : 'MONTHS_ABBREV'), month, 1);
    case '%p':
    case '%P':
      return named(piece === '%p' ? texts('AM', 'PM').map(upperCase) : texts('AM', 'PM'), (at) => +(hour(at) >= 12));
    case '%EE':
      return named(texts('BCE', 'CE'), ({ date }) => +(date.year > 0));
    case '%EC':
      return eraName(locale);
    case '%Ey':
      return eraYear(locale);
    case '%Q':
      return stardate;
    case '%s':
      return ({ seconds }) => `${seconds}`;
    case '%z':
      return ({ time }) => formatOffset(time.period.offset);
    case '%Z':
      return ({ time }) => time.period.name;
  }
  if (piece.length === 3 && piece.startsWith('%O') && NUMERAL_LETTERS.includes(piece[2])) {
    return named(locale.numerals, NUMBERS[piece[2]][0]);
  }
  if (piece.length === 2 && piece[0] === '%' && piece[1] in NUMBERS) {
    const [field, width, filler] = NUMBERS[piece[1]];
    return (moment) => padded(field(moment), width, filler);
  }
  const text = literalText(piece);
  return () => text;
}

/** The text that a piece of a format stands for, if it is not a field. */
export function literalText(piece: string): string {
  return piece === '%%' ? '%' : piece === '%n' ? '\n' : piece === '%t' ? '\t' : piece;
}

const writersOf = perFormat((locale, format) => locale.split(format).map((piece) => writerOf(locale, piece)));

export function formatTime(seconds: Integer, format: string, locale: Locale, zone: Zone): string {
  const { changeover } = locale;
  const time = toLocalTime(seconds, zone);
  const moment = { seconds, time, date: dateOfDay(time.day, changeover), changeover };
  let text = '';
  for (const write of writersOf(locale, format)) text += write(moment);
  return text;
}
