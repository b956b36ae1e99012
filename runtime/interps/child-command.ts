/** The command that stands for a child in its parent. */
import type { Run } from '../../vm/commands/command.js';
import { choices, usageError, wrongArguments } from '../../vm/commands/usage.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { toText } from '../../vm/values/value.js';
import { createAlias, deleteAlias } from './aliases.js';
import { OPERATIONS, describeAlias, operation } from './operations.js';

const ALIAS_USAGE = 'aliasName ?targetName? ?arg ...?';

const SUBCOMMANDS = {
  alias: operation(ALIAS_USAGE, [1, Infinity], ({ caller, target, invocation }, args) => {
    if (args.length === 1) return describeAlias(target, args[0]);
    if (toText(args[1]) !== '') return createAlias(target, toText(args[0]), caller, args.slice(1));
    if (args.length > 2) throw usageError(`${invocation} ${ALIAS_USAGE}`);
    return deleteAlias(target, toText(args[0]));
  }),
  ...OPERATIONS,
};

const subcommand = choices('option', Object.keys(SUBCOMMANDS) as (keyof typeof SUBCOMMANDS)[]);

export function childCommand(target: Interpreter): Run {
  return (caller, words) => {
    if (words.length < 2) throw wrongArguments(caller, words, 1, 'cmd ?arg ...?');
    const name = subcommand(words[1]);
    const { usage, arity, perform } = SUBCOMMANDS[name];
    const args = words.slice(2);
    if (args.length < arity[0] || args.length > arity[1]) {
      throw wrongArguments(caller, name === toText(words[1]) ? words : words.with(1, name), 2, usage);
    }
    return perform({ caller, target, invocation: `${toText(words[0])} ${name}` }, args);
  };
}
