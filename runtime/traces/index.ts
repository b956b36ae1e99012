import { builtin } from '../../vm/commands/definition.js';
import type { Library } from '../../vm/commands/library.js';
import { choices, wrongUsage } from '../../vm/commands/usage.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { List } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import { COMMAND_TRACES } from './commands.js';
import { EXECUTION_TRACES } from './execution.js';
import type { TraceKind } from './script-trace.js';
import { LETTERED_TRACES, VARIABLE_TRACES } from './variables.js';

const KINDS = { execution: EXECUTION_TRACES, command: COMMAND_TRACES, variable: VARIABLE_TRACES };
const OLD_FORMS = { variable: 'add', vdelete: 'remove', vinfo: 'info' } as const;

const kindName = choices('option', ['execution', 'command', 'variable']);
const actionName = choices('option', ['add', 'info', 'remove', 'variable', 'vdelete', 'vinfo']);

type Action = 'add' | 'info' | 'remove';

function perform(interp: Interpreter, action: Action, kind: TraceKind, args: readonly Value[]): Value {
  const name = toText(args[0]);
  if (action === 'info') {
    return new List(
      kind.list(interp, name).map(({ operations, prefix }) => new List([kind.format(operations), prefix])),
    );
  }
  const operations = kind.parse(args[1]);
  const prefix = toText(args[2]);
  if (action === 'add') {
    kind.add(interp, name, operations, prefix);
  } else {
    const traces = kind.list(interp, name);
    traces.find((trace) => trace.prefix === prefix && trace.operations.join() === operations.join())?.remove();
  }
  return '';
}

const trace = builtin('trace option ?arg ...?', [1, Infinity], (interp, words) => {
  const action = actionName(words[1]);
  const shown = [words[0], action];
  const argumentsFor = (usage: string): Value[] => {
    if (words.length !== shown.length + usage.split(' ').length) throw wrongUsage(interp, words, shown, usage);
    return words.slice(shown.length);
  };
  if (action === 'variable' || action === 'vdelete' || action === 'vinfo') {
    const args = argumentsFor(action === 'vinfo' ? 'name' : 'name ops command');
    return perform(interp, OLD_FORMS[action], LETTERED_TRACES, args);
  }
  if (words.length < 3) throw wrongUsage(interp, words, shown, action === 'info' ? 'type name' : 'type ?arg ...?');
  const kind = kindName(words[2]);
  shown.push(kind);
  return perform(interp, action, KINDS[kind], argumentsFor(action === 'info' ? 'name' : 'name opList command'));
});

export function addTraceCommands(library: Library): void {
  library.add([trace]);
}
