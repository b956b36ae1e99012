/** What `info` tells of variables. */
import { type Definition, command } from '../../vm/commands/definition.js';
import type { Interpreter } from '../../vm/interpreter.js';
import type { Namespace } from '../../vm/namespace.js';
import { Glob, globMatch, hasWildcards } from '../../vm/values/glob.js';
import { List } from '../../vm/values/list.js';
import { toText } from '../../vm/values/value.js';
import { localNames } from '../../vm/variables/lookup.js';
import { variableExists } from '../../vm/variables/named.js';
import type { Variable } from '../../vm/variables/variable.js';
import { listByPattern } from './patterns.js';

function namesWhere(namespace: Namespace, pattern: string, isListed: (variable: Variable) => boolean): string[] {
  const { variables } = namespace;
  const candidates = hasWildcards(pattern) ? variables.list() : [variables.variable(pattern)];
  const glob = new Glob(pattern);
  return candidates
    .filter((variable) => variable.attached && glob.matches(variable.name) && isListed(variable))
    .map(({ name }) => name);
}

export function isSetOrLinked(variable: Variable): boolean {
  return variable.isDefined || variable.link !== undefined;
}

/** An unset variable is in its table because `variable` declared it, which counts, or for its traces. */
function variablesIn(namespace: Namespace, pattern: string): string[] {
  return namesWhere(namespace, pattern, (variable) => isSetOrLinked(variable) || variable.watch === undefined);
}

function localsMatching(interp: Interpreter, pattern: string, links: boolean): string[] {
  return localNames(interp.scope, links).filter((name) => globMatch(pattern, name));
}

function visibleVariables(interp: Interpreter, pattern: string): string[] {
  const { scope, namespace, global } = interp;
  if (scope.hasLocals) return localsMatching(interp, pattern, true);
  const globals = variablesIn(global, pattern).filter((name) => namespace.variables.find(name) === undefined);
  return [...variablesIn(namespace, pattern), ...globals];
}

export const VARIABLE_SUBCOMMANDS: Definition[] = [
  command('exists varName', (interp, name) => +variableExists(interp, name)),

  command(
    'globals ?pattern?',
    (interp, pattern = '*') => new List(namesWhere(interp.global, toText(pattern).replace(/^::+/, ''), isSetOrLinked)),
  ),

  command('locals ?pattern?', (interp, pattern = '*') => new List(localsMatching(interp, toText(pattern), false))),

  command('vars ?pattern?', (interp, word = '*') =>
    listByPattern(interp, word, variablesIn, (pattern) => visibleVariables(interp, pattern)),
  ),
];
