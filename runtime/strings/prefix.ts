/** `tcl::prefix`. */
import { pure, variadic } from '../../vm/commands/definition.js';
import { ensemble } from '../../vm/commands/ensemble.js';
import { choices, listAlternatives, matchPrefix } from '../../vm/commands/usage.js';
import { type Completion, tclError } from '../../vm/completion.js';
import { makeReturn } from '../../vm/return-options.js';
import { List, toList } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';

function completions(table: Value, prefix: Value): string[] {
  const start = toText(prefix);
  return toList(table)
    .map(toText)
    .filter((name) => name.startsWith(start));
}

function commonStart(left: string, right: string): string {
  let length = 0;
  while (length < left.length && left[length] === right[length]) length++;
  return left.slice(0, length);
}

interface MatchOptions {
  exact: boolean;
  noun: string;
  /** The options of `return` for a failure; none to make it give the empty string. */
  onError: readonly Value[] | undefined;
}

const matchOption = choices('option', ['-error', '-exact', '-message']);

function readOptions(words: readonly Value[]): MatchOptions {
  const options: MatchOptions = { exact: false, noun: 'option', onError: undefined };
  for (let at = 0; at < words.length; at++) {
    const option = matchOption(words[at]);
    if (option === '-exact') options.exact = true;
    else if (++at === words.length) throw tclError(`missing value for ${option}`, 'TCL', 'OPERATION', 'NOARG');
    else if (option === '-message') options.noun = toText(words[at]);
    else if ((options.onError = toList(words[at])).length % 2 !== 0) {
      throw tclError('error options must have an even number of elements', 'TCL', 'VALUE', 'DICTIONARY');
    }
  }
  return options;
}

function noMatch(names: readonly string[], text: string, { exact, noun }: MatchOptions): Completion {
  const fault = !exact && names.filter((name) => name.startsWith(text)).length > 1 ? 'ambiguous' : 'bad';
  const listed = names.filter((name, at) => name !== '' || at === names.length - 1);
  const advice = names.some((name) => name !== '') ? `must be ${listAlternatives(listed)}` : 'no valid options';
  return tclError(`${fault} ${noun} "${text}": ${advice}`, 'TCL', 'LOOKUP', 'INDEX', noun, text);
}

const match = variadic('match ?options? table string', [2, Infinity], (interp, args) => {
  const options = readOptions(args.slice(0, -2));
  const names = toList(args[args.length - 2]).map(toText);
  const text = toText(args[args.length - 1]);
  const found = matchPrefix(names, text);
  if (found !== undefined && (!options.exact || found === text)) return found;
  if (options.onError?.length === 0) return '';
  const error = noMatch(names, text, options);
  if (options.onError === undefined) throw error;
  return interp.raise(makeReturn([...options.onError, '-code', 'error', error.value]));
});

export const prefix = ensemble('::tcl::prefix', '::tcl::prefix', [
  pure('all table string', (table, start) => new List(completions(table, start))),
  pure('longest table string', (table, start) => {
    const names = completions(table, start);
    return names.length === 0 ? '' : names.reduce(commonStart);
  }),
  match,
]);
