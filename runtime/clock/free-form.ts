/** `clock scan` without a format. */
import type { Integer } from '../../vm/values/value.js';
import { addDays, addMonths, addSeconds } from './arithmetic.js';
import { BRITISH_CHANGEOVER, dateOfDay, dayOfDate, weekdayOnOrAfter } from './calendar.js';
import { type Reading, readPhrases } from './free-form-phrases.js';
import { type Zone, fixedZone, fromLocalTime, toLocalTime } from './zone.js';

/** A year of two digits is taken to be this one or later. */
const FIRST_SHORT_YEAR = 1939;

function dayOf({ dates }: Reading, baseDay: number): number {
  if (dates.length === 0) return baseDay;
  const { month, day, year = dateOfDay(baseDay, BRITISH_CHANGEOVER).year } = dates[0];
  const century = year >= 100 ? 0 : year + 1900 >= FIRST_SHORT_YEAR ? 1900 : 2000;
  return dayOfDate(century + year, month, day, BRITISH_CHANGEOVER);
}

/** Whether the text speaks of a day, so that it means the start of that day unless it gives a time. */
function namesDay({ dates, weekdays, ordinalMonths, relative }: Reading): boolean {
  return dates.length + weekdays.length + ordinalMonths.length > 0 || Boolean(relative?.months || relative?.days);
}

/** The first such day is today or in the next six days; the last one is before that. */
function findWeekday(day: number, { ordinal, weekday }: Reading['weekdays'][0]): number {
  return weekdayOnOrAfter(weekday, day) + 7 * (ordinal > 0 ? ordinal - 1 : ordinal);
}

function moveToMonth(time: Integer, ordinal: number, months: number, zone: Zone): number {
  const isForward = ordinal > 0;
  const gap = isForward ? (months > 0 ? months : months + 12) : months > 0 ? -months : -months - 12;
  const shifted = addMonths(time, 12 * (isForward ? ordinal - 1 : ordinal + 1), zone, BRITISH_CHANGEOVER);
  return addMonths(shifted, gap, zone, BRITISH_CHANGEOVER);
}

export function scanFreeForm(text: string, base: Integer, defaultZone: Zone): Integer {
  const reading = readPhrases(text);
  const { dates, times, zones, weekdays, ordinalMonths, relative } = reading;
  const start = toLocalTime(base, defaultZone);
  const zone = zones.length > 0 ? fixedZone(zones[0]) : defaultZone;
  const day = dayOf(reading, start.day);
  const secondOfDay = times[0] ?? (namesDay(reading) ? 0 : start.secondOfDay);
  let time: Integer = fromLocalTime(day, secondOfDay, zone);
  if (relative !== undefined) {
    time = addDays(addMonths(time, relative.months, zone, BRITISH_CHANGEOVER), relative.days, zone);
    time = addSeconds(time, relative.seconds);
  }
  if (weekdays.length > 0 && dates.length === 0) {
    time = fromLocalTime(findWeekday(toLocalTime(time, zone).day, weekdays[0]), secondOfDay, zone);
  }
  if (ordinalMonths.length === 0) return time;
  const [{ ordinal, month }] = ordinalMonths;
  return moveToMonth(time, ordinal, month - dateOfDay(day, BRITISH_CHANGEOVER).month, zone);
}
