/** The dialect's commands for the debugger and the log of calls. */
import { type Definition, command, subcommands } from '../../../vm/commands/definition.js';
import type { Interpreter } from '../../../vm/interpreter.js';
import { List } from '../../../vm/values/list.js';
import { type Value, toText } from '../../../vm/values/value.js';
import { debuggerOf, logCalls } from '../../debugger/index.js';
import { type Variants, withSubcommands } from '../replacement.js';

/** The subcommands `off` and `on`. */
function toggles(turn: (interp: Interpreter, isOn: boolean) => unknown): Definition[] {
  return (['off', 'on'] as const).map((name) => command(name, (interp) => done(turn(interp, name === 'on'))));
}

function done(_effect: unknown): Value {
  return '';
}

function namesOf(interp: Interpreter): Set<string> {
  return debuggerOf(interp).watches.names;
}

export function debuggingCommands(): Definition[] {
  const rows = [
    command('add name', (interp, name) => done(namesOf(interp).add(toText(name)))),
    command('clear', (interp) => done(namesOf(interp).clear())),
    command('list', (interp) => new List([...namesOf(interp)])),
    ...toggles((interp, isOn) => (debuggerOf(interp).watches.areShown = isOn)),
    command('remove name', (interp, name) => done(namesOf(interp).delete(toText(name)))),
  ];
  return [
    command('halt', (interp) => done(debuggerOf(interp).halt())),
    subcommands('watch subcommand ?name?', rows, 'subcommand'),
  ];
}

export function debuggingVariants(): Variants {
  return { trace: withSubcommands(toggles(logCalls)) };
}
