// What cannot be recorded from tclsh: a host without files, and the cases that tclsh gets wrong.
import { expect, test } from 'vitest';
import { ALWAYS_GREGORIAN, EPOCH_DAY, dateOfDay, dayOfDate } from '../../../runtime/clock/calendar.ts';
import { parseZoneinfo } from '../../../runtime/clock/zoneinfo.ts';
import { createInterpreter } from '../../../runtime/interpreter.ts';

const run = (script) => String(createInterpreter().eval(script));

test("the Gregorian calendar agrees with the engine's", () => {
  for (let days = -900_000; days < 900_000; days += 367) {
    const date = new Date(days * 86_400_000);
    const { year, month, dayOfMonth } = dateOfDay(EPOCH_DAY + days, ALWAYS_GREGORIAN);
    expect([year, month, dayOfMonth]).toEqual([date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()]);
    expect(dayOfDate(year, month, dayOfMonth, ALWAYS_GREGORIAN)).toBe(EPOCH_DAY + days);
  }
});

test('without files, named zones come from Intl', () => {
  expect(run('clock format 1120000000 -timezone :Europe/Berlin -format {%R %z %Z}')).toBe('01:06 +0200 CEST');
  expect(run('clock scan {2005-01-01 00:00} -timezone Asia/Tokyo -format {%Y-%m-%d %R}')).toBe('1104505200');
  expect(run('catch {clock format 0 -timezone :No/Where} message; set message')).toBe(
    'time zone ":No/Where" not found',
  );
});

test('POSIX rules hold in the southern hemisphere, with days of the year, and in any century', () => {
  const nameAt = (zone, date) => run(`clock format [clock scan ${date} -gmt 1] -timezone ${zone} -format %Z`);
  const sydney = 'AEST-10AEDT,M10.1.0,M4.1.0/3';
  expect(['2020-01-15', '2020-07-15', '2320-12-15'].map((date) => nameAt(sydney, date))).toEqual([
    'AEDT',
    'AEST',
    'AEDT',
  ]);
  expect(['2020-02-29', '2020-03-02'].map((date) => nameAt('AAA0BBB,J60/0,300', date))).toEqual(['AAA', 'BBB']);
});

test('an abbreviation keeps its half hour in free form', () => {
  expect(run('clock scan {1970-01-01 05:30 IST}')).toBe('0');
});

test('catalogs given to msgcat override the built-in ones, and may refer to themselves', () => {
  const script = `
    namespace eval msgcat {}
    dict set msgcat::Msgs ::tcl::clock xx DATE_FORMAT {%Od of %x}
    set before [clock format 0 -gmt 1 -locale xx_YY -format %x]
    dict set msgcat::Msgs ::tcl::clock xx_yy LOCALE_NUMERALS {none first}
    list $before [clock format 0 -gmt 1 -locale xx_YY -format %x] [clock scan first -gmt 1 -base 99999 -locale xx_YY -format %Od]`;
  expect(run(script)).toBe('{01 of %x} {first of %x} 0');
});

test('a damaged zoneinfo file describes no zone', () => {
  const file = new Uint8Array(54);
  file.set(new TextEncoder().encode('TZif'));
  file.set([0, 0, 0, 1, 0, 0, 0, 4, 0, 0, 14, 16, 0, 0, 67, 69, 84, 0], 36);
  expect(parseZoneinfo(file)(0)).toEqual({ offset: 3600, name: 'CET' });
  for (let length = 0; length < file.length; length++) expect(parseZoneinfo(file.slice(0, length))).toBeUndefined();
  expect(parseZoneinfo(file.with(32, 255))).toBeUndefined();
});

test.each([20, 30, 400])('a date of %i digits is an error', (digits) => {
  const script = `catch {clock scan ${'7'.repeat(digits)} -timezone EST5EDT} message; set message`;
  expect(run(script)).toBe('integer value too large to represent');
});

test('a format may be longer than the engine allows a regular expression to be', () => {
  expect(run('set a [string repeat a 40000]; clock scan "$a 7" -format "$a %s"')).toBe('7');
});

test('a locale may have a name of any length', () => {
  expect(run('clock format 0 -gmt 1 -locale de_[string repeat x_ 100000] -format %B')).toBe('Januar');
});
