import { type Arity, type Definition, pure, pureVariadic, variadic } from '../../vm/commands/definition.js';
import { ensemble } from '../../vm/commands/ensemble.js';
import type { Library } from '../../vm/commands/library.js';
import { usageError } from '../../vm/commands/usage.js';
import { dictExists, dictPath } from '../../vm/values/access.js';
import { Dict, toDict } from '../../vm/values/dict.js';
import { globMatch, hasWildcards } from '../../vm/values/glob.js';
import { List } from '../../vm/values/list.js';
import { DICT_APPEND, DICT_INCR, DICT_LAPPEND, DICT_SET, DICT_UNSET, type Update } from '../../vm/values/updates.js';
import { type Value, toText } from '../../vm/values/value.js';
import { updateVariable } from '../../vm/variables/named.js';
import { hashStatistics } from '../arrays/hash-order.js';
import { controlCommand } from '../language/control.js';
import { dictFilter } from './filter.js';
import { dictUpdate, dictWith } from './unpacking.js';

function updating(synopsis: string, arity: Arity, update: Update): Definition {
  return variadic(synopsis, arity, (interp, args) => updateVariable(interp, args[0], update, args.slice(1)));
}

function loop(name: string): Definition {
  const synopsis = `${name} {keyVarName valueVarName} dictionary script`;
  return controlCommand(synopsis, [3, 3], (at) => at === 1, `::tcl::dict::${name}`);
}

function putPairs(dict: Dict, pairs: readonly Value[]): Dict {
  for (let at = 0; at < pairs.length; at += 2) dict.set(toText(pairs[at]), pairs[at + 1]);
  return dict;
}

function merge(values: readonly Value[]): Value {
  if (values.length === 0) return '';
  const [first, ...others] = values.map(toDict);
  if (others.every((other) => other.size === 0)) return values[0];
  const merged = first.successor();
  for (const other of others) other.forEach((value, key) => merged.set(key, value));
  return merged;
}

function matchingKeys(dict: Dict, pattern: string): string[] {
  if (hasWildcards(pattern)) return dict.keys().filter((key) => globMatch(pattern, key));
  return dict.has(pattern) ? [pattern] : [];
}

const SUBCOMMANDS: Definition[] = [
  updating('append dictVarName key ?value ...?', [2, Infinity], DICT_APPEND),

  pure('create ?key value ...?', (pairs) => {
    if (pairs.length % 2 !== 0) throw usageError('dict create ?key value ...?');
    return putPairs(new Dict(), pairs);
  }),

  pureVariadic('exists dictionary key ?key ...?', [2, Infinity], (args) => +dictExists(args[0], args.slice(1))),
  dictFilter,
  loop('for'),

  pure('get dictionary ?key ...?', (dict, keys) =>
    keys.length === 0 ? new List(toDict(dict).pairs()) : dictPath(dict, keys),
  ),

  updating('incr dictVarName key ?increment?', [2, 3], DICT_INCR),
  pure('info dictionary', (dict) => hashStatistics(toDict(dict).keys())),

  pure('keys dictionary ?pattern?', (dict, pattern) =>
    pattern === undefined ? toDict(dict).keyList() : new List(matchingKeys(toDict(dict), toText(pattern))),
  ),

  updating('lappend dictVarName key ?value ...?', [2, Infinity], DICT_LAPPEND),
  loop('map'),
  pure('merge ?dictionary ...?', merge),

  pure('remove dictionary ?key ...?', (value, keys) => {
    const dict = toDict(value).successor();
    for (const key of keys) dict.delete(toText(key));
    return dict;
  }),

  pure('replace dictionary ?key value ...?', (dict, pairs) => {
    if (pairs.length % 2 !== 0) throw usageError('dict replace dictionary ?key value ...?');
    return putPairs(toDict(dict).successor(), pairs);
  }),

  updating('set dictVarName key ?key ...? value', [3, Infinity], DICT_SET),
  pure('size dictionary', (dict) => toDict(dict).size),
  updating('unset dictVarName key ?key ...?', [2, Infinity], DICT_UNSET),
  dictUpdate,

  pure('values dictionary ?pattern?', (dict, pattern) => {
    const glob = pattern === undefined ? undefined : toText(pattern);
    const values: Value[] = [];
    toDict(dict).forEach((value) => {
      if (glob === undefined || globMatch(glob, toText(value))) values.push(value);
    });
    return new List(values);
  }),

  dictWith,
];

export function addDictCommands(library: Library): void {
  library.add([ensemble('dict', '::tcl::dict', SUBCOMMANDS)]);
}
