/** `switch` in all its forms. The compiler inlines the simple ones. */
import { elementsOf } from '../../compiler/syntax.js';
import { type Definition, variadic, withBodies } from '../../vm/commands/definition.js';
import { choices, usageError } from '../../vm/commands/usage.js';
import { type Completion, abbreviate, tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { globMatch } from '../../vm/values/glob.js';
import { List } from '../../vm/values/list.js';
import { Literal } from '../../vm/values/literal.js';
import { type Value, toText } from '../../vm/values/value.js';
import { setVariable } from '../../vm/variables/named.js';
import { Detail, type Match, compilePattern } from '../regexp/index.js';
import { foldCase } from '../strings/characters.js';

const chooseOption = choices('option', ['-exact', '-glob', '-indexvar', '-matchvar', '-nocase', '-regexp', '--']);

class Options {
  mode: '-exact' | '-glob' | '-regexp' | undefined = undefined;
  nocase = false;
  indexVariable: Value | undefined = undefined;
  matchVariable: Value | undefined = undefined;
  /** How many words they take. */
  count = 0;
}

function switchError(message: string, ...code: string[]): Completion {
  return tclError(message, 'TCL', 'OPERATION', 'SWITCH', ...code);
}

function parseOptions(args: readonly Value[]): Options {
  const options = new Options();
  while (options.count < args.length - 2 && toText(args[options.count])[0] === '-') {
    const word = args[options.count++];
    const option = chooseOption(word);
    if (option === '--') break;
    if (option === '-nocase') options.nocase = true;
    else if (option === '-indexvar' || option === '-matchvar') {
      if (options.count >= args.length - 2) {
        throw switchError(`missing variable name argument to ${option} option`, 'NOVAR');
      }
      options[option === '-indexvar' ? 'indexVariable' : 'matchVariable'] = args[options.count++];
    } else if (options.mode === undefined) options.mode = option;
    else throw switchError(`bad option "${toText(word)}": ${options.mode} option already found`, 'DOUBLEOPT');
  }
  if (options.mode !== '-regexp' && (options.indexVariable ?? options.matchVariable) !== undefined) {
    const option = options.indexVariable === undefined ? '-matchvar' : '-indexvar';
    throw switchError(`${option} option requires -regexp option`, 'MODERESTRICTION');
  }
  return options;
}

class Arms {
  readonly patterns: readonly string[];
  readonly bodies: readonly Value[];

  /** `fromList` says that the words were the elements of one word, where a comment is an easy mistake. */
  constructor(words: readonly Value[], fromList: boolean) {
    this.patterns = words.filter((_word, at) => at % 2 === 0).map(toText);
    this.bodies = words.filter((_word, at) => at % 2 === 1);
    if (words.length % 2 !== 0) {
      const message = 'extra switch pattern with no body';
      if (!fromList || !this.patterns.some((pattern) => pattern[0] === '#')) throw switchError(message, 'BADARM');
      const hint = 'this may be due to a comment incorrectly placed outside of a switch body';
      throw switchError(`${message}, ${hint} - see the "switch" documentation`, 'BADARM', 'COMMENT?');
    }
    if (toText(words[words.length - 1]) === '-') {
      throw switchError(`no body specified for pattern "${this.patterns.at(-1)}"`, 'BADARM', 'FALLTHROUGH');
    }
  }

  /** The body that runs when a pattern matches: its own, or the one that it falls through to. */
  bodyFor(arm: number): Value {
    while (toText(this.bodies[arm]) === '-') arm++;
    return this.bodies[arm];
  }
}

function armsOfList(source: Literal): Arms {
  if (source.parsed instanceof Arms) return source.parsed;
  const words = elementsOf(source).map(({ text = '', offset }) => new Literal(text, source, offset));
  if (words.length === 0) throw usageError('switch ?-option ...? string {?pattern body ...? ?default body?}');
  return (source.parsed = new Arms(words, true));
}

/** Sets the variables of `-indexvar` and `-matchvar`. The default arm has no match, and empties them. */
function reportMatch(interp: Interpreter, options: Options, match: Match | undefined, groupCount: number): void {
  const groups = Array.from({ length: match === undefined ? 0 : groupCount + 1 }, (_item, group) => group);
  const indices = (group: number): Value => {
    // Unlike `regexp`, tclsh's `switch` shows an empty match at the very start as no match.
    return match !== undefined && match.endOf(group) > 0 ? match.indicesOf(group) : new List([-1, -1]);
  };
  if (options.indexVariable !== undefined) setVariable(interp, options.indexVariable, new List(groups.map(indices)));
  if (options.matchVariable !== undefined) {
    setVariable(interp, options.matchVariable, new List(groups.map((group) => match?.textOf(group) ?? '')));
  }
}

function matches(interp: Interpreter, options: Options, pattern: string, text: string): boolean {
  if (options.mode !== '-regexp') {
    if (options.nocase) [pattern, text] = [foldCase(pattern), foldCase(text)];
    return options.mode === '-glob' ? globMatch(pattern, text) : pattern === text;
  }
  const compiled = compilePattern(pattern, options);
  if ((options.indexVariable ?? options.matchVariable) === undefined) return compiled.test(interp, text);
  const match = compiled.find(interp, text, 0, Detail.GroupPositions);
  if (match !== undefined) reportMatch(interp, options, match, compiled.groupCount);
  return match !== undefined;
}

const SYNOPSIS = 'switch ?-option ...? string ?pattern body ...? ?default body?';

export const SWITCH_COMMAND: Definition = withBodies(
  variadic(SYNOPSIS, [2, Infinity], (interp, args) => {
    const options = parseOptions(args);
    const text = toText(args[options.count]);
    const first = options.count + 1;
    const arms =
      first === args.length - 1 ? armsOfList(interp.literal(args[first])) : new Arms(args.slice(first), false);
    const { patterns } = arms;
    for (let arm = 0; arm < patterns.length; arm++) {
      const pattern = patterns[arm];
      if (arm === patterns.length - 1 && pattern === 'default') reportMatch(interp, options, undefined, 0);
      else if (!matches(interp, options, pattern, text)) continue;
      return interp.evalScript(arms.bodyFor(arm), () => `"${abbreviate(pattern, 50)}" arm`);
    }
    return '';
  }),
);
