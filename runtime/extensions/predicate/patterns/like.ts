/** `LIKE`, in time proportional to the subject's length times the pattern's at worst. */
import type { HostCall } from '../../../api/index.js';
import { evaluationError, quote } from '../errors.js';
import { type Matcher, widthAt } from '../evaluation/text.js';

const MAX_PATTERN_LENGTH = 10_000_000;

const ANY_RUN = -1;
const ANY_ONE = -2;

/** Code points and wildcards. A backslash at the very end stands for itself. */
function parsePattern(pattern: string): number[] {
  if (pattern.length > MAX_PATTERN_LENGTH) throw evaluationError(`bad pattern ${quote(pattern)}: too long`);
  return Array.from(pattern.matchAll(/\\?(.)/gsu), ([written, character]) =>
    written === '*' ? ANY_RUN : written === '?' ? ANY_ONE : (character.codePointAt(0) as number),
  );
}

/** Only the latest `*` is ever retried: whatever an earlier one could take instead, this one can take too. */
function fits(subject: string, items: readonly number[], call: HostCall): boolean {
  let item = 0;
  let afterRun = -1;
  let runEnd = 0;
  for (let at = 0; at < subject.length;) {
    const wanted = items[item++];
    if (wanted === ANY_RUN) {
      if (item === items.length) return true;
      afterRun = item;
      runEnd = at;
    } else if (wanted === ANY_ONE || wanted === subject.codePointAt(at)) {
      at += widthAt(subject, at);
    } else {
      if (afterRun < 0) return false;
      call.checkLimits();
      item = afterRun;
      at = runEnd += widthAt(subject, runEnd);
    }
  }
  while (items[item] === ANY_RUN) item++;
  return item === items.length;
}

export function likeMatcher(pattern: string): Matcher {
  const items = parsePattern(pattern);
  return (subject, call) => fits(subject, items, call);
}
