/** What Tab offers. */
import type { Interpreter } from '../../../vm/interpreter.js';
import type { Namespace } from '../../../vm/namespace.js';
import { lookupVariable } from '../../../vm/variables/lookup.js';
import { commandsLike, findTopic, namesLike, subtopics } from '../names.js';

/** The commands, and subcommands, whose next word is the name of a variable. */
const TAKES_VARIABLE =
  /^(set|unset|incr|append|lappend|lset|global|variable|parray|vwait|info exists|array \w+|dict (set|unset|incr|append|lappend|update|with))$/;

function variablesOf({ variables }: Namespace): string[] {
  return variables.list().flatMap(({ name, target }) => (target.isDefined ? [name] : []));
}

function variablesLike(interp: Interpreter, written: string): string[] {
  const open = written.indexOf('(');
  if (open < 0) return namesLike(interp, written, variablesOf);
  const name = written.slice(0, open);
  const { elements } = lookupVariable(interp, interp.root, name).target;
  return (elements?.list() ?? []).flatMap((element) => (element.isDefined ? [`${name}(${element.name})`] : []));
}

/** The words so far of the innermost command that is still open at the end of `text`. The last may be empty. */
function openCommand(text: string): string[] {
  const outer: string[] = [];
  let current = '';
  for (const [token] of text.matchAll(/\\.|./gs)) {
    if (token === '[' || token === '{') {
      outer.push(current);
      current = '';
    } else if (token === ']' || token === '}') current = `${outer.pop() ?? current}?`;
    else current = token === ';' || token === '\n' ? '' : current + token;
  }
  return current.trimStart().split(/\s+/);
}

function wordsAfter(interp: Interpreter, before: readonly string[], written: string): string[] {
  if (before.length === 0) return commandsLike(interp, written);
  if (before[0] === 'help') return wordsAfter(interp, before.slice(1), written);
  if (TAKES_VARIABLE.test(before.join(' '))) return variablesLike(interp, written);
  const topic = findTopic(interp, before);
  return topic === undefined ? [] : [...subtopics(interp, topic).keys()];
}

/** The ways to finish the end of `text`, and that end. */
export function complete(interp: Interpreter, text: string): [candidates: string[], written: string] {
  const variable = /(?<!\\)\$\{?([\w:]*(?:\([^\s()$[]*)?)$/.exec(text)?.[1];
  const words = openCommand(text);
  const written = variable ?? words[words.length - 1];
  const names =
    variable === undefined ? wordsAfter(interp, words.slice(0, -1), written) : variablesLike(interp, written);
  return [names.filter((name) => name.startsWith(written)).sort(), written];
}
