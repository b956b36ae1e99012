/** Time zones, and conversions between universal and local time. */
import { integerTooLarge } from '../../vm/limits.js';
import type { Integer } from '../../vm/values/value.js';
import { SECONDS_PER_DAY, dayOfSeconds, modulo, startOfDay } from './calendar.js';

/** What the clocks of a zone show for a stretch of time. */
export interface Period {
  /** Seconds east of Greenwich. */
  readonly offset: number;
  readonly name: string;
}

/** Gives the period that holds at a time, in seconds from the epoch. */
export type Zone = (seconds: number) => Period;

export interface LocalTime {
  readonly day: number;
  readonly secondOfDay: number;
  readonly period: Period;
}

export function fixedZone(offset: number, name = formatOffset(offset)): Zone {
  const period = { offset, name };
  return () => period;
}

export function twoDigits(number: number): string {
  return number < 10 ? `0${number}` : `${number}`;
}

/** `+hhmm`, with the seconds too if there are any. */
export function formatOffset(offset: number): string {
  const size = Math.abs(offset);
  const seconds = size % 60 === 0 ? '' : twoDigits(size % 60);
  return (
    (offset < 0 ? '-' : '+') + twoDigits(Math.floor(size / 3600)) + twoDigits(Math.floor(size / 60) % 60) + seconds
  );
}

/** The seconds in a signed length of time whose parts, as text, may be left out. */
export function secondsOfParts(sign: string, hours: string, minutes = '0', seconds = '0'): number {
  const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return sign === '-' ? 0 - size : size;
}

export function toLocalTime(seconds: Integer, zone: Zone): LocalTime {
  const period = zone(Number(seconds));
  const wholeDays = typeof seconds === 'number' ? 0 : Number(seconds / BigInt(SECONDS_PER_DAY));
  const rest = (typeof seconds === 'number' ? seconds : Number(seconds % BigInt(SECONDS_PER_DAY))) + period.offset;
  return { day: wholeDays + dayOfSeconds(rest), secondOfDay: modulo(rest, SECONDS_PER_DAY), period };
}

/**
 * The time at which a zone's clocks show a day and time. Each offset tried gives a guess, and the guess the next
 * offset, until one comes round again; that also settles times that a change skips or repeats, as tclsh does.
 */
export function fromLocalTime(day: number, secondOfDay: number, zone: Zone): number {
  const local = startOfDay(day) + secondOfDay;
  if (!Number.isSafeInteger(local)) throw integerTooLarge();
  const tried: number[] = [];
  let { offset } = zone(local);
  while (!tried.includes(offset)) {
    tried.push(offset);
    offset = zone(local - offset).offset;
  }
  if (!Number.isSafeInteger(local - offset)) throw integerTooLarge();
  return local - offset;
}
