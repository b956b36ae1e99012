/** Constants, arrays, levels and the other commands on variables. */
import { type Definition, command, variadic } from '../../../vm/commands/definition.js';
import { choices, usageError } from '../../../vm/commands/usage.js';
import { attempt, tclError } from '../../../vm/completion.js';
import type { Interpreter } from '../../../vm/interpreter.js';
import { isEmpty } from '../../../vm/values/arithmetic.js';
import { List, toList } from '../../../vm/values/list.js';
import { type Value, toText } from '../../../vm/values/value.js';
import { linkName } from '../../../vm/variables/links.js';
import { getVariable, refer, setVariable, unsetVariable, variableExists } from '../../../vm/variables/named.js';
import { peekValue } from '../../../vm/variables/operations.js';
import { elementsOf, referToArray } from '../../arrays/elements.js';
import { READ_VARIABLE } from '../compiler/parser.js';
import { createArray, createConstant, lock, referToNew, unlock } from '../constants.js';
import { isArraySubcommand, isLevel, isShortUpvar, isUnsetFlag, standardLevel } from '../forms.js';
import { toDecimal, wrappingSum } from '../numbers.js';
import { type Variant, type Variants, withSubcommands } from '../replacement.js';
import { dialectLiteral } from '../texts.js';
import { findStruct } from './structs.js';

/** It makes no constant unless it can make them all. */
function defineEnumeration(interp: Interpreter, members: Value): Value {
  const values = new Map<string, Value>();
  let next: Value = 0;
  for (const member of toList(members)) {
    const [name, value, ...extra] = toList(member);
    if (name === undefined || extra.length > 0 || values.has(toText(name))) {
      throw tclError(`bad member "${toText(member)}": must be a new name and an optional integer`, 'TICOL', 'ENUM');
    }
    referToNew(interp, name, 'constant');
    if (value !== undefined) next = toDecimal(value);
    values.set(toText(name), next);
    next = wrappingSum(next, 1);
  }
  for (const [name, value] of values) createConstant(interp, referToNew(interp, name, 'constant'), value);
  return '';
}

function typeOf(interp: Interpreter, name: Value): string {
  if (findStruct(interp, name) !== undefined) return 'struct';
  if (!variableExists(interp, name)) return 'undefined';
  return elementsOf(refer(interp, name)) === undefined ? 'scalar' : 'array';
}

function holdsNothing(interp: Interpreter, text: Value): boolean {
  if (findStruct(interp, text) !== undefined) return false;
  const reference = referToArray(interp, text);
  const elements = elementsOf(reference);
  if (elements === undefined) return isEmpty(peekValue(interp, reference.base, reference.name, reference.key) ?? '');
  for (const element of elements.list()) if (element.isDefined) return false;
  return true;
}

function arrayLoop(name: string): Definition {
  return command(`${name as 'name'} name keyVar valueVar body`, (interp, array, key, value, body) => {
    const args = [new List([key, value]), interp.call(['::tcl::array::get', array]), dialectLiteral(interp, body)];
    return interp.compiler.runControlCommand(interp, 'foreach', args, (at) => at === 1);
  });
}

export function variableCommands(): Definition[] {
  const letSynopsis = 'let name value ?name value ...?';
  return [
    command(`${READ_VARIABLE} varName`, getVariable),
    command('const name value', (interp, name, value) => {
      createConstant(interp, referToNew(interp, name, 'constant'), value);
      return value;
    }),
    command('enum members', defineEnumeration),
    variadic(letSynopsis, [2, Infinity], (interp, args) => {
      if (args.length % 2 !== 0) throw usageError(letSynopsis);
      for (let at = 0; at < args.length; at += 2) setVariable(interp, args[at], args[at + 1]);
      return args[args.length - 1];
    }),
    command('type name', typeOf),
    command('is_empty var', (interp, name) => +holdsNothing(interp, name)),
    arrayLoop('array_foreach'),
  ];
}

function arrayVariant(): Variant {
  const flag = choices('option', ['-const'], { exact: true });
  const item = command(
    'item name key ?default?',
    (interp, name, key, fallback = '') =>
      attempt(() => getVariable(interp, `${toText(name)}(${toText(key)})`)) ?? fallback,
  );
  const create = command('array name pairs ?-const?', (interp, name, list, constant) => {
    if (constant !== undefined) flag(constant);
    const pairs = toList(list).slice();
    if (pairs.length % 2 !== 0)
      throw tclError('list must have an even number of elements', 'TCL', 'ARGUMENT', 'FORMAT');
    const array = createArray(interp, referToNew(interp, name, 'array'), pairs);
    if (constant !== undefined) lock(array);
    return '';
  });
  return withSubcommands([item, arrayLoop('foreach')], (interp, words, standard) =>
    (words.length < 2 || isArraySubcommand(toText(words[1])) ? standard : create.run)(interp, words),
  );
}

const unset: Variant = (interp, words, standard) => {
  const args = words.slice(1).map(toText);
  const complains = args[0] !== '-nocomplain';
  const names = args.slice(+!complains + +(args[+!complains] === '--'));
  const flags: string[] = [];
  while (names.length > 1 && isUnsetFlag(names.at(-1))) flags.push(names.pop() as string);
  if (flags.length === 0) return standard(interp, words);
  for (const name of names) {
    const { base, key } = refer(interp, name);
    if (key === undefined && flags.includes('-const')) unlock(base.target);
    unsetVariable(interp, name, complains && !flags.includes('-nocomplain'));
  }
  return '';
};

const upvar: Variant = (interp, words, standard) => {
  if (words.length < 2) return standard(interp, words);
  const isShort = isShortUpvar(words.length - 1, toText(words[1]));
  const full = isShort ? [...words, linkName(toText(words[words.length - 1]))] : words;
  return standard(interp, full.length % 2 === 0 ? full.with(1, standardLevel(toText(full[1]))) : full);
};

const uplevel: Variant = (interp, words, standard) => {
  const level = words.length > 2 ? toText(words[1]) : '';
  return standard(interp, isLevel(level) ? words.with(1, standardLevel(level)) : words);
};

export function variableVariants(): Variants {
  return { array: arrayVariant(), unset, upvar, uplevel };
}
