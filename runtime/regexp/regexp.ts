/** The `regexp` command. */
import { builtin, withDirectForms } from '../../vm/commands/definition.js';
import type { DirectForm, Operation } from '../../vm/commands/operation.js';
import { choices, wrongArguments } from '../../vm/commands/usage.js';
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { MAX_LIST_LENGTH } from '../../vm/limits.js';
import { List } from '../../vm/values/list.js';
import { detachAll, detached } from '../../vm/values/pieces.js';
import { type Rope, isInPieces } from '../../vm/values/rope.js';
import { type Value, toText } from '../../vm/values/value.js';
import { setVariable } from '../../vm/variables/named.js';
import { describePattern } from './about.js';
import { patternFor } from './cache.js';
import { Detail, countMatches } from './match.js';
import { type Options, offsetIn, patternFinder, readOptions, readWrittenOptions } from './options.js';
import type { Pattern } from './pattern.js';

const SYNOPSIS = 'regexp ?-option ...? exp string ?matchVar? ?subMatchVar ...?';
// prettier-ignore
const OPTIONS = [
  '-all', '-about', '-indices', '-inline', '-expanded', '-line', '-linestop', '-lineanchor', '-nocase', '-start', '--',
] as const;
const chooseExactly = choices('option', OPTIONS, { exact: true });

/** Of all the options, tclsh lets only `-nocase` be abbreviated. */
function chooseOption(word: Value): (typeof OPTIONS)[number] {
  const text = toText(word);
  return text[1] === 'n' && '-nocase'.startsWith(text) ? '-nocase' : chooseExactly(text);
}

export const REGEXP_COMMAND = withDirectForms(builtin(SYNOPSIS, [1, Infinity], regexp), directForm);

function regexp(interp: Interpreter, words: readonly Value[]): Value {
  const source = words[1];
  const isPlainTest = words.length === 3 && typeof source === 'string' && source[0] !== '-' && !isInPieces(words[2]);
  return isPlainTest ? +patternFor(source, 0).test(interp, toText(words[2])) : search(interp, words);
}

function search(interp: Interpreter, words: readonly Value[]): Value {
  const options = readOptions(words, chooseOption, words.length - 2);
  const variableCount = words.length - options.next - 2;
  if (variableCount < (options.about ? -1 : 0)) throw wrongArguments(interp, words, 1, REGEXP_COMMAND.usage);
  if (options.inline && variableCount !== 0) {
    const message = 'regexp match variables not allowed when using -inline';
    throw tclError(message, 'TCL', 'OPERATION', 'REGEXP', 'MIX_VAR_INLINE');
  }
  const pattern = patternFor(toText(words[options.next]), options.flags);
  if (options.about) return describePattern(pattern);
  const text = words[options.next + 1];
  const assign = (group: number, value: Value): unknown => setVariable(interp, words[options.next + 2 + group], value);
  return matchValue(interp, pattern, text, options, options.start, variableCount, assign);
}

/** With `-all`, each variable is set once for each match, which a trace could tell. */
function directForm(args: readonly (string | undefined)[]): DirectForm | undefined {
  const written = readWrittenOptions(args, chooseOption, args.length - 1);
  if (written === undefined) return undefined;
  const { options, first, start, doubtful } = written;
  const count = args.length - first - 2;
  if (count < 0 || options.about || (count > 0 && (options.inline || options.all))) return undefined;
  const patternOf = patternFinder(options.flags);
  const run: Operation['run'] = (interp, a, b, c) => {
    const text = start.length === 0 ? b : c;
    const offset = start.length === 0 ? undefined : a;
    const pattern = patternOf(start.length === 0 ? a : b);
    if (count === 0) return matchValue(interp, pattern, text, options, offset, 0, []);
    const results = new Array<Value | undefined>(count + 1).fill(undefined);
    results[0] = matchValue(interp, pattern, text, options, offset, count, results);
    return results;
  };
  return {
    operation: { name: 'regexp', effect: 'polls', run },
    operands: [...start, first, first + 1],
    firstVariable: first + 2,
    doubtful,
  };
}

/** Takes the value for each variable: a function that sets it, or an array to hold it after the result. */
type Receiver = ((group: number, value: Value) => unknown) | (Value | undefined)[];

function matchValue(
  interp: Interpreter,
  pattern: Pattern,
  value: Value,
  options: Options,
  start: Value | undefined,
  variableCount: number,
  receiver: Receiver,
): Value {
  const source = isInPieces(value) ? value : toText(value);
  const offset = offsetIn(source.length, start);
  // The character before the offset tells whether a line starts there.
  const skipped = typeof source === 'string' ? 0 : Math.max(Math.min(offset, source.length) - 1, 0);
  const text = typeof source === 'string' ? source : windowOf(interp, pattern, source, skipped, offset, options.all);
  const whole = variableCount === 0 && offset === 0 ? answerAtOnce(interp, pattern, text, options) : undefined;
  return whole ?? reportMatches(interp, pattern, text, options, offset - skipped, skipped, variableCount, receiver);
}

const FIRST_WINDOW = 128;
const WINDOW_GROWTH = 8;

/** As much of a rope, from `start` on, as a search from `offset` looks at. */
function windowOf(
  interp: Interpreter,
  pattern: Pattern,
  rope: Rope,
  start: number,
  offset: number,
  all: boolean,
): string {
  const { length } = rope;
  const from = offset - start;
  for (let size = FIRST_WINDOW; !all && WINDOW_GROWTH * size < length - start; size *= WINDOW_GROWTH) {
    const window = detached(rope.slice(start, start + size), length);
    const { automaton } = pattern;
    const isLikely = automaton.isAnchored || size === FIRST_WINDOW || pattern.find(interp, window, from, Detail.Span);
    if (isLikely && automaton.isSettledBy(interp, window, from)) return window;
  }
  return start === 0 ? rope.toString() : detached(rope.slice(start, length), length);
}

/** The result for a whole text and no variables, where it can be had without looking at each match. */
function answerAtOnce(interp: Interpreter, pattern: Pattern, text: string, options: Options): Value | undefined {
  if (!options.all) return options.inline ? undefined : +pattern.test(interp, text);
  if (!options.inline) return pattern.overAllMatches(interp, text, Detail.Span, countMatches);
  if (options.indices || pattern.groupCount > 0 || text.length > MAX_LIST_LENGTH) return undefined;
  return pattern.overAllMatches(
    interp,
    text,
    Detail.Span,
    (expression) => new List(detachAll(text.match(expression) ?? [], text.length)),
  );
}

/** Indices count `skipped` characters before the text. */
function reportMatches(
  interp: Interpreter,
  pattern: Pattern,
  text: string,
  options: Options,
  offset: number,
  skipped: number,
  variableCount: number,
  receiver: Receiver,
): Value {
  const groupCount = options.inline ? pattern.groupCount + 1 : variableCount;
  const detail = groupCount <= 1 ? Detail.Span : options.indices ? Detail.GroupPositions : Detail.GroupTexts;
  const inlined = options.inline ? new List([]) : undefined;
  // Past the end there is an empty text, in the middle of a line, whose indices still count from the offset.
  const shift = skipped + (offset > text.length ? offset - 1 : 0);
  if (offset > text.length) [text, offset] = [' ', 1];
  let count = 0;
  do {
    const match = pattern.find(interp, text, offset, detail);
    if (match === undefined) break;
    count++;
    for (let group = 0; group < groupCount; group++) {
      const value = options.indices ? match.indicesOf(group, shift) : match.textOf(group);
      if (inlined !== undefined) inlined.push(value);
      else if (typeof receiver === 'function') receiver(group, value);
      else receiver[group + 1] = value;
    }
    offset = match.resumption;
  } while (options.all && offset < text.length);
  return inlined ?? count;
}
