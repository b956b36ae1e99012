/** The `glob` command. */
import { variadic } from '../../vm/commands/definition.js';
import { choices } from '../../vm/commands/usage.js';
import { type Completion, tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { List, toList } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import { GlobSearch } from './glob-search.js';
import { parseTypes } from './glob-types.js';
import { filesOf, nativeName } from './locate.js';
import { childPath } from './path.js';

interface Options {
  '-directory'?: string;
  '-path'?: string;
  '-types'?: string;
  '-join'?: true;
  '-nocomplain'?: true;
  '-tails'?: true;
}

const globOption = choices('option', ['-directory', '-join', '-nocomplain', '-path', '-tails', '-types', '--']);

function badCombination(message: string): Completion {
  return tclError(message, 'TCL', 'OPERATION', 'GLOB', 'BADOPTIONCOMBINATION');
}

function checkSoleStart(options: Options, option: '-directory' | '-path'): void {
  if (options[option] !== undefined) throw badCombination(`"${option}" may only be used once`);
  if (options['-path'] !== undefined) throw badCombination('"-directory" cannot be used with "-path"');
  // The misspelling is tclsh's.
  if (options['-directory'] !== undefined) throw badCombination('"-path" cannot be used with "-dictionary"');
}

function parseOptions(args: readonly Value[]): [Options, patterns: string[]] {
  const words = args.map(toText);
  const options: Options = {};
  let at = 0;
  while (words[at]?.[0] === '-') {
    const option = globOption(words[at++]);
    if (option === '--') break;
    if (option === '-join' || option === '-nocomplain' || option === '-tails') {
      options[option] = true;
      continue;
    }
    if (at === words.length) throw tclError(`missing argument to "${option}"`, 'TCL', 'ARGUMENT', 'MISSING');
    if (option === '-types') toList(words[at]);
    else checkSoleStart(options, option);
    options[option] = words[at++];
  }
  if (options['-tails'] && (options['-directory'] ?? options['-path']) === undefined) {
    throw badCombination('"-tails" must be used with either "-directory" or "-path"');
  }
  return [options, words.slice(at)];
}

/** The directory to search, if one is given, and what `-path` puts before each pattern. */
function startOf({ '-directory': directory, '-path': path }: Options): [string | undefined, prefix: string] {
  if (path === undefined) return [directory, ''];
  const tail = path.lastIndexOf('/') + 1;
  return [tail === 0 ? undefined : path.slice(0, tail), path.slice(tail).replace(/[\\[\]*?{}]/g, '\\$&')];
}

function findMatches(interp: Interpreter, options: Options, patterns: readonly string[]): string[] {
  const types = options['-types'];
  const [directory, prefix] = startOf(options);
  const matches: string[] = [];
  const search = new GlobSearch(interp, matches, types ? parseTypes(types) : undefined, directory !== undefined);
  filesOf(interp);
  for (const given of directory === '' ? [] : patterns) {
    const pattern = prefix + given;
    if (directory === undefined && pattern[0] === '~') {
      const end = pattern.search(/\\?\/|$/);
      search.search(nativeName(interp, pattern.slice(0, end)), pattern.slice(end));
    } else search.search(directory ?? '', pattern);
  }
  if (directory === undefined || !options['-tails']) return matches;
  const { length } = childPath(directory, '');
  return matches.map((match) => match.slice(length));
}

export const glob = variadic('glob ?-option ...? ?pattern ...?', [0, Infinity], (interp, args) => {
  const [options, words] = parseOptions(args);
  const patterns = options['-join'] ? [words.join('/')] : words;
  const matches = findMatches(interp, options, patterns);
  if (matches.length > 0 || options['-nocomplain']) return new List(matches);
  const message = `no files matched glob pattern${patterns.length === 1 ? '' : 's'} "${patterns.join(' ')}"`;
  throw tclError(message, 'TCL', 'OPERATION', 'GLOB', 'NOMATCH');
});
