/** Version numbers such as `8.6b2`, and the requirements that they are tested against. */
import { tclError } from '../../vm/completion.js';
import { type Value, toText } from '../../vm/values/value.js';

/** A `bigint` only if it may be too large to be exact as a number. */
type Part = number | bigint;

const ALPHA = -2;
const BETA = -1;
const VERSION = /^\d+(?:\.\d+)*(?:[ab]\d+(?:\.\d+)*)?$/;

function toPart(text: string): Part {
  if (text === 'a' || text === 'b') return text === 'a' ? ALPHA : BETA;
  return text.length < 16 ? Number(text) : BigInt(text);
}

/** Most that the package indexes offer are never compared with another, and so are never taken apart. */
export class Version {
  private knownParts: readonly Part[] | undefined = undefined;

  constructor(readonly text: string) {}

  /** The numbers in order, with `a` and `b` as negative numbers of their own. */
  get parts(): readonly Part[] {
    return (this.knownParts ??= (this.text.match(/\d+|[ab]/g) as string[]).map(toPart));
  }
}

export interface Requirement {
  /** As an error message shows it. */
  readonly description: string;
  readonly text: string;
  accepts(version: Version): boolean;
}

const MAX_REMEMBERED = 256;
/** A longer text may be a view of a whole script, which it would keep alive. */
const MAX_REMEMBERED_LENGTH = 12;

/** The same few texts come again and again. */
function remembering<Parsed>(parse: (text: string) => Parsed): (word: Value) => Parsed {
  const known = new Map<string, Parsed>();
  return (word) => {
    const text = toText(word);
    let parsed = known.get(text);
    if (parsed !== undefined) return parsed;
    parsed = parse(text);
    if (known.size === MAX_REMEMBERED) known.clear();
    if (text.length <= MAX_REMEMBERED_LENGTH) known.set(text, parsed);
    return parsed;
  };
}

export function isVersion(text: string): boolean {
  return VERSION.test(text);
}

export const toVersion = remembering((text) => {
  if (!isVersion(text)) throw tclError(`expected version number but got "${text}"`, 'TCL', 'VALUE', 'VERSION');
  return new Version(text);
});

export function isStable(version: Version): boolean {
  return version.parts.every((part) => part >= 0);
}

function compareParts(left: readonly Part[], right: readonly Part[]): -1 | 0 | 1 {
  for (let at = 0; at < left.length || at < right.length; at++) {
    const first = at < left.length ? left[at] : 0;
    const second = at < right.length ? right[at] : 0;
    if (first < second) return -1;
    if (first > second) return 1;
  }
  return 0;
}

export function compareVersions(left: Version, right: Version): -1 | 0 | 1 {
  return left === right ? 0 : compareParts(left.parts, right.parts);
}

/** The test of whether a version is `bound`, a pre-release of it, or later. */
function reaching(bound: Version): (version: Version) => boolean {
  const earliest = [...bound.parts, ALPHA];
  return (version) => compareParts(version.parts, earliest) >= 0;
}

/** The test for `min`, `min-` or `min-max`. */
function rangeTest(min: Version, last: string | undefined): (version: Version) => boolean {
  const reachesMin = reaching(min);
  // One that reaches `min` cannot have a lower major number.
  if (last === undefined) return (version) => version.parts[0] <= min.parts[0] && reachesMin(version);
  if (last === '') return reachesMin;
  const max = toVersion(last);
  if (compareVersions(min, max) === 0) return (version) => compareVersions(version, min) === 0;
  const reachesMax = reaching(max);
  return (version) => reachesMin(version) && !reachesMax(version);
}

export const toRequirement = remembering((text): Requirement => {
  const [first, last, extra] = text.split('-', 3) as [string, string?, string?];
  if (extra !== undefined) {
    throw tclError(`expected versionMin-versionMax but got "${text}"`, 'TCL', 'VALUE', 'VERSIONRANGE');
  }
  return { text, description: first === last ? `exactly ${first}` : text, accepts: rangeTest(toVersion(first), last) };
});

/** Whether a version meets any of the requirements, or there are none. */
export function satisfies(version: Version, requirements: readonly Requirement[]): boolean {
  return requirements.length === 0 || requirements.some((requirement) => requirement.accepts(version));
}
