/** The `regsub` command. */
import { type Definition, builtin } from '../../vm/commands/definition.js';
import { choices, wrongArguments } from '../../vm/commands/usage.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { checkStringLength } from '../../vm/limits.js';
import { toText } from '../../vm/values/value.js';
import { setVariable } from '../../vm/variables/named.js';
import { patternFor } from './cache.js';
import { Detail } from './match.js';
import { Options } from './options.js';
import type { Pattern } from './pattern.js';

const NAMES = ['-all', '-nocase', '-expanded', '-line', '-linestop', '-lineanchor', '-start', '--'] as const;
const chooseOption = choices('option', NAMES, { exact: true });

/** Text to insert, and the numbers of groups. */
type Template = readonly (string | number)[];

function parseTemplate(text: string): Template {
  const pieces: (string | number)[] = [];
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char !== '&' && char !== '\\') continue;
    const escaped = char === '&' ? '0' : text.charAt(at + 1);
    const isGroup = escaped >= '0' && escaped <= '9';
    if (!isGroup && escaped !== '&' && escaped !== '\\') continue;
    if (at > start) pieces.push(text.slice(start, at));
    pieces.push(isGroup ? Number(escaped) : escaped);
    if (char === '\\') at++;
    start = at + 1;
  }
  if (start < text.length) pieces.push(text.slice(start));
  return pieces;
}

/** Replaces the matches that start from `offset` up to `lastStart`, at most `limit` of them. */
function substitute(
  interp: Interpreter,
  pattern: Pattern,
  text: string,
  template: Template,
  offset: number,
  lastStart: number,
  limit: number,
): { result: string; count: number } {
  const detail = template.some((piece) => typeof piece === 'number' && piece > 0) ? Detail.GroupTexts : Detail.Span;
  let result = '';
  let copied = 0;
  let count = 0;
  for (; count < limit && offset <= lastStart; count++) {
    const match = pattern.find(interp, text, offset, detail);
    if (match === undefined) break;
    result += text.slice(copied, match.start);
    for (const piece of template) result += typeof piece === 'string' ? piece : match.textOf(piece);
    checkStringLength(result.length);
    copied = match.end;
    offset = match.end > match.start ? match.end : match.end + 1;
  }
  return { result: result + text.slice(copied), count };
}

export const REGSUB_COMMAND: Definition = builtin(
  'regsub ?-option ...? exp string subSpec ?varName?',
  [1, Infinity],
  (interp, words) => {
    const options = new Options(words, chooseOption);
    const { next, all } = options;
    if (words.length < next + 3 || words.length > next + 4)
      throw wrongArguments(interp, words, 1, REGSUB_COMMAND.usage);
    const pattern = patternFor(toText(words[next]), options.flags);
    const text = toText(words[next + 1]);
    const replacement = toText(words[next + 2]);
    const offset = options.offsetIn(text);
    // With a plain replacement, tclsh matches the empty pattern before each character but not after the last.
    const stopsEarly = pattern.source === '' && all && offset === 0 && !/[&\\]/.test(replacement);
    const lastStart = stopsEarly ? text.length - 1 : text.length;
    const { result, count } = substitute(
      interp,
      pattern,
      text,
      parseTemplate(replacement),
      offset,
      lastStart,
      all ? Infinity : 1,
    );
    if (words.length === next + 3) return result;
    setVariable(interp, words[next + 3], result);
    return count;
  },
);
