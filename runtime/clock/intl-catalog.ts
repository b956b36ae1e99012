/** A locale's names and formats, from the JavaScript engine's `Intl`. */
import { List } from '../../vm/values/list.js';
import type { Catalog } from './catalog.js';

type Options = Intl.DateTimeFormatOptions;
type PartType = Intl.DateTimeFormatPartTypes;

const GROUPS: Partial<Record<PartType, string>> = { year: '%Y', month: '%m', day: '%d', minute: '%M', second: '%S' };

/** The language tag of a locale such as `de_at`, if the engine has one that differs from the root locale. */
function tagOf(name: string): string | undefined {
  const [language, region = ''] = name.split('_', 2);
  const tag = /^[a-z]{2}$/.test(region) ? `${language}-${region}` : language;
  if (!/^[a-z]{2,3}$/.test(language) || tag === 'en' || tag === 'en-us') return undefined;
  return Intl.DateTimeFormat.supportedLocalesOf(tag)[0];
}

class Sampler {
  constructor(private readonly tag: string) {}

  private format(options: Options): Intl.DateTimeFormat {
    const fixed = { timeZone: 'UTC', calendar: 'gregory', numberingSystem: 'latn' };
    return new Intl.DateTimeFormat(this.tag, { ...fixed, ...options });
  }

  names(options: Options, count: number, timeOf: (index: number) => number): List {
    const format = this.format(options);
    return new List(Array.from({ length: count }, (_, index) => format.format(timeOf(index))));
  }

  part(options: Options, type: PartType, time: number): string {
    const parts = this.format(options).formatToParts(time);
    return parts.find((part) => part.type === type)?.value ?? '';
  }

  /** The format of `clock format` that lays out its fields as the engine does. */
  pattern(options: Options): string {
    const parts = this.format(options).formatToParts(0);
    const hour = parts.some((part) => part.type === 'dayPeriod') ? '%I' : '%H';
    const groups: typeof GROUPS = { ...GROUPS, hour, dayPeriod: '%P' };
    return parts.map(({ type, value }) => groups[type] ?? value.replace(/\s/g, ' ').replace(/%/g, '%%')).join('');
  }
}

export function intlCatalog(name: string): Catalog {
  const tag = tagOf(name);
  if (tag === undefined) return {};
  const sampler = new Sampler(tag);
  const time: Options = { hour: '2-digit', minute: '2-digit', second: '2-digit' };
  const formats = {
    DATE_FORMAT: sampler.pattern({ year: 'numeric', month: '2-digit', day: '2-digit' }),
    TIME_FORMAT: sampler.pattern(time),
    TIME_FORMAT_12: sampler.pattern({ ...time, hourCycle: 'h12' }),
    DATE_TIME_FORMAT: '%x %X %z',
  };
  if (tag.startsWith('en-')) return formats;
  const weekday = (index: number): number => Date.UTC(2006, 0, 1 + index);
  const month = (index: number): number => Date.UTC(2006, index);
  const halfDay: Options = { hour: 'numeric', hourCycle: 'h12' };
  return {
    ...formats,
    AM: sampler.part(halfDay, 'dayPeriod', Date.UTC(2006, 0, 1, 9)),
    PM: sampler.part(halfDay, 'dayPeriod', Date.UTC(2006, 0, 1, 15)),
    BCE: sampler.part({ era: 'short' }, 'era', Date.UTC(-100, 0)),
    CE: sampler.part({ era: 'short' }, 'era', 0),
    DAYS_OF_WEEK_ABBREV: sampler.names({ weekday: 'short' }, 7, weekday),
    DAYS_OF_WEEK_FULL: sampler.names({ weekday: 'long' }, 7, weekday),
    MONTHS_ABBREV: sampler.names({ month: 'short' }, 12, month),
    MONTHS_FULL: sampler.names({ month: 'long' }, 12, month),
  };
}
