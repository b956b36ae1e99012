/** `info object` and `info class`. */
import { type Definition, builtin, command } from '../../vm/commands/definition.js';
import { choices, wrongArguments } from '../../vm/commands/usage.js';
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import type { Procedure } from '../../vm/procedure.js';
import { globMatch } from '../../vm/values/glob.js';
import { List } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import { inHashOrder } from '../arrays/hash-order.js';
import { isSetOrLinked } from '../introspection/variables.js';
import { type Chain, type Receiver, methodChain, methodNames } from './chains.js';
import { findObject, toClass, toObject } from './lookup.js';
import {
  CONSTRUCTOR,
  DESTRUCTOR,
  type Definitions,
  type MethodBody,
  type Special,
  type TclClass,
  type TclObject,
} from './model.js';

export function classNames(classes: readonly TclClass[]): List {
  return new List(classes.map(({ object }) => object.name));
}

export function parameterList({ parameters }: Procedure): List {
  return new List(parameters.map(({ name, fallback }) => new List(fallback === undefined ? [name] : [name, fallback])));
}

/** A chain as `info object call` and `self call` show it. */
export function describeChain({ kind, links }: Chain): List {
  const steps = links.map(({ method: { name, declarer, body }, filterDeclarer }) => {
    const role = filterDeclarer !== undefined ? 'filter' : kind === 'unknown' ? kind : 'method';
    return new List([role, name, declarer.kind === 'class' ? declarer.object.name : 'object', body?.type ?? '']);
  });
  return new List(steps);
}

function matching(names: string[], pattern: Value | undefined): List {
  return new List(pattern === undefined ? names : names.filter((name) => globMatch(toText(pattern), name)));
}

function namesOf(objects: Iterable<TclObject>): string[] {
  return Array.from(objects, ({ name }) => name);
}

function definitionOf(procedure: Procedure): List {
  return new List([parameterList(procedure), procedure.body]);
}

const NO_DEFINITION = 'definition not available for this kind of method';
const methodsOption = choices('option', ['-all', '-localprivate', '-private']);

/** What is asked about: the definitions themselves, if there are any, and whose calls they take part in. */
type Subject = readonly [definitions: Definitions | undefined, receiver: Receiver];

/** The subcommands that `info object` and `info class` have in common. */
function commonRows(
  parameter: 'objName' | 'className',
  find: (interp: Interpreter, name: Value) => Subject,
): Definition[] {
  const aboutMethod = (row: string, answer: (body: MethodBody) => Value | undefined, refusal = ''): Definition =>
    command(`${row} ${parameter} methodName` as 'row name methodName', (interp, name, methodName) => {
      const body = find(interp, name)[0]?.methods.get(toText(methodName))?.body;
      const result = body && answer(body);
      if (result !== undefined) return result;
      const message = body === undefined ? `unknown method "${toText(methodName)}"` : refusal;
      throw tclError(message, 'TCL', 'LOOKUP', 'METHOD', methodName);
    });
  return [
    command(`call ${parameter} methodName`, (interp, name, methodName) => {
      const chain = methodChain(find(interp, name)[1], toText(methodName), true, false);
      if (chain.first === undefined) throw tclError('cannot construct any call chain');
      return describeChain(chain);
    }),
    aboutMethod('definition', ({ procedure }) => procedure && definitionOf(procedure), NO_DEFINITION),
    aboutMethod(
      'forward',
      ({ prefix }) => prefix && new List([...prefix]),
      'prefix argument list not available for this kind of method',
    ),
    aboutMethod('methodtype', ({ type }) => type),
    command(`methods ${parameter} ?-option value ...?`, (interp, name, words) => {
      const [definitions, receiver] = find(interp, name);
      const options = words.map(methodsOption);
      const scope = options.findLast((option) => option !== '-all');
      if (options.includes('-all')) return new List(methodNames(receiver, scope === undefined));
      // Only extensions written in C can make a method that is local and private.
      if (definitions === undefined || scope === '-localprivate') return '';
      const { methods } = definitions;
      const isListed = (key: string): boolean => {
        const method = methods.get(key);
        return method?.body !== undefined && (method.exported || scope === '-private');
      };
      return new List(inHashOrder(methods.keys()).filter(isListed));
    }),
    command(`filters ${parameter}`, (interp, name) => new List([...(find(interp, name)[0]?.filters ?? [])])),
    command(`mixins ${parameter}`, (interp, name) => classNames(find(interp, name)[0]?.mixins ?? [])),
    command(`variables ${parameter}`, (interp, name) => new List([...(find(interp, name)[0]?.variables ?? [])])),
  ];
}

function mixesIn({ own }: TclObject, cls: TclClass): boolean {
  return own?.mixins.some((mixin) => mixin.reaches(cls)) ?? false;
}

const isaCategory = choices('category', ['class', 'metaclass', 'mixin', 'object', 'typeof']);

function isA(interp: Interpreter, words: readonly Value[]): boolean {
  const category = isaCategory(words[1]);
  const takesClass = category === 'mixin' || category === 'typeof';
  if (words.length !== (takesClass ? 4 : 3)) {
    throw wrongArguments(interp, words, 2, takesClass ? 'objName className' : 'objName');
  }
  const object = findObject(interp, words[2]);
  if (object === undefined || category === 'object') return object !== undefined;
  if (category === 'class') return object.asClass !== undefined;
  if (category === 'metaclass') return object.asClass?.reaches(object.system.metaclass) ?? false;
  const cls = findObject(interp, words[3])?.asClass;
  return cls !== undefined && (category === 'mixin' ? mixesIn(object, cls) : object.class.reaches(cls));
}

function byName(rows: Definition[]): Definition[] {
  return rows.sort((one, other) => (one.name < other.name ? -1 : 1));
}

export function objectQueries(): Definition[] {
  return byName([
    ...commonRows('objName', (interp, name) => {
      const object = toObject(interp, name);
      return [object.own, object];
    }),
    command('class objName ?className?', (interp, name, className) => {
      const object = toObject(interp, name);
      if (className === undefined) return object.class.object.name;
      const cls = toClass(interp, className);
      return +(mixesIn(object, cls) || object.class.reaches(cls));
    }),
    builtin('isa category objName ?arg ...?', [2, Infinity], (interp, words) => +isA(interp, words)),
    command('namespace objName', (interp, name) => toObject(interp, name).namespace.fullName),
    command('vars objName ?pattern?', (interp, name, pattern) => {
      const variables = toObject(interp, name).namespace.variables.list().filter(isSetOrLinked);
      return matching(
        variables.map((variable) => variable.name),
        pattern,
      );
    }),
  ]);
}

function specialProcedure(cls: TclClass, name: Special): Procedure | undefined {
  const body = cls.specials.get(name)?.body;
  if (body !== undefined && body.procedure === undefined) throw tclError(NO_DEFINITION, 'TCL', 'OO', 'METHOD_TYPE');
  return body?.procedure;
}

export function classQueries(): Definition[] {
  return byName([
    ...commonRows('className', (interp, name) => {
      const cls = toClass(interp, name);
      return [cls, { class: cls, own: undefined }];
    }),
    command('constructor className', (interp, name) => {
      const procedure = specialProcedure(toClass(interp, name), CONSTRUCTOR);
      return procedure === undefined ? '' : definitionOf(procedure);
    }),
    command('destructor className', (interp, name) => specialProcedure(toClass(interp, name), DESTRUCTOR)?.body ?? ''),
    command('instances className ?pattern?', (interp, name, pattern) =>
      matching(namesOf(toClass(interp, name).instances), pattern),
    ),
    command('subclasses className ?pattern?', (interp, name, pattern) => {
      const { subclasses, mixers } = toClass(interp, name);
      return matching(namesOf([...subclasses, ...mixers].map(({ object }) => object)), pattern);
    }),
    command('superclasses className', (interp, name) => classNames(toClass(interp, name).superclasses)),
  ]);
}
