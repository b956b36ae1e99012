/** Zones from the JavaScript engine's own database, for hosts that have no zoneinfo files. */
import { type Zone, formatOffset, secondsOfParts } from './zone.js';

/** The furthest from the epoch that a `Date` can be, in seconds. */
const DATE_RANGE = 8.64e12;

/** Gives a zone's name, in one style and one region's English, at a time in milliseconds. */
function namer(timeZone: string | undefined, locale: string, style: 'short' | 'longOffset'): (time: number) => string {
  const format = new Intl.DateTimeFormat(locale, { timeZone, timeZoneName: style });
  return (time) => format.formatToParts(time).find((part) => part.type === 'timeZoneName')?.value ?? '';
}

/** The zone of a name, or else the engine's local one. Undefined if the engine does not know it. */
export function intlZone(timeZone: string | undefined): Zone | undefined {
  let offsetAt: (time: number) => string;
  try {
    offsetAt = namer(timeZone, 'en-US', 'longOffset');
  } catch {
    return undefined;
  }
  // Each region's English has abbreviations for its own zones only.
  let namers: ((time: number) => string)[] | undefined;
  const abbreviationAt = (time: number): string | undefined => {
    namers ??= ['en-US', 'en-GB', 'en-AU', 'en-IN'].map((locale) => namer(timeZone, locale, 'short'));
    return namers.map((nameAt) => nameAt(time)).find((name) => /^[a-z]+$/i.test(name));
  };
  return (seconds) => {
    const time = Math.min(Math.max(seconds, -DATE_RANGE), DATE_RANGE) * 1000;
    const parts = /([+-])(\d+):(\d+)(?::(\d+))?/.exec(offsetAt(time));
    const offset = parts === null ? 0 : secondsOfParts(parts[1], parts[2], parts[3], parts[4]);
    return {
      offset,
      get name(): string {
        return abbreviationAt(time) ?? formatOffset(offset).replace(/^(...)00$/, '$1');
      },
    };
  };
}
