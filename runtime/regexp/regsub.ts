/** The `regsub` command. */
import { builtin } from '../../vm/commands/definition.js';
import { choices, wrongArguments } from '../../vm/commands/usage.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { checkStringLength } from '../../vm/limits.js';
import { type Value, toText } from '../../vm/values/value.js';
import { setVariable } from '../../vm/variables/named.js';
import { TextBuilder } from '../strings/text-builder.js';
import { patternFor } from './cache.js';
import { countMatches } from './match.js';
import { type Options, readOptions, withVariablesAfter } from './options.js';
import type { Pattern } from './pattern.js';
import type { Template } from './template.js';

const SYNOPSIS = 'regsub ?-option ...? exp string subSpec ?varName?';
const OPTIONS = ['-all', '-nocase', '-expanded', '-line', '-linestop', '-lineanchor', '-start', '--'] as const;
const chooseOption = choices('option', OPTIONS, { exact: true });

export const REGSUB_COMMAND = withVariablesAfter(3, builtin(SYNOPSIS, [1, Infinity], regsub));

function regsub(interp: Interpreter, words: readonly Value[]): Value {
  const options = readOptions(words, chooseOption);
  const { next } = options;
  const isCounted = words.length === next + 4;
  if (!isCounted && words.length !== next + 3) throw wrongArguments(interp, words, 1, REGSUB_COMMAND.usage);
  const pattern = patternFor(toText(words[next]), options.flags);
  const text = toText(words[next + 1]);
  const template = pattern.template(toText(words[next + 2]));
  const isWholesale = options.all && options.offsetIn(text) === 0;
  const { result, count } =
    (isWholesale ? substituteNatively(interp, pattern, text, template, isCounted) : undefined) ??
    substitute(interp, pattern, text, template, options);
  checkStringLength(result.length);
  if (!isCounted) return result;
  setVariable(interp, words[next + 3], result);
  return count;
}

interface Substitution {
  readonly result: string;
  readonly count: number;
}

function substitute(
  interp: Interpreter,
  pattern: Pattern,
  text: string,
  template: Template,
  options: Options,
): Substitution {
  let offset = options.offsetIn(text);
  // With a plain template, tclsh matches the empty pattern before each character but not after the last.
  const stopsEarly = pattern.source === '' && options.all && offset === 0 && template.isPlain;
  const lastStart = stopsEarly ? text.length - 1 : text.length;
  const result = new TextBuilder();
  let copied = 0;
  let count = 0;
  for (; offset <= lastStart && (options.all || count === 0); count++) {
    const match = pattern.find(interp, text, offset, template.detail);
    if (match === undefined) break;
    result.add(text.slice(copied, match.start) + template.fill(match));
    copied = match.end;
    offset = match.resumption;
  }
  return { result: result.toString() + text.slice(copied), count };
}

/** The engine's `replace` lists the pieces of its result, and aborts the process if there are too many. */
const MAX_NATIVE_PIECES = 8_000_000;

/** Replaces every match. Counting them may take a pass of its own, so the count is right only if `isCounted`. */
function substituteNatively(
  interp: Interpreter,
  pattern: Pattern,
  text: string,
  template: Template,
  isCounted: boolean,
): Substitution | undefined {
  if (text.length * (template.pieces.length + 1) > MAX_NATIVE_PIECES) return undefined;
  // Where each match changes the length alike, the result's length tells the count.
  const growth = template.isPlain ? template.text.length - (pattern.matchLength ?? template.text.length) : 0;
  return pattern.overAllMatches(interp, text, template.detail, (expression) => {
    const count = isCounted && growth === 0 ? countMatches(expression, text) : 1;
    const result = count === 0 ? text : text.replace(expression, template.native);
    return { result, count: growth === 0 ? count : Math.abs((result.length - text.length) / growth) };
  });
}
