/** What a locale says about dates and times, under the keys of the `::tcl::clock` message catalog. */
import { List } from '../../vm/values/list.js';
import type { Value } from '../../vm/values/value.js';
import { ALWAYS_GREGORIAN, BRITISH_CHANGEOVER, dayOfDate, startOfDay } from './calendar.js';

export const ROOT_CATALOG = {
  AM: 'am',
  PM: 'pm',
  BCE: 'B.C.E.',
  CE: 'C.E.',
  DAYS_OF_WEEK_ABBREV: 'Sun Mon Tue Wed Thu Fri Sat',
  DAYS_OF_WEEK_FULL: 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday',
  MONTHS_ABBREV: 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec',
  MONTHS_FULL: 'January February March April May June July August September October November December',
  DATE_FORMAT: '%m/%d/%Y',
  DATE_TIME_FORMAT: '%a %b %e %H:%M:%S %Y',
  TIME_FORMAT: '%H:%M:%S',
  TIME_FORMAT_12: '%I:%M:%S %P',
  TIME_FORMAT_24: '%H:%M',
  TIME_FORMAT_24_SECS: '%H:%M:%S',
  LOCALE_DATE_FORMAT: '%m/%d/%Y',
  LOCALE_DATE_TIME_FORMAT: '%a %b %e %H:%M:%S %Y',
  LOCALE_TIME_FORMAT: '%H:%M:%S',
  LOCALE_YEAR_FORMAT: '%EC%Ey',
  /** For each era in order: its start in local seconds, its name, and the year before its first. */
  LOCALE_ERAS: '',
  /** From 0 to 99. Those left out are written as two digits. */
  LOCALE_NUMERALS: '',
  /** 15 October 1582. */
  GREGORIAN_CHANGE_DATE: 2299161,
};

export type CatalogKey = keyof typeof ROOT_CATALOG;
export type Catalog = Partial<Record<CatalogKey, Value>>;

/** The first Gregorian day of the places that changed their calendar later than Rome. */
// prettier-ignore
const CHANGEOVERS: Readonly<Record<string, number>> = {
  fr: 2299227, fr_be: 2299238, nl_be: 2299238, de_at: 2299527, hu: 2301004, da: 2342032, de_de: 2342032, nb: 2342032,
  nn: 2342032, no: 2342032, nl: 2342165, en: BRITISH_CHANGEOVER, de_ch: 2361342, fr_ch: 2361342, it_ch: 2361342,
  sv: 2361390, ru: 2421639, ro: 2422063, el: 2423480,
};

function japaneseCatalog(): Catalog {
  const era = (name: string, firstYear: number, year: number, month: number, day: number): List =>
    new List([startOfDay(dayOfDate(year, month, day, ALWAYS_GREGORIAN)), name, firstYear - 1]);
  return {
    LOCALE_ERAS: new List([
      new List([Number.MIN_SAFE_INTEGER, '西暦', 0]),
      era('明治', 1868, 1873, 1, 1),
      era('大正', 1912, 1912, 7, 30),
      era('昭和', 1926, 1926, 12, 25),
      era('平成', 1989, 1989, 1, 8),
      era('令和', 2019, 2019, 5, 1),
    ]),
    LOCALE_DATE_FORMAT: '%EY年%m月%d日',
    LOCALE_TIME_FORMAT: '%H時%M分%S秒',
    LOCALE_DATE_TIME_FORMAT: '%Ex (%a) %EX %z',
  };
}

function chineseNumeral(number: number): string {
  const digits = '〇一二三四五六七八九';
  const [tens, units] = [Math.floor(number / 10), number % 10];
  if (tens === 0) return digits[units];
  const prefix = tens === 1 ? '十' : `${digits[tens]}十`;
  return units === 0 ? prefix : (tens === 2 ? '廿' : tens === 3 ? '卅' : prefix) + digits[units];
}

function chineseCatalog(): Catalog {
  return {
    LOCALE_NUMERALS: new List(Array.from({ length: 100 }, (_, number) => chineseNumeral(number))),
    LOCALE_DATE_FORMAT: '公元%Y年%B%Od日',
    LOCALE_TIME_FORMAT: '%OH时%OM分%OS秒',
    LOCALE_DATE_TIME_FORMAT: '%A %Y年%B%Od日%EX %z',
  };
}

/** What is known of a locale, such as `de_at`, that the engine's `Intl` cannot tell. */
export function calendarCatalog(name: string): Catalog {
  if (name === 'ja') return japaneseCatalog();
  if (name === 'zh') return chineseCatalog();
  return Object.hasOwn(CHANGEOVERS, name) ? { GREGORIAN_CHANGE_DATE: CHANGEOVERS[name] } : {};
}
