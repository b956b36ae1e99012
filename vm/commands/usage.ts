/** Tcl's messages for a wrong number of arguments and for a word that is not among the choices. */
import { type Completion, tclError } from '../completion.js';
import type { Interpreter } from '../interpreter.js';
import { quoteElement } from '../values/list-syntax.js';
import { type Value, toText } from '../values/value.js';

/** How one command's words were made from another's, so that usage errors can show what the script wrote. */
export class Rewrite {
  /** How many of `words` stand for `written`. */
  readonly inserted: number;

  /**
   * The first `removed` of the `original` words became the first `added` of `words`.
   * @param earlier How the original words were made, if they were.
   */
  constructor(
    readonly words: readonly Value[],
    added: number,
    private readonly original: readonly Value[],
    private readonly removed: number,
    private readonly earlier: Rewrite | undefined,
  ) {
    this.inserted = earlier === undefined ? added : added + Math.max(earlier.inserted - removed, 0);
  }

  get written(): readonly Value[] {
    const own = this.original.slice(this.earlier?.inserted ?? 0, this.removed);
    return this.earlier === undefined ? own : this.earlier.written.concat(own);
  }
}

/** The error for a whole usage text, such as `dict filter dictionary script varList body`. */
export function usageError(usage: string): Completion {
  return tclError(`wrong # args: should be "${usage}"`, 'TCL', 'WRONGARGS');
}

/** The error that shows the first `count` of the words, as the script wrote them, and then `usage`. */
export function wrongArguments(interp: Interpreter, words: readonly Value[], count: number, usage: string): Completion {
  return wrongUsage(interp, words, words.slice(0, count), usage);
}

/** The same, with the `shown` words given: a proc shows its parameters in place of the arguments. */
export function wrongUsage(
  interp: Interpreter,
  words: readonly Value[],
  shown: readonly Value[],
  usage: string,
): Completion {
  const { rewrite } = interp;
  if (rewrite?.words === words && rewrite.inserted <= shown.length) {
    shown = [...rewrite.written, ...shown.slice(rewrite.inserted)];
  }
  const texts = shown.map((word) => quoteElement(toText(word)));
  return usageError((usage === '' ? texts : [...texts, usage]).join(' '));
}

/** The words that the script wrote, where `words` have been made from them. */
export function wordsAsWritten({ rewrite }: Interpreter, words: readonly Value[]): readonly Value[] {
  return rewrite?.words === words ? rewrite.written.concat(words.slice(rewrite.inserted)) : words;
}

/**
 * Records that the first `removed` of the `original` words became the first `inserted` of `words`, as in an ensemble
 * or an alias. Returns `words`, which are to be invoked next.
 */
export function rewriteWords(
  interp: Interpreter,
  original: readonly Value[],
  removed: number,
  words: readonly Value[],
  inserted: number,
): readonly Value[] {
  const earlier = interp.rewrite?.words === original ? interp.rewrite : undefined;
  interp.rewrite = new Rewrite(words, inserted, original, removed, earlier);
  return words;
}

/** `a`, `a or b`, or `a, b, or c`. */
export function listAlternatives(names: readonly string[]): string {
  if (names.length < 3) return names.join(' or ');
  return `${names.slice(0, -1).join(', ')}, or ${names[names.length - 1]}`;
}

/** The one name that is `text` or starts with it. */
export function matchPrefix<Name extends string>(names: readonly Name[], text: string): Name | undefined {
  let match: Name | undefined;
  let count = 0;
  for (let at = 0; at < names.length; at++) {
    if (!names[at].startsWith(text)) continue;
    match = names[at];
    if (match.length === text.length) return match;
    count++;
  }
  return count === 1 && text !== '' ? match : undefined;
}

/**
 * Declares a set of keywords. The function returned gives the one that a word names or, unless `exact`, abbreviates.
 * `noun` is what its error calls the word.
 */
export function choices<const Name extends string>(
  noun: string,
  names: readonly Name[],
  { exact = false } = {},
): (word: Value) => Name {
  /** The words accepted so far. Each gives the declared string, which callers then compare at once. */
  let known: Map<string, Name> | undefined;
  const learn = (text: string): Name => {
    const found = matchPrefix(names, text);
    if (found !== undefined && (!exact || found === text)) {
      // The word may be a slice that would keep a whole script alive.
      (known ??= new Map()).set(found.slice(0, text.length), found);
      return found;
    }
    const fault = !exact && names.filter((name) => name.startsWith(text)).length > 1 ? 'ambiguous' : 'bad';
    const message = `${fault} ${noun} "${text}": must be ${listAlternatives(names)}`;
    throw tclError(message, 'TCL', 'LOOKUP', 'INDEX', noun, text);
  };
  return (word) => known?.get(toText(word)) ?? learn(toText(word));
}
