/** Moving a time by units of the clock or of the calendar. The latter keep the local time of day. */
import { tclError } from '../../vm/completion.js';
import { normalize } from '../../vm/values/number.js';
import type { Integer } from '../../vm/values/value.js';
import { dateOfDay, dayOfDate, daysInMonth, modulo } from './calendar.js';
import { type Zone, fromLocalTime, toLocalTime } from './zone.js';

export function addSeconds(time: Integer, seconds: number): Integer {
  if (typeof time === 'number' && Number.isSafeInteger(time + seconds)) return time + seconds;
  return normalize(BigInt(time) + BigInt(seconds));
}

export function addDays(time: Integer, days: number, zone: Zone): number {
  const { day, secondOfDay } = toLocalTime(time, zone);
  return fromLocalTime(day + days, secondOfDay, zone);
}

/** A day that the new month does not have becomes its last. */
export function addMonths(time: Integer, months: number, zone: Zone, changeover: number): number {
  const { day, secondOfDay } = toLocalTime(time, zone);
  const date = dateOfDay(day, changeover);
  const year = date.year + Math.floor((date.month - 1 + months) / 12);
  const month = modulo(date.month - 1 + months, 12) + 1;
  const dayOfMonth = Math.min(date.dayOfMonth, daysInMonth(year, month, day >= changeover));
  return fromLocalTime(dayOfDate(year, month, dayOfMonth, changeover), secondOfDay, zone);
}

export function addUnits(time: Integer, count: number, unit: string, zone: Zone, changeover: number): Integer {
  switch (unit.endsWith('s') ? unit.slice(0, -1) : unit) {
    case 'year':
      return addMonths(time, 12 * count, zone, changeover);
    case 'month':
      return addMonths(time, count, zone, changeover);
    case 'week':
      return addDays(time, 7 * count, zone);
    case 'day':
      return addDays(time, count, zone);
    case 'hour':
      return addSeconds(time, 3600 * count);
    case 'minute':
      return addSeconds(time, 60 * count);
    case 'second':
      return addSeconds(time, count);
  }
  const message = `unknown unit "${unit}", must be  years, months, weeks, days, hours, minutes or seconds`;
  throw tclError(message, 'CLOCK', 'badUnit', unit);
}
