/** The options of `regexp` and `regsub`. */
import { attempt } from '../../vm/completion.js';
import { Literal } from '../../vm/values/literal.js';
import { toIndex } from '../../vm/values/position.js';
import { type Value, toText } from '../../vm/values/value.js';
import { patternFor } from './cache.js';
import type { Pattern } from './pattern.js';
import { Flag } from './syntax/tree.js';

const FLAGS = {
  '-nocase': Flag.Nocase,
  '-expanded': Flag.Expanded,
  '-line': Flag.Line,
  '-linestop': Flag.LineStop,
  '-lineanchor': Flag.LineAnchor,
};

type Option = keyof typeof FLAGS | '-all' | '-about' | '-indices' | '-inline' | '-start' | '--';

export class Options {
  flags = 0;
  all = false;
  about = false;
  indices = false;
  inline = false;
  start: Value | undefined = undefined;
  /** The index of the first word after the options. */
  next = 1;
}

/** Where `-start` begins the search of a text. It may be past the end, and `end` means just after the last character. */
export function offsetIn(length: number, start: Value | undefined): number {
  return start === undefined ? 0 : Math.max(toIndex(start, length + 1), 0);
}

const DEFAULTS = new Options();

/** At `patternAt`, a word that does not look like an option is the pattern, as a computed one is in tclsh's procs. */
function isOption(words: readonly Value[], at: number, patternAt: number): boolean {
  const text = toText(words[at] ?? '');
  return text[0] === '-' && (at !== patternAt || /^-(-|[a-z]*)$/.test(text));
}

/** The options of a command that is being compiled, and the positions of its other arguments. */
export interface WrittenOptions {
  readonly options: Readonly<Options>;
  /** The position of the pattern. */
  readonly first: number;
  /** That of the value of `-start`, if there is one. */
  readonly start: number[];
  /** The pattern's again, if it is computed and could turn out to be one more option. */
  readonly doubtful: number | undefined;
}

/**
 * Reads options that are written out, given the text of each argument that is.
 * Undefined if they are faulty.
 */
export function readWrittenOptions(
  args: readonly (string | undefined)[],
  choose: (word: Value) => Option,
  isPatternAt: number,
): WrittenOptions | undefined {
  const words = ['', ...args.map((arg, at) => arg ?? (args[at - 1] === '-start' ? 0 : ''))];
  const options = attempt(() => readOptions(words, choose, isPatternAt));
  if (options === undefined) return undefined;
  const first = options.next - 1;
  const starts = args.flatMap((arg, at) => (arg === '-start' && at < first ? [at + 1] : []));
  const isSettled = args[first] !== undefined || args[first - 1] === '--';
  return starts.length <= 1 ? { options, first, start: starts, doubtful: isSettled ? undefined : first } : undefined;
}

/** Gives the pattern for a site, which mostly has only one. */
export function patternFinder(flags: number): (source: Value) => Pattern {
  let last: Value | undefined;
  let pattern: Pattern;
  return (source) => {
    if (source !== last) pattern = patternFor(toText(source), flags);
    last = typeof source === 'string' || source instanceof Literal ? source : undefined;
    return pattern;
  };
}

/** Reads the options among a command's words. */
export function readOptions(
  words: readonly Value[],
  choose: (word: Value) => Option,
  patternAt = 0,
): Readonly<Options> {
  if (!isOption(words, 1, patternAt)) return DEFAULTS;
  const options = new Options();
  do {
    const option = choose(words[options.next++]);
    if (option === '--') break;
    if (option === '-all') options.all = true;
    else if (option === '-inline') options.inline = true;
    else if (option === '-indices') options.indices = true;
    else if (option === '-about') options.about = true;
    else if (option !== '-start') options.flags |= FLAGS[option];
    else if (options.next < words.length) toIndex((options.start = words[options.next++]), 0);
  } while (isOption(words, options.next, patternAt));
  return options;
}
