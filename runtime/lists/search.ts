import { type Definition, pure, pureVariadic, variadic, withPureForms } from '../../vm/commands/definition.js';
import { choices } from '../../vm/commands/usage.js';
import { type Completion, attempt, tclError } from '../../vm/completion.js';
import { findItem } from '../../vm/values/access.js';
import { Glob, globMatch, hasWildcards } from '../../vm/values/glob.js';
import { List, asList } from '../../vm/values/list.js';
import { toDouble } from '../../vm/values/number.js';
import { toIndex } from '../../vm/values/position.js';
import { compareText } from '../../vm/values/text-order.js';
import { type Value, toText } from '../../vm/values/value.js';
import { compilePattern } from '../regexp/index.js';
import { foldCase } from '../strings/characters.js';
import { compareDictionary } from './dictionary-order.js';
import {
  WHOLE_ELEMENT,
  compareAscii,
  compareNumbers,
  integerKey,
  missingValue,
  resolveStep,
  selectKey,
  toKeyPath,
} from './keys.js';

// prettier-ignore
const chooseOption = choices('option', [
  '-all', '-ascii', '-bisect', '-decreasing', '-dictionary', '-exact', '-glob', '-increasing', '-index', '-inline',
  '-integer', '-nocase', '-not', '-real', '-regexp', '-sorted', '-start', '-subindices',
]);

class SearchOptions {
  mode: '-exact' | '-glob' | '-regexp' | '-sorted' = '-glob';
  type: '-ascii' | '-dictionary' | '-integer' | '-real' = '-ascii';
  all = false;
  bisect = false;
  decreasing = false;
  inline = false;
  nocase = false;
  not = false;
  subindices = false;
  path = WHOLE_ELEMENT;
  start: Value | undefined = undefined;

  /** Reads all of `args` but the last two. */
  constructor(args: readonly Value[]) {
    for (let at = 0; at < args.length - 2; at++) {
      const option = chooseOption(args[at]);
      if (option === '-index' || option === '-start') {
        if (++at === args.length - 2) {
          const isStart = option === '-start';
          throw missingValue(isStart ? 'missing starting index' : '"-index" option must be followed by list index');
        }
        if (option === '-start') this.start = args[at];
        else this.path = toKeyPath(args[at]);
      } else if (option === '-exact' || option === '-glob' || option === '-regexp' || option === '-sorted') {
        this.mode = option;
      } else if (option === '-decreasing' || option === '-increasing') this.decreasing = option === '-decreasing';
      else if (option === '-all') this.all = true;
      else if (option === '-inline') this.inline = true;
      else if (option === '-nocase') this.nocase = true;
      else if (option === '-not') this.not = true;
      else if (option === '-subindices') this.subindices = true;
      else if (option === '-bisect') {
        this.bisect = true;
        this.mode = '-sorted';
      } else this.type = option;
    }
    if (this.subindices && this.path.length === 0) throw badMix('-subindices cannot be used without -index option');
    if (this.bisect && (this.all || this.not)) throw badMix('-bisect is not compatible with -all or -not');
  }

  /** Whether a key matches if, and only if, it is the same text as the pattern. */
  seeksSameText(pattern: string): boolean {
    if (this.nocase) return false;
    return this.mode === '-glob' ? !hasWildcards(pattern) : this.mode === '-exact' && this.type === '-ascii';
  }
}

type Matcher = (key: Value) => boolean;

function badMix(message: string): Completion {
  return tclError(message, 'TCL', 'OPERATION', 'LSEARCH', 'BAD_OPTION_MIX');
}

/** A function that is positive for the keys that come before the pattern, and zero for those equal to it. */
function comparerFor(pattern: Value, { type, nocase }: SearchOptions): (key: Value) => number {
  if (type === '-integer' || type === '-real') {
    const read = type === '-integer' ? integerKey : toDouble;
    const wanted = read(pattern);
    return (key) => compareNumbers(wanted, read(key));
  }
  const text = toText(pattern);
  if (type === '-dictionary') return (key) => compareDictionary(text, toText(key));
  if (!nocase) return (key) => compareAscii(text, toText(key));
  const lower = foldCase(text);
  return (key) => compareText(lower, foldCase(toText(key)));
}

function matcherFor(pattern: Value, options: SearchOptions): Matcher {
  const { mode, nocase } = options;
  const text = toText(pattern);
  if (options.seeksSameText(text)) return (key) => toText(key) === text;
  if (mode === '-glob') {
    const glob = new Glob(nocase ? foldCase(text) : text);
    return (key) => glob.matches(nocase ? foldCase(toText(key)) : toText(key));
  }
  const compare = comparerFor(pattern, options);
  return (key) => compare(key) === 0;
}

function findSorted(list: List, start: number, pattern: Value, options: SearchOptions): number {
  const compare = comparerFor(pattern, options);
  let found = -1;
  let below = start - 1;
  for (let above = list.length; below + 1 < above;) {
    const middle = (below + above) >> 1;
    const order = compare(selectKey(list.at(middle), options.path));
    if (order === 0) found = middle;
    if (order === 0 ? options.bisect : order > 0 !== options.decreasing) below = middle;
    else above = middle;
  }
  return found < 0 && options.bisect ? below : found;
}

function findFirst(list: List, start: number, pattern: Value, options: SearchOptions, given?: Matcher): number {
  const { not, path } = options;
  if (!not && options.mode === '-sorted') return findSorted(list, start, pattern, options);
  if (!not && path.length === 0 && options.seeksSameText(toText(pattern))) {
    return findItem(list, start, toText(pattern));
  }
  const matches = given ?? matcherFor(pattern, options);
  for (let at = start; at < list.length; at++) if (matches(selectKey(list.at(at), path)) !== not) return at;
  return -1;
}

/** As in tclsh, `end` in the path is reported as the length of the whole list. */
function positionOf(at: number, length: number, { subindices, path }: SearchOptions): Value {
  return subindices ? new List([at, ...path.map((step) => resolveStep(step, length + 1))]) : at;
}

function findAll(list: List, start: number, matches: Matcher, options: SearchOptions): List {
  const found: Value[] = [];
  for (let at = start; at < list.length; at++) {
    const key = selectKey(list.at(at), options.path);
    if (matches(key) === options.not) continue;
    found.push(!options.inline ? positionOf(at, list.length, options) : options.subindices ? key : list.at(at));
  }
  return new List(found);
}

/** A regular expression comes with its `matcher`. */
function search(list: List, pattern: Value, options: SearchOptions, matcher?: Matcher): Value {
  const start = options.start === undefined ? 0 : Math.max(toIndex(options.start, list.length), 0);
  if (options.start !== undefined && start >= list.length) return options.all || options.inline ? '' : -1;
  if (options.all) return findAll(list, start, matcher ?? matcherFor(pattern, options), options);
  const at = findFirst(list, start, pattern, options, matcher);
  return !options.inline ? positionOf(at, list.length, options) : at < 0 ? '' : list.at(at);
}

const SYNOPSIS = 'lsearch ?-option value ...? list pattern';

function findMatch(value: Value, pattern: Value): number {
  const list = asList(value);
  const glob = toText(pattern);
  if (!hasWildcards(glob)) return findItem(list, 0, glob);
  for (let at = 0; at < list.length; at++) if (globMatch(glob, toText(list.at(at)))) return at;
  return -1;
}

const WITHOUT_OPTIONS = pure('lsearch list pattern', findMatch);
const GLOB_ONLY = pure('lsearch option list pattern', (_option, list, pattern) => findMatch(list, pattern));
const EXACT_ONLY = pure('lsearch option list pattern', (_option, list, pattern) =>
  findItem(asList(list), 0, toText(pattern)),
);

/** Options that are written out are read once. Only a regular expression needs the interpreter. */
function pureForm(texts: readonly (string | undefined)[]): Definition | undefined {
  const last = texts.length - 1;
  if (last < 1 || texts.slice(0, -2).includes(undefined)) return undefined;
  if (texts.length === 2) return WITHOUT_OPTIONS;
  if (texts.length === 3 && texts[0] === '-exact') return EXACT_ONLY;
  if (texts.length === 3 && texts[0] === '-glob') return GLOB_ONLY;
  const options = attempt(() => new SearchOptions(texts as string[]));
  if (options === undefined || options.mode === '-regexp') return undefined;
  return pureVariadic(SYNOPSIS, [2, Infinity], (args) => search(asList(args[last - 1]), args[last], options));
}

export const lsearch = withPureForms(
  variadic(SYNOPSIS, [2, Infinity], (interp, args) => {
    const options = new SearchOptions(args);
    const list = args[args.length - 2];
    const pattern = args[args.length - 1];
    if (options.mode !== '-regexp') return search(asList(list), pattern, options);
    const compiled = compilePattern(toText(pattern), options);
    return search(asList(list), pattern, options, (key) => compiled.test(interp, toText(key)));
  }),
  pureForm,
);
