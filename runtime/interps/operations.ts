/** What both `interp` and a child's own command can do to an interpreter. */
import type { Outcome } from '../../vm/commands/command.js';
import type { Arity } from '../../vm/commands/definition.js';
import { choices, usageError } from '../../vm/commands/usage.js';
import { attempt, tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { inHashOrder } from '../arrays/hash-order.js';
import { List, toList } from '../../vm/values/list.js';
import { toBoolean, toInt } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';
import { backgroundErrorHandler, setBackgroundErrorHandler } from '../events/background-errors.js';
import { scriptOf } from '../language/evaluation.js';
import { aliasesOf } from './aliases.js';
import { cross } from './crossing.js';
import { familyOf, isSafe, refusal, requireTrust } from './family.js';
import { exposeCommand, hiddenNames, hideCommand, invokeHidden } from './hidden.js';
import { limit } from './limit-options.js';

interface Request {
  readonly caller: Interpreter;
  readonly target: Interpreter;
  /** The words before the arguments, as a usage error shows them. */
  readonly invocation: string;
}

interface Operation {
  /** The arguments, without the path. */
  readonly usage: string;
  readonly arity: Arity;
  perform(request: Request, args: readonly Value[]): Outcome;
}

export function operation(usage: string, arity: Arity, perform: Operation['perform']): Operation {
  return { usage, arity, perform };
}

const INVOKE_HIDDEN_USAGE = '?-namespace ns? ?-global? ?--? cmd ?arg ..?';
const hiddenOption = choices('option', ['-global', '-namespace', '--']);
const debugOption = choices('debug option', ['-frame']);

export const OPERATIONS = {
  aliases: operation('', [0, 0], ({ target }) => new List(inHashOrder(aliasesOf(target).keys()))),

  bgerror: operation('?cmdPrefix?', [0, 1], ({ target }, [prefix]) => {
    if (prefix !== undefined && !attempt(() => toList(prefix).length)) {
      throw refusal('cmdPrefix must be list of length >= 1', 'BGERRORFORMAT');
    }
    if (prefix !== undefined) setBackgroundErrorHandler(target, prefix);
    return backgroundErrorHandler(target);
  }),

  debug: operation('?-frame ?bool??', [0, 2], ({ target }, [option, enabled]) => {
    const family = familyOf(target);
    if (option === undefined) return new List(['-frame', Number(family.debugsFrames)]);
    debugOption(option);
    if (enabled !== undefined && toBoolean(enabled)) family.debugsFrames = true;
    return Number(family.debugsFrames);
  }),

  eval: operation('arg ?arg ...?', [1, Infinity], ({ caller, target }, args) => {
    const start = (): Outcome => target.evalScript(scriptOf(args, 0));
    return caller === target ? caller.complete(start) : cross(caller, target, start, true);
  }),

  expose: operation('hiddenCmdName ?cmdName?', [1, 2], ({ caller, target }, [token, name = token]) => {
    requireTrust(caller, 'permission denied: safe interpreter cannot expose commands');
    return exposeCommand(target, toText(token), toText(name));
  }),

  hide: operation('cmdName ?hiddenCmdName?', [1, 2], ({ caller, target }, [name, token = name]) => {
    requireTrust(caller, 'permission denied: safe interpreter cannot hide commands');
    return hideCommand(target, toText(name), toText(token));
  }),

  hidden: operation('', [0, 0], ({ target }) => new List(inHashOrder(hiddenNames(target)))),

  issafe: operation('', [0, 0], ({ target }) => Number(isSafe(target))),

  invokehidden: operation(INVOKE_HIDDEN_USAGE, [1, Infinity], ({ caller, target, invocation }, args) => {
    let namespace: string | undefined;
    let at = 0;
    while (at < args.length && toText(args[at]).startsWith('-')) {
      const option = hiddenOption(args[at++]);
      if (option === '--') break;
      namespace = option === '-global' ? '::' : toText(args[at++] ?? '');
    }
    if (at >= args.length) throw usageError(`${invocation} ${INVOKE_HIDDEN_USAGE}`);
    requireTrust(caller, 'not allowed to invoke hidden commands from safe interpreter');
    return invokeHidden(caller, target, args.slice(at), namespace);
  }),

  limit: operation('limitType ?-option value ...?', [1, Infinity], ({ caller, target, invocation }, args) =>
    limit(caller, target, invocation, args),
  ),

  marktrusted: operation('', [0, 0], ({ caller, target }) => {
    requireTrust(caller, 'permission denied: safe interpreter cannot mark trusted');
    familyOf(target).isSafe = false;
    return '';
  }),

  recursionlimit: operation('?newlimit?', [0, 1], ({ caller, target }, [word]) => {
    if (word === undefined) return target.recursionLimit;
    requireTrust(caller, 'permission denied: safe interpreters cannot change recursion limit');
    const depth = toInt(word);
    if (depth <= 0) throw refusal('recursion limit must be > 0', 'BADLIMIT');
    target.recursionLimit = depth;
    target.disturbFrames();
    if (caller !== target || caller.frame.depth < depth) return depth;
    throw tclError('falling back due to new recursion limit', 'TCL', 'RECURSION');
  }),
};

/** The target and leading arguments of an alias; nothing if there is none with that token. */
export function describeAlias(interp: Interpreter, token: Value): Value {
  return new List([...(aliasesOf(interp).get(toText(token))?.prefix ?? [])]);
}
