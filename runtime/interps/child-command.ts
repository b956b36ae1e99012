/** The command that stands for a child in its parent. */
import type { Run } from '../../vm/commands/command.js';
import { subcommands, variadic } from '../../vm/commands/definition.js';
import { usageError } from '../../vm/commands/usage.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { toText } from '../../vm/values/value.js';
import { createAlias, deleteAlias } from './aliases.js';
import { OPERATIONS, describeAlias } from './operations.js';

const ALIAS_SYNOPSIS = 'alias aliasName ?targetName? ?arg ...?';

export function childCommand(target: Interpreter): Run {
  // The name that it was last called by, for usage errors.
  let childName = '';
  const alias = variadic(ALIAS_SYNOPSIS, [1, Infinity], (caller, [token, ...prefix]) => {
    if (prefix.length === 0) return describeAlias(target, token);
    if (toText(prefix[0]) !== '') return createAlias(target, toText(token), caller, prefix);
    if (prefix.length > 1) throw usageError(`${childName} ${ALIAS_SYNOPSIS}`);
    return deleteAlias(target, toText(token));
  });
  const others = Object.entries(OPERATIONS).map(([name, { usage, arity, perform }]) =>
    variadic(`${name} ${usage}`.trim(), arity, (caller, args) =>
      perform({ caller, target, invocation: `${childName} ${name}` }, args),
    ),
  );
  const { run } = subcommands('child cmd ?arg ...?', [alias, ...others]);
  return (caller, words) => {
    childName = toText(words[0]);
    return run(caller, words);
  };
}
