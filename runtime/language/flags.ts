import { type Value, toText } from '../../vm/values/value.js';

/** Reads the options without values that `args` start with, up to any `--`. Returns them, and the other arguments. */
export function leadingFlags<Flag extends string>(
  args: readonly Value[],
  choose: (word: Value) => Flag,
): [flags: Set<Flag | '--'>, rest: Value[]] {
  const flags = new Set<Flag | '--'>();
  let at = 0;
  while (at < args.length && !flags.has('--') && toText(args[at])[0] === '-') flags.add(choose(args[at++]));
  return [flags, args.slice(at)];
}
