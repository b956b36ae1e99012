/** `oo::define` and `oo::objdefine`, and the commands of their scripts other than slots. */
import type { Outcome } from '../../vm/commands/command.js';
import { type Definition, builtin, command } from '../../vm/commands/definition.js';
import { matchPrefix, rewriteWords } from '../../vm/commands/usage.js';
import { type Completion, abbreviate, tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { type Namespace, findNamespace } from '../../vm/namespace.js';
import { List } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import { forwardBody, scriptedBody } from './bodies.js';
import { makeClass, unmakeClass } from './lifecycle.js';
import { toClass, toObject } from './lookup.js';
import { CONSTRUCTOR, DESTRUCTOR, type Definitions, type Method, type TclClass, type TclObject } from './model.js';
import { objectSystem } from './system.js';

export function misuse(message: string): Completion {
  return tclError(message, 'TCL', 'OO', 'MONKEY_BUSINESS');
}

/** The object that the current level is defining. */
function definedObject(interp: Interpreter): TclObject {
  const object = objectSystem(interp).beingDefined.get(interp.scope);
  if (object === undefined) {
    throw misuse(
      'this command may only be called from within the context of an ::oo::define or ::oo::objdefine command',
    );
  }
  if (object.state !== 'alive') throw misuse('this command cannot be called when the object has been deleted');
  return object;
}

export function definedClass(interp: Interpreter): TclClass {
  const { asClass } = definedObject(interp);
  if (asClass === undefined) throw misuse('attempt to misuse API');
  return asClass;
}

export function ownDefinitions(interp: Interpreter): Definitions {
  return definedObject(interp).definitions;
}

/** A class named in a definition script, found from where that was written rather than from where it runs. */
export function outerClass(interp: Interpreter, name: Value, complaint: string): TclClass {
  const { beingDefined } = objectSystem(interp);
  let { scope } = interp;
  while (beingDefined.has(scope) && scope.up !== undefined) scope = scope.up;
  return toClass(interp, name, complaint, scope.namespace);
}

function commandByPrefix(namespace: Namespace, word: Value): string | undefined {
  return matchPrefix([...namespace.commands.keys()], toText(word));
}

/** Runs the words from `first` on: a script if there is just one, and otherwise a command. */
function runDefinition(
  interp: Interpreter,
  object: TclObject,
  noun: 'class' | 'object' | 'class object',
  words: readonly Value[],
  first: number,
): Outcome {
  const namespace = findNamespace(interp, interp.global, noun === 'class' ? 'oo::define' : 'oo::objdefine');
  if (namespace === undefined) throw misuse('cannot process definitions; support namespace deleted');
  return interp.inNamespace(namespace, words, () => {
    object.system.beingDefined.set(interp.scope, object);
    if (words.length === first + 1) {
      return interp.evalScript(
        words[first],
        () => `in definition script for ${noun} "${abbreviate(object.lastName, 30)}"`,
      );
    }
    const name = commandByPrefix(namespace, words[first]);
    const target = words.slice(first);
    if (name !== undefined) target[0] = namespace.qualify(name);
    return interp.invoke(rewriteWords(interp, words, first + 1, target, 1));
  });
}

export const DEFINING_COMMANDS: Definition[] = [
  builtin('define className arg ?arg ...?', [2, Infinity], (interp, words) => {
    const { object } = toClass(interp, words[1], `${toText(words[1])} does not refer to a class`);
    return runDefinition(interp, object, 'class', words, 2);
  }),

  builtin('objdefine objectName arg ?arg ...?', [2, Infinity], (interp, words) =>
    runDefinition(interp, toObject(interp, words[1]), 'object', words, 2),
  ),

  // Lets a definition script abbreviate its commands.
  command('UnknownDefinition ?word ...?', (interp, words) => {
    if (words.length === 0) throw tclError('bad call of unknown handler', 'TCL', 'OO', 'BAD_UNKNOWN');
    definedObject(interp);
    const name = commandByPrefix(interp.namespace, words[0]);
    if (name !== undefined) return interp.evalScript(new List(words.with(0, name)));
    throw tclError(`invalid command name "${toText(words[0])}"`, 'TCL', 'LOOKUP', 'COMMAND', words[0]);
  }),
];

function existingMethod({ methods }: Definitions, name: Value): Method {
  const method = methods.get(toText(name));
  if (method !== undefined) return method;
  throw tclError(`method ${toText(name)} does not exist`, 'TCL', 'LOOKUP', 'METHOD', name);
}

function renameMethod(definitions: Definitions, method: Method, name: string): void {
  if (name === method.name) throw tclError('cannot rename method to itself', 'TCL', 'OO', 'RENAME_TO_SELF');
  if (definitions.methods.has(name)) throw tclError(`method called ${name} already exists`, 'TCL', 'OO', 'RENAME_OVER');
  definitions.methods.delete(method.name);
  definitions.methods.set((method.name = name), method);
  definitions.changed();
}

/** The commands that work alike on whichever definitions `target` gives. */
function methodCommands(target: (interp: Interpreter) => Definitions): Definition[] {
  const forEachName = (verb: string, act: (definitions: Definitions, name: string) => void): Definition =>
    command(`${verb} name ?name ...?`, (interp, first, rest) => {
      const definitions = target(interp);
      for (const name of [first, ...rest]) act(definitions, toText(name));
      return '';
    });
  return [
    command('method name args body', (interp, name, parameters, body) => {
      target(interp).define(toText(name), scriptedBody(interp, parameters, body));
      return '';
    }),
    command('forward name cmdName ?arg ...?', (interp, name, first, rest) => {
      target(interp).define(toText(name), forwardBody([first, ...rest]));
      return '';
    }),
    command('renamemethod oldName newName', (interp, oldName, newName) => {
      const definitions = target(interp);
      renameMethod(definitions, existingMethod(definitions, oldName), toText(newName));
      return '';
    }),
    forEachName('deletemethod', (definitions, name) => {
      definitions.methods.delete(existingMethod(definitions, name).name);
      definitions.changed();
    }),
    forEachName('export', (definitions, name) => definitions.setExported(name, true)),
    forEachName('unexport', (definitions, name) => definitions.setExported(name, false)),
  ];
}

export const CLASS_DEFINITION_COMMANDS: Definition[] = [
  ...methodCommands(definedClass),

  command('constructor arguments body', (interp, parameters, body) => {
    definedClass(interp).setSpecial(
      CONSTRUCTOR,
      toText(body) === '' ? undefined : scriptedBody(interp, parameters, body),
    );
    return '';
  }),

  command('destructor body', (interp, body) => {
    definedClass(interp).setSpecial(DESTRUCTOR, toText(body) === '' ? undefined : scriptedBody(interp, '', body));
    return '';
  }),

  builtin('self arg ?arg ...?', [1, Infinity], (interp, words) =>
    runDefinition(interp, definedObject(interp), 'class object', words, 1),
  ),
];

export const OBJECT_DEFINITION_COMMANDS: Definition[] = [
  ...methodCommands(ownDefinitions),

  command('class className', (interp, name) => {
    const object = definedObject(interp);
    const { rootClass, metaclass } = object.system;
    if (object.asClass === rootClass) throw misuse('may not modify the class of the root object class');
    if (object.asClass === metaclass) throw misuse('may not modify the class of the class of classes');
    const cls = outerClass(interp, name, 'the class of an object must be a class');
    if (object.asClass === cls) throw misuse('may not change classes into an instance of themselves');
    object.setClass(cls);
    const willBeClass = cls.reaches(metaclass);
    if (object.asClass !== undefined && !willBeClass) unmakeClass(object.asClass);
    else if (object.asClass === undefined && willBeClass) makeClass(object);
    return '';
  }),
];
