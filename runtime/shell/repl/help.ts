/** `help`: usage, drawn from the declarations of built-ins and the parameters of procs. */
import { command } from '../../../vm/commands/definition.js';
import { tclError } from '../../../vm/completion.js';
import type { Interpreter } from '../../../vm/interpreter.js';
import type { Procedure } from '../../../vm/procedure.js';
import { toText } from '../../../vm/values/value.js';
import { findObject } from '../../oo/lookup.js';
import { type Topic, findTopic, subtopics } from '../names.js';
import { nearestCommand } from '../spelling.js';

const WIDTH = 80;

const GUIDE = `help name ?subcommand?   shows a command's usage
Tab                      completes commands, subcommands and variables
Ctrl-C                   stops what is running, or discards the entry
Ctrl-D                   exits`;

function parameterText({ parameters, isVariadic }: Procedure): string {
  const shown = parameters.map(({ name, fallback }) => (fallback === undefined ? name : `?${name}?`));
  return (isVariadic ? shown.with(-1, '?arg ...?') : shown).join(' ');
}

function methodOf(interp: Interpreter, words: readonly string[]): Procedure | undefined {
  const owner = findTopic(interp, words.slice(0, -1))?.command;
  const object = owner && findObject(interp, owner.fullName);
  return object?.chains.method(object, words[words.length - 1], true).first?.method.body?.procedure;
}

function usageOf(interp: Interpreter, { words, command, definition }: Topic): string {
  const procedure = command === undefined && definition === undefined ? methodOf(interp, words) : command?.procedure;
  const open = command?.ensemble === undefined ? '?arg ...?' : 'subcommand ?arg ...?';
  const usage = definition?.usage ?? (procedure === undefined ? open : parameterText(procedure));
  return `${words.join(' ')} ${usage}`.trimEnd();
}

function wrap(words: readonly string[]): string {
  const lines = [''];
  for (const word of words) {
    if (lines[lines.length - 1].length + word.length >= WIDTH) lines.push('');
    lines[lines.length - 1] += ` ${word}`;
  }
  return lines.join('\n');
}

export const help = command('help ?name ...?', (interp, given) => {
  if (given.length === 0) return `${GUIDE}\n\nCommands:\n${wrap([...interp.global.commands.keys()].sort())}`;
  const words = given.map(toText);
  const topic = findTopic(interp, words);
  if (topic === undefined) {
    const nearest = words.length === 1 ? nearestCommand(interp, words[0]) : undefined;
    const advice = nearest === undefined ? '' : `: did you mean "${nearest}"?`;
    throw tclError(`no command "${words.join(' ')}"${advice}`, 'TCL', 'LOOKUP', 'HELP', words.join(' '));
  }
  const parts = [...subtopics(interp, topic).values()].map((part) => `  ${usageOf(interp, part)}`);
  return [usageOf(interp, topic), ...parts.sort()].join('\n');
});
