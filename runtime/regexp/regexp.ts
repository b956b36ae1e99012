/** The `regexp` command. */
import { type Definition, builtin } from '../../vm/commands/definition.js';
import { choices, wrongArguments } from '../../vm/commands/usage.js';
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { List } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import { setVariable } from '../../vm/variables/named.js';
import { describePattern } from './about.js';
import { patternFor } from './cache.js';
import { Detail } from './match.js';
import { Options } from './options.js';
import type { Pattern } from './pattern.js';

const NAMES = [
  '-all',
  '-about',
  '-indices',
  '-inline',
  '-expanded',
  '-line',
  '-linestop',
  '-lineanchor',
  '-nocase',
  '-start',
  '--',
] as const;
const chooseOption = choices('option', NAMES, { exact: true });

export const REGEXP_COMMAND: Definition = builtin(
  'regexp ?-option ...? exp string ?matchVar? ?subMatchVar ...?',
  [1, Infinity],
  (interp, words) => {
    const options = new Options(words, chooseOption);
    const { next } = options;
    const variableCount = words.length - next - 2;
    if (variableCount < (options.about ? -1 : 0)) throw wrongArguments(interp, words, 1, REGEXP_COMMAND.usage);
    if (options.inline && variableCount !== 0) {
      throw tclError(
        'regexp match variables not allowed when using -inline',
        'TCL',
        'OPERATION',
        'REGEXP',
        'MIX_VAR_INLINE',
      );
    }
    const pattern = patternFor(toText(words[next]), options.flags);
    if (options.about) return describePattern(pattern);
    const text = toText(words[next + 1]);
    const offset = options.offsetIn(text);
    if (variableCount === 0 && offset === 0 && !options.all && !options.inline)
      return pattern.test(interp, text) ? 1 : 0;
    return reportMatches(interp, pattern, text, offset, options, words);
  },
);

function reportMatches(
  interp: Interpreter,
  pattern: Pattern,
  text: string,
  offset: number,
  options: Options,
  words: readonly Value[],
): Value {
  const firstVariable = options.next + 2;
  const groupCount = options.inline ? pattern.groupCount + 1 : words.length - firstVariable;
  const detail = groupCount <= 1 ? Detail.Span : options.indices ? Detail.GroupPositions : Detail.GroupTexts;
  const inlined = options.inline ? new List([]) : undefined;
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
    offset = match.end > match.start ? match.end : match.end + 1;
  } while (options.all && offset < text.length);
  return inlined ?? count;
}
