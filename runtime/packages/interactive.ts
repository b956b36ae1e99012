/** What `unknown` also tries for a command that was typed at the prompt. */
import type { Outcome } from '../../vm/commands/command.js';
import { attempt, tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { formatList } from '../../vm/values/list-syntax.js';
import { asBoolean } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';
import { hasGlobal, readGlobal, toTexts } from './globals.js';

export function isAtPrompt(interp: Interpreter): boolean {
  if (interp.scope !== interp.root || !asBoolean(readGlobal(interp, 'tcl_interactive') ?? 0)) return false;
  return attempt(() => toText(interp.call(['::info', 'script']))) === '';
}

/** The command that `!!`, `!event` or `^old^new` stands for. */
function recall(interp: Interpreter, name: string): Value | undefined {
  if (name === '!!') return interp.call(['history', 'event']);
  if (/^!./.test(name)) return interp.call(['history', 'event', name.slice(1)]);
  const [, old, replacement] = /^\^([^^]*)\^([^^]*)\^?$/.exec(name) ?? [];
  if (old === undefined) return undefined;
  return interp.call(['::regsub', '-all', '--', old, interp.call(['history', 'event']), replacement]);
}

/** Runs the words as a program, as an earlier command, or as an abbreviation. Undefined if they are none of those. */
export function guessCommand(interp: Interpreter, [head, ...args]: readonly Value[]): Outcome | undefined {
  const name = toText(head ?? '');
  const program = hasGlobal(interp, 'auto_noexec') ? [] : toTexts(interp.call(['::auto_execok', name]));
  if (program.length > 0) return interp.invoke(['::exec', '>&@stdout', '<@stdin', ...program, ...args]);
  const recalled = recall(interp, name);
  if (recalled !== undefined) {
    interp.call(['::tclLog', recalled]);
    interp.call(['history', 'change', recalled, 0]);
    return interp.evalScript(recalled);
  }
  const matches = name === '' ? [] : [...interp.global.commands.keys()].filter((other) => other.startsWith(name));
  if (matches.length > 1) throw tclError(`ambiguous command name "${name}": ${formatList(matches.sort())}`);
  return matches.length === 1 ? interp.invoke([matches[0], ...args]) : undefined;
}
