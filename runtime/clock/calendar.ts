/**
 * Days, as Julian Day Numbers, and their dates. Years are astronomical: 0 is 1 B.C.E. A `changeover` is the first day
 * of the Gregorian calendar, before which the Julian one holds.
 */

export const SECONDS_PER_DAY = 86400;
/** 1 January 1970. */
export const EPOCH_DAY = 2440588;
/** The changeover of a calendar that has always been Gregorian. */
export const ALWAYS_GREGORIAN = -Infinity;
/** 14 September 1752. */
export const BRITISH_CHANGEOVER = 2361222;

/** 1 March of year 0. Counting from March puts each leap day at the end of a year. */
const GREGORIAN_ORIGIN = 1721120;
const JULIAN_ORIGIN = 1721118;

const { floor } = Math;

export interface CalendarDate {
  readonly year: number;
  readonly month: number;
  readonly dayOfMonth: number;
  readonly dayOfYear: number;
  readonly isLeapYear: boolean;
}

/** The remainder that has the sign of the divisor. */
export function modulo(dividend: number, divisor: number): number {
  return ((dividend % divisor) + divisor) % divisor;
}

export function isLeapYear(year: number, gregorian: boolean): boolean {
  return year % 4 === 0 && (!gregorian || year % 100 !== 0 || year % 400 === 0);
}

function firstOfMarch(year: number, gregorian: boolean): number {
  const days = 365 * year + floor(year / 4);
  return gregorian ? GREGORIAN_ORIGIN + days - floor(year / 100) + floor(year / 400) : JULIAN_ORIGIN + days;
}

/** From 1 March to the first of the month that many months later. */
function daysOfMonths(months: number): number {
  return floor((153 * months + 2) / 5);
}

/** The day of a date. A month or a day out of range carries over. */
export function dayOfDate(year: number, month: number, dayOfMonth: number, changeover: number): number {
  const marchYear = year + floor((month - 3) / 12);
  const days = daysOfMonths(modulo(month - 3, 12)) + dayOfMonth - 1;
  const gregorian = firstOfMarch(marchYear, true) + days;
  return gregorian >= changeover ? gregorian : firstOfMarch(marchYear, false) + days;
}

export function dateOfDay(day: number, changeover: number): CalendarDate {
  const gregorian = day >= changeover;
  let marchYear = floor((day - JULIAN_ORIGIN) / (gregorian ? 365.2425 : 365.25)) + 1;
  while (firstOfMarch(marchYear, gregorian) > day) marchYear--;
  const days = day - firstOfMarch(marchYear, gregorian);
  const months = floor((5 * days + 2) / 153);
  const year = months < 10 ? marchYear : marchYear + 1;
  const leap = isLeapYear(year, gregorian);
  return {
    year,
    month: ((months + 2) % 12) + 1,
    dayOfMonth: days - daysOfMonths(months) + 1,
    dayOfYear: months < 10 ? days + (leap ? 61 : 60) : days - 305,
    isLeapYear: leap,
  };
}

export function daysInMonth(year: number, month: number, gregorian: boolean): number {
  if (month === 2) return isLeapYear(year, gregorian) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

/** From 1 for Monday to 7 for Sunday. */
export function weekdayOf(day: number): number {
  return modulo(day, 7) + 1;
}

/** The first day, from `day` on, that is a given day of the week. Sunday is 0 or 7. */
export function weekdayOnOrAfter(weekday: number, day: number): number {
  return day + modulo(weekday - weekdayOf(day), 7);
}

/** The day of an ISO 8601 week date. Week 1 is the one with 4 January in it. */
export function dayOfWeekDate(year: number, week: number, weekday: number, changeover: number): number {
  const fourth = dayOfDate(year, 1, 4, changeover);
  return fourth - weekdayOf(fourth) + 7 * (week - 1) + weekday;
}

export function weekDateOfDay(day: number, changeover: number): { year: number; week: number } {
  let year = dateOfDay(day - 3, changeover).year + 1;
  if (day < dayOfWeekDate(year, 1, 1, changeover)) year--;
  return { year, week: floor((day - dayOfWeekDate(year, 1, 1, changeover)) / 7) + 1 };
}

/** When a day starts, in seconds from the epoch. */
export function startOfDay(day: number): number {
  return (day - EPOCH_DAY) * SECONDS_PER_DAY;
}

export function dayOfSeconds(seconds: number): number {
  return floor(seconds / SECONDS_PER_DAY) + EPOCH_DAY;
}
