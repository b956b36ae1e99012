/** Zones written as for POSIX's TZ variable, such as `CET-1CEST,M3.5.0,M10.5.0/3`. */
import {
  ALWAYS_GREGORIAN,
  dateOfDay,
  dayOfDate,
  dayOfSeconds,
  daysInMonth,
  isLeapYear,
  startOfDay,
  weekdayOnOrAfter,
} from './calendar.js';
import { type Period, type Zone, fixedZone, secondsOfParts } from './zone.js';

/** Gives the local time, in seconds from the epoch, of a year's change to or from daylight saving. */
type Rule = (year: number) => number;

const HOUR = 3600;
/** No clock had been put forward for the summer before this year. */
const FIRST_SEASONAL_YEAR = 1916;

function parseTime(text: string): number {
  const [hours, minutes, seconds] = text.replace(/^[+-]/, '').split(':');
  return secondsOfParts(text[0], hours, minutes, seconds);
}

/** `Mmonth.week.weekday`, where week 5 is the last; `Jday`, which never counts a leap day; or a day from 0. */
function parseDay(text: string): (year: number) => number {
  const [first, week, weekday] = text.replace(/^[JM]/i, '').split('.').map(Number);
  if (text.includes('.')) {
    return (year) => {
      const earliest = week < 5 ? 7 * week - 6 : daysInMonth(year, first, true) - 6;
      return weekdayOnOrAfter(weekday, dayOfDate(year, first, earliest, ALWAYS_GREGORIAN));
    };
  }
  if (/^\d/.test(text)) return (year) => dayOfDate(year, 1, first + 1, ALWAYS_GREGORIAN);
  return (year) => dayOfDate(year, 1, first >= 60 && isLeapYear(year, true) ? first + 1 : first, ALWAYS_GREGORIAN);
}

function parseRule(text: string): Rule {
  const [day, time = '2'] = text.split('/');
  const dayIn = parseDay(day);
  const seconds = parseTime(time);
  return (year) => startOfDay(dayIn(year)) + seconds;
}

/** Without rules, zones from Greenwich to twelve hours east follow Europe or Russia, and others the United States. */
function defaultRules(offset: number): [start: string, end: string] {
  const hours = Math.trunc(offset / HOUR);
  if (offset < 0 || hours > 12) return ['M3.2.0/2', 'M11.1.0/2'];
  return hours > 2 ? ['M3.5.0/2', 'M10.5.0/3'] : [`M3.5.0/${hours + 1}`, `M10.5.0/${hours + 2}`];
}

function seasonalZone(standard: Period, daylight: Period, start: Rule, end: Rule): Zone {
  return (seconds) => {
    const { year } = dateOfDay(dayOfSeconds(seconds + standard.offset), ALWAYS_GREGORIAN);
    if (year < FIRST_SEASONAL_YEAR) return standard;
    const from = start(year) - standard.offset;
    const to = end(year) - daylight.offset;
    const isDaylight = from < to ? seconds >= from && seconds < to : seconds >= from || seconds < to;
    return isDaylight ? daylight : standard;
  };
}

export function parsePosixZone(text: string): Zone | undefined {
  const name = '([a-z]+|<[a-z\\d+-]+>)';
  const minutes = '(?::\\d\\d){0,2}';
  const offset = `([+-]?\\d\\d?${minutes})`;
  const rule = `(?:,((?:J?\\d{1,3}|M\\d\\d?\\.\\d\\.\\d)(?:/[+-]?\\d{1,3}${minutes})?))`;
  const parts = new RegExp(`^${name}${offset}(?:${name}${offset}?${rule}?${rule}?)?$`, 'i').exec(text);
  if (parts === null) return undefined;
  const [, standardName, standardOffset, daylightName, daylightOffset, start, end] = parts;
  const standard = { offset: 0 - parseTime(standardOffset), name: standardName.replace(/[<>]/g, '') };
  if (daylightName === undefined) return fixedZone(standard.offset, standard.name);
  const daylight = {
    offset: daylightOffset === undefined ? standard.offset + HOUR : 0 - parseTime(daylightOffset),
    name: daylightName.replace(/[<>]/g, ''),
  };
  const defaults = defaultRules(standard.offset);
  return seasonalZone(standard, daylight, parseRule(start ?? defaults[0]), parseRule(end ?? defaults[1]));
}
