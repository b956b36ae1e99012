/** Locales: the built-in catalogs, overlaid with what scripts have given msgcat in `::tcl::clock`. */
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import { type Dict, toDict } from '../../vm/values/dict.js';
import { toList } from '../../vm/values/list.js';
import { toDouble, toInt } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';
import { getVariable, variableExists } from '../../vm/variables/named.js';
import { hostOf } from '../host.js';
import { cachedParser } from '../strings/parse-cache.js';
import { type Catalog, type CatalogKey, ROOT_CATALOG, calendarCatalog } from './catalog.js';
import { intlCatalog } from './intl-catalog.js';
import { twoDigits } from './zone.js';

/** Where msgcat keeps its messages: by namespace, then locale, then key. */
const MESSAGES_VARIABLE = '::msgcat::Msgs';

/** The format groups that stand for a format of the locale's. */
// prettier-ignore
const COMPOUND_GROUPS: Readonly<Record<string, CatalogKey>> = {
  '%c': 'DATE_TIME_FORMAT', '%x': 'DATE_FORMAT', '%X': 'TIME_FORMAT', '%r': 'TIME_FORMAT_12', '%R': 'TIME_FORMAT_24',
  '%T': 'TIME_FORMAT_24_SECS', '%Ec': 'LOCALE_DATE_TIME_FORMAT', '%Ex': 'LOCALE_DATE_FORMAT',
  '%EX': 'LOCALE_TIME_FORMAT', '%EY': 'LOCALE_YEAR_FORMAT',
};

const FIXED_GROUPS: Readonly<Record<string, string>> = { '%D': '%m/%d/%Y', '%+': '%a %b %e %H:%M:%S %Z %Y' };

export interface Era {
  /** In local seconds from the epoch. */
  readonly start: number;
  readonly name: string;
  readonly yearBefore: number;
}

export class Locale {
  readonly changeover: number;

  constructor(private readonly catalog: Required<Catalog>) {
    this.changeover = toInt(catalog.GREGORIAN_CHANGE_DATE);
  }

  text(key: CatalogKey): string {
    return toText(this.catalog[key]);
  }

  names(key: CatalogKey): string[] {
    return toList(this.catalog[key]).map(toText);
  }

  get numerals(): string[] {
    const given = this.names('LOCALE_NUMERALS');
    return Array.from({ length: Math.max(given.length, 100) }, (_, number) => given[number] ?? twoDigits(number));
  }

  get eras(): Era[] {
    return toList(this.catalog.LOCALE_ERAS).map((era) => {
      const [start = '', name = '', yearBefore = ''] = toList(era);
      return { start: toDouble(start), name: toText(name), yearBefore: toInt(yearBefore) };
    });
  }

  /** A format as plain text and simple groups, such as `%d` or `%Oy`. A group within its own expansion stays as it is. */
  split(format: string, expanding: readonly string[] = []): string[] {
    return (format.match(/%[EO]?[^]?|[^%]+/g) ?? []).flatMap((piece) => {
      if (piece[0] !== '%' || expanding.includes(piece)) return piece;
      const expansion = piece in COMPOUND_GROUPS ? this.text(COMPOUND_GROUPS[piece]) : FIXED_GROUPS[piece];
      return expansion === undefined ? piece : this.split(expansion, [...expanding, piece]);
    });
  }
}

/** More parts than a locale's name has use for. Looking up every start of a name takes quadratic time. */
const MAX_NAME_PARTS = 100;

/** `en_us_x` gives the root locale, `en`, `en_us` and `en_us_x`. */
function lineage(name: string): string[] {
  const parts = name === '' ? [] : name.split('_', MAX_NAME_PARTS);
  return ['', ...parts.map((_, last) => parts.slice(0, last + 1).join('_'))];
}

function buildLocale(name: string, messages: Dict | undefined): Locale {
  const catalog: Required<Catalog> = { ...ROOT_CATALOG };
  const added = (level: string): Catalog => {
    const entries = toDict(messages?.get(level) ?? '');
    return Object.fromEntries(entries.keys().map((key) => [key, entries.get(key)]));
  };
  const [root, ...levels] = lineage(name);
  Object.assign(catalog, added(root), intlCatalog(name));
  for (const level of levels) Object.assign(catalog, calendarCatalog(level), added(level));
  return new Locale(catalog);
}

class Locales {
  private byName = this.newCache();
  /** The messages that the cached locales were built from. Any change to them makes a new value. */
  private messages: Value | undefined = undefined;

  constructor(private readonly interp: Interpreter) {}

  clear(): void {
    this.byName = this.newCache();
  }

  private newCache(): (name: string) => Locale {
    return cachedParser((name) => buildLocale(name, this.messages === undefined ? undefined : toDict(this.messages)));
  }

  /** The locale that `-locale` names. */
  named(name: string): Locale {
    const { interp } = this;
    const hasMsgcat = interp.global.children.has('msgcat') && variableExists(interp, MESSAGES_VARIABLE);
    const messages = hasMsgcat ? toDict(getVariable(interp, MESSAGES_VARIABLE)).get('::tcl::clock') : undefined;
    if (messages !== this.messages) this.clear();
    this.messages = messages;
    let key = name.toLowerCase();
    if (key === 'current' || key === 'system') {
      key = hasMsgcat ? toText(interp.call(['::msgcat::mclocale'])) : this.ofEnvironment();
    }
    return this.byName(key);
  }

  private ofEnvironment(): string {
    const { LC_ALL, LC_MESSAGES, LANG } = hostOf(this.interp).environment ?? {};
    return (LC_ALL || LC_MESSAGES || LANG || '').replace(/[.@].*/, '').toLowerCase();
  }
}

export const localesOf = perInterpreter((interp) => new Locales(interp));

/** Declares something that is made from a format for a locale. Returns the function that fetches it. */
export function perFormat<Item>(
  make: (locale: Locale, format: string) => Item,
): (locale: Locale, format: string) => Item {
  const caches = new WeakMap<Locale, (format: string) => Item>();
  return (locale, format) => {
    let cache = caches.get(locale);
    if (cache === undefined) caches.set(locale, (cache = cachedParser((text) => make(locale, text))));
    return cache(format);
  };
}
