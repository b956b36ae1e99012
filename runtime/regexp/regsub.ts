/** The `regsub` command. */
import { builtin, withDirectForms } from '../../vm/commands/definition.js';
import type { DirectForm, Operation } from '../../vm/commands/operation.js';
import { choices, wrongArguments } from '../../vm/commands/usage.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { checkStringLength } from '../../vm/limits.js';
import { detached } from '../../vm/values/pieces.js';
import { type Value, toText } from '../../vm/values/value.js';
import { setVariable } from '../../vm/variables/named.js';
import { TextBuilder } from '../strings/text-builder.js';
import { patternFor } from './cache.js';
import { countMatches } from './match.js';
import { type Options, offsetIn, patternFinder, readOptions, readWrittenOptions } from './options.js';
import type { Pattern } from './pattern.js';
import type { Template } from './template.js';

const SYNOPSIS = 'regsub ?-option ...? exp string subSpec ?varName?';
const OPTIONS = ['-all', '-nocase', '-expanded', '-line', '-linestop', '-lineanchor', '-start', '--'] as const;
const chooseOption = choices('option', OPTIONS, { exact: true });

export const REGSUB_COMMAND = withDirectForms(builtin(SYNOPSIS, [1, Infinity], regsub), directForm);

function regsub(interp: Interpreter, words: readonly Value[]): Value {
  const options = readOptions(words, chooseOption);
  const { next } = options;
  const isCounted = words.length === next + 4;
  if (!isCounted && words.length !== next + 3) throw wrongArguments(interp, words, 1, REGSUB_COMMAND.usage);
  const pattern = patternFor(toText(words[next]), options.flags);
  const text = toText(words[next + 1]);
  const { result, count } = replaceIn(interp, pattern, text, words[next + 2], options, options.start, isCounted);
  if (!isCounted) return result;
  setVariable(interp, words[next + 3], result);
  return count;
}

function directForm(args: readonly (string | undefined)[]): DirectForm | undefined {
  const written = readWrittenOptions(args, chooseOption, 0);
  if (written === undefined || written.start.length > 0) return undefined;
  const { options, first, doubtful } = written;
  const isCounted = args.length === first + 4;
  if (!isCounted && args.length !== first + 3) return undefined;
  const patternOf = patternFinder(options.flags);
  const run: Operation['run'] = (interp, source, text, replacement) => {
    const { result, count } = replaceIn(
      interp,
      patternOf(source),
      toText(text),
      replacement,
      options,
      undefined,
      isCounted,
    );
    return isCounted ? [count, result] : result;
  };
  return {
    operation: { name: 'regsub', effect: 'polls', run },
    operands: [first, first + 1, first + 2],
    firstVariable: first + 3,
    doubtful,
  };
}

function replaceIn(
  interp: Interpreter,
  pattern: Pattern,
  text: string,
  replacement: Value,
  options: Options,
  start: Value | undefined,
  isCounted: boolean,
): Substitution {
  const template = pattern.template(toText(replacement));
  const offset = offsetIn(text.length, start);
  const substitution =
    (options.all && offset === 0 ? substituteNatively(interp, pattern, text, template, isCounted) : undefined) ??
    substitute(interp, pattern, text, template, options, offset);
  checkStringLength(substitution.result.length);
  substitution.result = detached(substitution.result, text.length);
  return substitution;
}

interface Substitution {
  result: string;
  readonly count: number;
}

function substitute(
  interp: Interpreter,
  pattern: Pattern,
  text: string,
  template: Template,
  options: Options,
  offset: number,
): Substitution {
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
