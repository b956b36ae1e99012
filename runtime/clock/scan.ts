/** `clock scan` with a format: which of the fields that it finds decide the time. */
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { normalize } from '../../vm/values/number.js';
import type { Integer } from '../../vm/values/value.js';
import {
  SECONDS_PER_DAY,
  dateOfDay,
  dayOfDate,
  dayOfWeekDate,
  isLeapYear,
  weekDateOfDay,
  weekdayOf,
} from './calendar.js';
import { STARDATE_EPOCH } from './format.js';
import { type Locale, perFormat } from './locale.js';
import { type Field, type Fields, ScanPattern } from './scan-pattern.js';
import { type Zone, fromLocalTime, toLocalTime } from './zone.js';
import { zonesOf } from './zones.js';

/** 31 December 9999. */
const LAST_DAY = 5373484;
/** A year of two digits is taken to be this one or later. */
const FIRST_SHORT_YEAR = 1938;

/** Finds the day from the fields that it needs, and from the base day for what they leave open. */
type DayFinder = (fields: Readonly<Record<Field, number>>, changeover: number, base: number) => number;

interface DateRule {
  readonly needs: readonly Field[];
  readonly findDay: DayFinder;
}

/** The three kinds of date, given how their year is found. */
function rulesWithYear(needs: Field[], yearOf: DayFinder, weekNeeds?: Field[], weekYearOf?: DayFinder): DateRule[] {
  const rules: DateRule[] = [
    {
      needs: [...needs, 'month', 'dayOfMonth'],
      findDay: (fields, changeover, base) =>
        dayOfDate(yearOf(fields, changeover, base), fields.month, fields.dayOfMonth, changeover),
    },
    {
      needs: [...needs, 'dayOfYear'],
      findDay: (fields, changeover, base) =>
        dayOfDate(yearOf(fields, changeover, base), 1, fields.dayOfYear, changeover),
    },
  ];
  if (weekNeeds === undefined || weekYearOf === undefined) return rules;
  const findDay: DayFinder = (fields, changeover, base) =>
    dayOfWeekDate(weekYearOf(fields, changeover, base), fields.week, fields.weekday || 7, changeover);
  return [...rules, { needs: [...weekNeeds, 'week', 'weekday'], findDay }];
}

function widenYear(year: number): number {
  return year + (year + 1900 >= FIRST_SHORT_YEAR ? 1900 : 2000);
}

const dayInBaseMonth: DayFinder = ({ dayOfMonth }, changeover, base) => {
  const { year, month } = dateOfDay(base, changeover);
  return dayOfDate(year, month, dayOfMonth, changeover);
};

/** In tiers, the most preferred first. */
function dateRules(): DateRule[][] {
  return [
    [{ needs: ['julianDay'], findDay: ({ julianDay }) => julianDay }],
    rulesWithYear(['isCommonEra', 'century', 'year'], ({ isCommonEra, century, year }) =>
      isCommonEra ? 100 * century + year : 1 - (100 * century + year),
    ),
    rulesWithYear(
      ['century', 'year'],
      ({ century, year }) => 100 * century + year,
      ['weekCentury', 'weekYear'],
      ({ weekCentury, weekYear }) => 100 * weekCentury + weekYear,
    ),
    rulesWithYear(
      ['year'],
      ({ year }) => widenYear(year),
      ['weekYear'],
      ({ weekYear }) => widenYear(weekYear),
    ),
    rulesWithYear(
      [],
      (_fields, changeover, base) => dateOfDay(base, changeover).year,
      [],
      (_fields, changeover, base) => weekDateOfDay(base, changeover).year,
    ),
    [{ needs: ['dayOfMonth'], findDay: dayInBaseMonth }],
    [{ needs: ['weekday'], findDay: ({ weekday }, _changeover, base) => base - weekdayOf(base) + (weekday || 7) }],
  ];
}

/** Within the first tier that the fields satisfy, the rule whose fields are furthest to the right wins. */
function chooseDayFinder({ fields }: ScanPattern): DayFinder {
  const positions = (rule: DateRule): number[] =>
    rule.needs.map((field) => fields.lastIndexOf(field)).sort((left, right) => right - left);
  const rightmostFirst = (left: DateRule, right: DateRule): number => {
    const others = positions(right);
    return positions(left).reduce((order, position, at) => order || (others[at] ?? -1) - position, 0);
  };
  for (const tier of dateRules()) {
    const usable = tier.filter((rule) => rule.needs.every((field) => fields.includes(field)));
    if (usable.length > 0) return usable.sort(rightmostFirst)[0].findDay;
  }
  return (_fields, _changeover, base) => base;
}

const scannerOf = perFormat((locale, format) => {
  const pattern = new ScanPattern(locale, format);
  const positionOf = (field: Field): number => pattern.fields.lastIndexOf(field);
  const halfDayPosition = Math.max(positionOf('hourOfHalfDay'), positionOf('isAfternoon'));
  const usesHalfDays =
    positionOf('hourOfHalfDay') >= 0 && positionOf('isAfternoon') >= 0 && halfDayPosition > positionOf('hour');
  return { pattern, findDay: chooseDayFinder(pattern), usesHalfDays };
});

/** A field counts only if all the larger ones are there too. */
function secondOfDay({ hour, hourOfHalfDay = 0, isAfternoon, minute, second = 0 }: Fields, halfDays: boolean): number {
  if (halfDays) hour = (hourOfHalfDay === 12 ? 0 : hourOfHalfDay) + (isAfternoon ? 12 : 0);
  if (hour === undefined) return 0;
  return 3600 * hour + (minute === undefined ? 0 : 60 * minute + second);
}

function parseSeconds(text: string): Integer {
  const seconds = Math.abs(Number(text)) < 2 ** 64 ? BigInt(text) : undefined;
  if (seconds !== undefined && BigInt.asIntN(64, seconds) === seconds) return normalize(seconds);
  throw tclError('integer value too large to represent', 'CLOCK', 'integervalueTooLarge');
}

/** How many days into its year a stardate is, by its last three digits before the point. */
export function stardateDays(year: number, thousandths: number): number {
  return Math.floor((thousandths * (isLeapYear(year, true) ? 366 : 365)) / 1000);
}

function parseStardate(text: string, changeover: number, zone: Zone): number {
  const year = Number(text.slice(0, -5)) + STARDATE_EPOCH;
  const day = dayOfDate(year, 1, 1 + stardateDays(year, Number(text.slice(-5, -2))), changeover);
  return fromLocalTime(checked(day), (Number(text.slice(-1)) * SECONDS_PER_DAY) / 10, zone);
}

function checked(day: number): number {
  if (day <= LAST_DAY) return day;
  throw tclError('requested date too large to represent', 'CLOCK', 'dateTooLarge');
}

export function scanTime(
  interp: Interpreter,
  text: string,
  format: string,
  base: Integer,
  locale: Locale,
  defaultZone: Zone,
): Integer {
  const { pattern, findDay, usesHalfDays } = scannerOf(locale, format);
  const fields = pattern.match(interp, text);
  if ((fields.weekday ?? 0) > 7) throw tclError('day of week is greater than 7', 'CLOCK', 'badDayOfWeek');
  if (fields.seconds !== undefined) return parseSeconds(fields.seconds);
  const zone = fields.zone === undefined ? defaultZone : zonesOf(interp).scanned(fields.zone);
  if (fields.stardate !== undefined) return parseStardate(fields.stardate, locale.changeover, zone);
  const day = findDay(fields as Record<Field, number>, locale.changeover, toLocalTime(base, zone).day);
  return fromLocalTime(checked(day), secondOfDay(fields, usesHalfDays), zone);
}
