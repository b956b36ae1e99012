/** The options of `regexp` and `regsub`. */
import type { Definition } from '../../vm/commands/definition.js';
import { toIndex } from '../../vm/values/position.js';
import { type Value, toText } from '../../vm/values/value.js';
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

  /** Where to start searching a text. It may be past the end, and `end` means just after the last character. */
  offsetIn(text: string): number {
    return this.start === undefined ? 0 : Math.max(toIndex(this.start, text.length + 1), 0);
  }
}

const DEFAULTS = new Options();

/** At `patternAt`, a word that does not look like an option is the pattern, as a computed one is in tclsh's procs. */
function isOption(words: readonly Value[], at: number, patternAt: number): boolean {
  const text = toText(words[at] ?? '');
  return text[0] === '-' && (at !== patternAt || /^-(-|[a-z]*)$/.test(text));
}

/** Declares that a command sets no variable if at most `count` arguments follow the options that are written out. */
export function withVariablesAfter(count: number, definition: Definition): Definition {
  definition.ignoresFrameFor = (args) =>
    args.length - args.findIndex((arg, at) => arg?.[0] !== '-' || args[at - 1] === '--') <= count;
  return definition;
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
