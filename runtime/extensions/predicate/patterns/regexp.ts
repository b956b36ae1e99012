/**
 * `MATCHES`. Nothing can interrupt the platform's matcher, so it gets only the subjects that it is sure to be quick
 * with. The others go to a backtracker of our own, which heeds the limits.
 */
import type { Matcher } from '../evaluation/text.js';
import { backtracker } from './backtracker.js';
import { type Node, badPattern, parseRegexp } from './regexp-syntax.js';

/** The platform checks a pattern's syntax, which cannot be interrupted either. */
const MAX_PATTERN_LENGTH = 20_000;
/** A bound on the steps of one native match: well under a millisecond. */
const NATIVE_STEPS = 200_000;
/** The platform may refuse to compile a long pattern, or be slow to. */
const NATIVE_PATTERN_LENGTH = 500;

/** A bound on the number of ways in which matching a node can go. */
function countWays(node: Node, length: number): number {
  switch (node.kind) {
    case 'character':
    case 'assertion':
      return 1;
    case 'reference':
      return length + 1;
    case 'sequence':
      return node.items.reduce((ways, item) => ways * countWays(item, length), 1);
    case 'choice':
      return node.items.reduce((ways, item) => ways + countWays(item, length), 0);
    case 'group':
    case 'lookaround':
      return countWays(node.body, length);
    case 'repeat':
      if (node.body.kind === 'character') return Math.min(node.max - node.min, length) + 1;
      return (countWays(node.body, length) + 1) ** Math.min(node.max, node.min + length);
  }
}

/** The greatest length of subject, among the powers of two, that is within the bound; or -1. */
function nativeLength(root: Node, size: number): number {
  if (size > NATIVE_PATTERN_LENGTH) return -1;
  let safe = -1;
  for (let length = 1; countWays(root, length) * (length + size) <= NATIVE_STEPS; length *= 2) safe = length;
  return safe;
}

/** Unicode mode allows a backslash before only some punctuation. */
function withPunctuationEscaped(source: string): string {
  const punctuation = new RegExp('[\\p{P}\\p{S}]', 'u');
  return source.replace(/\\(.)/gsu, (escape, character: string) =>
    punctuation.test(character) ? `\\u{${character.codePointAt(0)?.toString(16)}}` : escape,
  );
}

/** Matches whole subjects. Throws a `TclError` for a bad pattern. */
export function regexpMatcher(pattern: string, ignoresCase: boolean): Matcher {
  if (pattern.length > MAX_PATTERN_LENGTH) throw badPattern(pattern, 'too long');
  const source = withPunctuationEscaped(pattern);
  const flags = ignoresCase ? 'iu' : 'u';
  try {
    new RegExp(source, flags);
  } catch (thrown) {
    const { message } = thrown as Error;
    const problem = message.slice(message.lastIndexOf(':') + 1);
    throw badPattern(pattern, problem.trim().toLowerCase());
  }
  const regexp = parseRegexp(source);
  const safeLength = nativeLength(regexp.root, source.length);
  let native: RegExp | undefined;
  let own: Matcher | undefined;
  return (subject, call) => {
    call.checkLimits();
    if (subject.length > safeLength) return (own ??= backtracker(regexp, flags))(subject, call);
    return (native ??= new RegExp(`^(?:${source})$`, flags)).test(subject);
  };
}
