/** The `regexp` command. */
import { builtin } from '../../vm/commands/definition.js';
import { choices, wrongArguments } from '../../vm/commands/usage.js';
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { MAX_LIST_LENGTH } from '../../vm/limits.js';
import { List } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import { setVariable } from '../../vm/variables/named.js';
import { describePattern } from './about.js';
import { patternFor } from './cache.js';
import { Detail, countMatches } from './match.js';
import { type Options, readOptions, withVariablesAfter } from './options.js';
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

export const REGEXP_COMMAND = withVariablesAfter(2, builtin(SYNOPSIS, [1, Infinity], regexp));

function regexp(interp: Interpreter, words: readonly Value[]): Value {
  const source = words[1];
  const isPlainTest = words.length === 3 && typeof source === 'string' && source[0] !== '-';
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
  const text = toText(words[options.next + 1]);
  const isWholesale = variableCount === 0 && options.offsetIn(text) === 0;
  return (
    (isWholesale ? answerAtOnce(interp, pattern, text, options) : undefined) ??
    reportMatches(interp, pattern, text, options, words)
  );
}

/** The result for a whole text and no variables, where it can be had without looking at each match. */
function answerAtOnce(interp: Interpreter, pattern: Pattern, text: string, options: Options): Value | undefined {
  if (!options.all) return options.inline ? undefined : +pattern.test(interp, text);
  if (!options.inline) return pattern.overAllMatches(interp, text, Detail.Span, countMatches);
  if (options.indices || pattern.groupCount > 0 || text.length > MAX_LIST_LENGTH) return undefined;
  return pattern.overAllMatches(interp, text, Detail.Span, (expression) => new List(text.match(expression) ?? []));
}

function reportMatches(
  interp: Interpreter,
  pattern: Pattern,
  text: string,
  options: Options,
  words: readonly Value[],
): Value {
  const firstVariable = options.next + 2;
  const groupCount = options.inline ? pattern.groupCount + 1 : words.length - firstVariable;
  const detail = groupCount <= 1 ? Detail.Span : options.indices ? Detail.GroupPositions : Detail.GroupTexts;
  const inlined = options.inline ? new List([]) : undefined;
  let offset = options.offsetIn(text);
  // Past the end there is an empty text, in the middle of a line, whose indices still count from the offset.
  const shift = offset > text.length ? offset - 1 : 0;
  if (offset > text.length) [text, offset] = [' ', 1];
  let count = 0;
  do {
    const match = pattern.find(interp, text, offset, detail);
    if (match === undefined) break;
    count++;
    for (let group = 0; group < groupCount; group++) {
      const value = options.indices ? match.indicesOf(group, shift) : match.textOf(group);
      if (inlined !== undefined) inlined.push(value);
      else setVariable(interp, words[firstVariable + group], value);
    }
    offset = match.resumption;
  } while (options.all && offset < text.length);
  return inlined ?? count;
}
