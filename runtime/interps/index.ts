/** The `interp` command. */
import { type Definition, command, subcommands, variadic } from '../../vm/commands/definition.js';
import type { Library } from '../../vm/commands/library.js';
import { choices, usageError } from '../../vm/commands/usage.js';
import { attempt, tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { inHashOrder } from '../arrays/hash-order.js';
import { List } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import { shareChannel, transferChannel } from '../channels/table.js';
import { leadingFlags } from '../language/flags.js';
import { addShelf } from '../packages/shelves.js';
import { aliasesOf, createAlias, deleteAlias } from './aliases.js';
import { cancel } from './cancel.js';
import { familyOf, findInterpreter, pathTo, refusal, toInterpreter } from './family.js';
import { createChild, disposeInterpreter, unusedName } from './lifetime.js';
import { OPERATIONS, describeAlias } from './operations.js';
import { SAFE_BASE_PROCEDURES } from './safe-base/index.js';

/** The subcommand that applies an operation to the interpreter at a path. */
function onPath(name: keyof typeof OPERATIONS, path: 'path' | '?path?' = 'path'): Definition {
  const { usage, arity, perform } = OPERATIONS[name];
  const invocation = `interp ${name} path`;
  const min = path === 'path' ? arity[0] + 1 : 0;
  return variadic(`${name} ${path} ${usage}`.trim(), [min, arity[1] + 1], (caller, args) =>
    perform({ caller, target: toInterpreter(caller, args[0]), invocation }, args.slice(1)),
  );
}

const ALIAS_SYNOPSIS = 'alias slavePath slaveCmd ?masterPath masterCmd? ?arg ...?';

const ALIAS = variadic(ALIAS_SYNOPSIS, [2, Infinity], (interp, [sourcePath, token, targetPath, ...prefix]) => {
  const source = toInterpreter(interp, sourcePath);
  if (targetPath === undefined) return describeAlias(source, token);
  if (prefix.length > 0) return createAlias(source, toText(token), toInterpreter(interp, targetPath), prefix);
  if (toText(targetPath) !== '') throw usageError(`interp ${ALIAS_SYNOPSIS}`);
  return deleteAlias(source, toText(token));
});

const CANCEL_SYNOPSIS = 'cancel ?-unwind? ?--? ?path? ?result?';
const cancelOption = choices('option', ['-unwind', '--']);

const CANCEL = variadic(CANCEL_SYNOPSIS, [0, Infinity], (interp, args) => {
  const [flags, [path, result, extra]] = leadingFlags(args, cancelOption);
  if (extra !== undefined) throw usageError(`interp ${CANCEL_SYNOPSIS}`);
  return cancel(interp, toInterpreter(interp, path), flags.has('-unwind'), result);
});

const CREATE_SYNOPSIS = 'create ?-safe? ?--? ?path?';
const createOption = choices('option', ['-safe', '--']);

const CREATE = variadic(CREATE_SYNOPSIS, [0, Infinity], (interp, args) => {
  const options = new Set<string>();
  const paths: Value[] = [];
  for (const word of args) {
    if (!options.has('--') && toText(word).startsWith('-')) options.add(createOption(word));
    else paths.push(word);
  }
  if (paths.length > 1) throw usageError(`interp ${CREATE_SYNOPSIS}`);
  const path = paths[0] ?? unusedName(interp);
  createChild(interp, path, options.has('-safe') || familyOf(interp).isSafe);
  return path;
});

const DELETE = command('delete ?path ...?', (interp, paths) => {
  for (const path of paths) {
    const child = toInterpreter(interp, path);
    if (child === interp) throw refusal('cannot delete the current interpreter', 'DELETESELF');
    disposeInterpreter(child);
  }
  return '';
});

const TARGET = command('target path alias', (interp, path, token) => {
  const alias = aliasesOf(toInterpreter(interp, path)).get(toText(token));
  const description = `alias "${toText(token)}" in path "${toText(path)}"`;
  if (alias === undefined) throw tclError(`${description} not found`, 'TCL', 'LOOKUP', 'ALIAS', token);
  const targetPath = pathTo(interp, alias.target);
  if (targetPath !== undefined) return new List(targetPath);
  throw refusal(`target interpreter for ${description} is not my descendant`, 'TARGETSHROUDED');
});

function passChannel(synopsis: string, pass: typeof shareChannel): Definition {
  return variadic(synopsis, [3, 3], (interp, [source, channel, destination]) => {
    pass(toInterpreter(interp, source), channel, toInterpreter(interp, destination));
    return '';
  });
}

function children(interp: Interpreter, path?: Value): Value {
  return new List(inHashOrder(familyOf(toInterpreter(interp, path)).children.keys()));
}

const INTERP = subcommands('interp cmd ?arg ...?', [
  ALIAS,
  onPath('aliases', '?path?'),
  onPath('bgerror'),
  CANCEL,
  command('children ?path?', children),
  CREATE,
  onPath('debug'),
  DELETE,
  onPath('eval'),
  command('exists ?path?', (interp, path = '') => (attempt(() => findInterpreter(interp, path)) ? 1 : 0)),
  onPath('expose'),
  onPath('hide'),
  onPath('hidden', '?path?'),
  onPath('issafe', '?path?'),
  onPath('invokehidden'),
  onPath('limit'),
  onPath('marktrusted'),
  onPath('recursionlimit'),
  command('slaves ?path?', children),
  passChannel('share srcPath channelId destPath', shareChannel),
  TARGET,
  passChannel('transfer srcPath channelId destPath', transferChannel),
]);

export function addInterpCommands(library: Library): void {
  library.add([INTERP]);
  addShelf(library, { definitions: SAFE_BASE_PROCEDURES });
}
