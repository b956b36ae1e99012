/** Version numbers such as `8.6b2`, and the requirements that they are tested against. */
import { tclError } from '../../vm/completion.js';
import { type Value, toText } from '../../vm/values/value.js';

const ALPHA = -2n;
const BETA = -1n;

export interface Version {
  readonly text: string;
  /** The numbers in order, with `a` and `b` as negative numbers of their own. */
  readonly parts: readonly bigint[];
}

export interface Requirement {
  /** As an error message shows it. */
  readonly description: string;
  readonly text: string;
  accepts(version: Version): boolean;
}

export function isVersion(text: string): boolean {
  return /^\d+(\.\d+)*([ab]\d+(\.\d+)*)?$/.test(text);
}

export function toVersion(word: Value): Version {
  const text = toText(word);
  if (!isVersion(text)) throw tclError(`expected version number but got "${text}"`, 'TCL', 'VALUE', 'VERSION');
  const parts = (text.match(/\d+|[ab]/g) as string[]).map((part) =>
    part === 'a' ? ALPHA : part === 'b' ? BETA : BigInt(part),
  );
  return { text, parts };
}

export function isStable(version: Version): boolean {
  return version.parts.every((part) => part >= 0n);
}

export function compareVersions({ parts: left }: Version, { parts: right }: Version): -1 | 0 | 1 {
  for (let at = 0; at < Math.max(left.length, right.length); at++) {
    const difference = (left[at] ?? 0n) - (right[at] ?? 0n);
    if (difference !== 0n) return difference < 0n ? -1 : 1;
  }
  return 0;
}

/** Whether a version is `bound`, a pre-release of it, or later. */
function reaches(version: Version, bound: Version): boolean {
  return compareVersions(version, { text: bound.text, parts: [...bound.parts, ALPHA] }) >= 0;
}

/** Parses `min`, `min-` or `min-max`. */
export function toRequirement(word: Value): Requirement {
  const text = toText(word);
  const [first, last, extra] = text.split('-', 3) as [string, string?, string?];
  if (extra !== undefined) {
    throw tclError(`expected versionMin-versionMax but got "${text}"`, 'TCL', 'VALUE', 'VERSIONRANGE');
  }
  const min = toVersion(first);
  const max = last ? toVersion(last) : undefined;
  const accepts = (version: Version): boolean => {
    if (last === undefined) return version.parts[0] === min.parts[0] && reaches(version, min);
    if (max === undefined) return reaches(version, min);
    if (compareVersions(min, max) === 0) return compareVersions(version, min) === 0;
    return reaches(version, min) && !reaches(version, max);
  };
  return { text, description: first === last ? `exactly ${first}` : text, accepts };
}

/** Whether a version meets any of the requirements, or there are none. */
export function satisfies(version: Version, requirements: readonly Requirement[]): boolean {
  return requirements.length === 0 || requirements.some((requirement) => requirement.accepts(version));
}
