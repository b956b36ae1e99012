/** The inlined forms of the commands that the dialect changes. Most reword the command for Tcl's own inliner. */
import { wrongShape } from '../../../compiler/clauses.js';
import type { Inliner } from '../../../compiler/language.js';
import { STANDARD_TCL } from '../../../compiler/lowering.js';
import { type Word, allLiteral, literalWord } from '../../../compiler/syntax.js';
import { lowerWords } from '../../../compiler/words.js';
import type { Definition } from '../../../vm/commands/definition.js';
import { formatList } from '../../../vm/values/list-syntax.js';
import { linkName } from '../../../vm/variables/links.js';
import { dialectFormat, dialectReplace } from '../commands/strings.js';
import { EXIT_FILE, isLevel, isShortUpvar, isUnsetFlag, standardLevel } from '../forms.js';
import { counter } from './counters.js';

/** Tcl's inliner for a command, given the arguments that `reword` makes. That may decline. */
function reworded(name: string, reword: (args: readonly Word[]) => readonly Word[] | undefined): Inliner {
  const standard = STANDARD_TCL.inliners.get(name) as Inliner;
  return (unit, args, destination) => {
    const words = reword(args);
    return words && standard(unit, words, destination);
  };
}

function word(text: string): Word {
  return literalWord(text, 0, text);
}

function upvarWords(args: readonly Word[]): readonly Word[] | undefined {
  const [{ text: first }, ...rest] = args;
  if (first === undefined) return undefined;
  const level = word(standardLevel(first));
  if (!isShortUpvar(args.length, first)) return args.length % 2 === 1 && isLevel(first) ? [level, ...rest] : args;
  const [name] = rest;
  return name.text === undefined ? undefined : [level, name, word(linkName(name.text))];
}

function returnWords(args: readonly Word[]): readonly Word[] | undefined {
  const isOption = (at: number): boolean => at % 2 === 0 && at + 1 < args.length;
  const isCode = (at: number): boolean => at > 0 && isOption(at - 1) && args[at - 1].text === '-code';
  if (!allLiteral(args.filter((_arg, at) => isOption(at) || isCode(at)))) return undefined;
  return args.map((arg, at) => (isCode(at) && arg.text === 'exit' ? word(String(EXIT_FILE)) : arg));
}

/** `catch ?var? handler` is `on error`. */
function tryWords(args: readonly Word[]): readonly Word[] | undefined {
  const [body, keyword, ...rest] = args;
  if (keyword?.text !== 'catch') return args;
  if (!allLiteral(rest)) return undefined;
  const final = rest.length > 2 ? rest.splice(-2) : [];
  if (rest.length === 0 || rest.length > 2 || (final.length > 0 && final[0].text !== 'finally')) {
    throw wrongShape(': should be "try body catch ?var? handler ?finally script?"');
  }
  const names = formatList(rest.slice(0, -1).map(({ text = '' }) => text));
  return [body, word('on'), word('error'), word(names), rest[rest.length - 1], ...final];
}

function applying(definition: Definition): Inliner {
  return (unit, args, destination) => {
    const mark = unit.temporaries;
    return unit.applyPure(definition, destination, mark, lowerWords(unit, args));
  };
}

export function variantInliners(): Record<string, Inliner> {
  return {
    incr: counter('+'),
    '++': counter('+'),
    '--': counter('-'),
    concat: reworded('append', (args) => (args.length > 1 ? args : undefined)),
    upvar: reworded('upvar', upvarWords),
    unset: reworded('unset', (args) => (args.length > 1 && isUnsetFlag(args.at(-1)?.text) ? undefined : args)),
    return: reworded('return', returnWords),
    try: reworded('try', tryWords),
    format: applying(dialectFormat()),
    '::tcl::string::replace': applying(dialectReplace()),
  };
}
