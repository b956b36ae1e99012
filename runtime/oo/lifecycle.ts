/** Creating and destroying objects. */
import { Command, type Outcome } from '../../vm/commands/command.js';
import { deleteCommand, installCommand } from '../../vm/commands/table.js';
import { Code, Completion, tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { Namespace, ensureNamespace, findNamespace, setCommandPath, splitName } from '../../vm/namespace.js';
import type { Value } from '../../vm/values/value.js';
import { reportInBackground } from '../events/background-errors.js';
import { callMethod, runLink } from './call.js';
import type { Link } from './chains.js';
import { OBJECT_DISPATCHER } from './dispatchers.js';
import { CONSTRUCTOR, DESTRUCTOR, TclClass, TclObject } from './model.js';
import type { ObjectSystem } from './system.js';

/** A new namespace: with the name `wanted` if that is free, and otherwise a numbered one. */
function newNamespace(system: ObjectSystem, wanted: string | undefined): Namespace {
  const { interp } = system;
  if (wanted !== undefined && findNamespace(interp, interp.namespace, wanted) === undefined) {
    return ensureNamespace(interp, interp.namespace, wanted);
  }
  const parent = system.namespace.state === 'alive' ? system.namespace : ensureNamespace(interp, interp.global, 'oo');
  for (;;) {
    const name = `Obj${++system.count}`;
    if (!parent.children.has(name) && parent.command(name) === undefined) return new Namespace(name, parent);
  }
}

/** A bare object whose command is `name` in `home`, or else is named after its namespace. */
export function addObject(
  system: ObjectSystem,
  cls: TclClass | undefined,
  home?: Namespace,
  name?: string,
  namespaceName?: string,
): TclObject {
  const namespace = newNamespace(system, namespaceName);
  const command = new Command(name ?? namespace.name, home ?? (namespace.parent as Namespace), (interp, words) =>
    callMethod(interp, object, words, true),
  );
  const object: TclObject = new TclObject(system, cls, namespace, command);
  command.subject = namespace.owner = object;
  command.dispatcher = OBJECT_DISPATCHER;
  command.watchers = [object];
  namespace.onDelete = [() => tearDown(object)];
  namespace.resolver = system.objectResolver;
  namespace.builtins = namespace.resolver.builtins;
  namespace.path = namespace.resolver.path;
  installCommand(system.interp, command);
  return object;
}

/** Makes an object a class, directly under `oo::object`. */
export function makeClass(object: TclObject): TclClass {
  const { system, namespace } = object;
  const { interp, classResolver } = system;
  if (namespace.resolver === namespace) setCommandPath(interp, namespace, classResolver.path);
  else Object.assign(namespace, { resolver: classResolver, path: classResolver.path });
  const cls = (object.asClass ??= new TclClass(object));
  cls.setSuperclasses([system.rootClass]);
  return cls;
}

/** An instance that is yet to be constructed. Its names are relative to the current namespace. */
export function allocate(cls: TclClass, name?: string, namespaceName?: string): TclObject {
  const { system } = cls.object;
  const place = name === undefined ? undefined : vacantPlace(system.interp, name);
  const object = addObject(system, cls, place?.[0], place?.[1], namespaceName);
  if (cls.reaches(system.metaclass)) makeClass(object);
  return object;
}

function vacantPlace(interp: Interpreter, name: string): [home: Namespace, tail: string] {
  const [qualifiers, tail] = splitName(name);
  const home = ensureNamespace(interp, interp.namespace, qualifiers);
  if (home.command(tail) === undefined) return [home, tail];
  const message = `can't create object "${name}": command already exists with that name`;
  throw tclError(message, 'TCL', 'OO', 'OVERWRITE_OBJECT');
}

/** Runs the constructors on the words after the first `skip`, and gives the object's name. */
export function construct(interp: Interpreter, object: TclObject, words: readonly Value[], skip: number): Outcome {
  const { first } = object.chains.special(object, CONSTRUCTOR);
  if (first === undefined) return object.name;
  return interp.andThen(
    () => runLink(interp, object, first, words, skip),
    (result) => {
      if (result instanceof Completion && result.code !== Code.Ok) return abandon(interp, object, result);
      if (object.state !== 'alive') throw tclError('object deleted in constructor', 'TCL', 'OO', 'STILLBORN');
      return object.name;
    },
  );
}

/** Ends a command that could not finish making `object`. */
export function abandon(interp: Interpreter, object: TclObject, cause: Completion): null {
  if (cause.fatal) object.destructorCalled = true;
  remove(object);
  return interp.raise(cause.fatal || cause.code === Code.Error ? cause : tclError(cause.value));
}

/** The `destroy` method. Unlike other ways to lose an object, it lets the destructors yield, and fail. */
export function destroy(interp: Interpreter, object: TclObject): Outcome {
  const destructor = takeDestructor(object);
  if (destructor === undefined) {
    remove(object);
    return '';
  }
  return interp.andThen(
    () => runLink(interp, object, destructor, [], 0),
    (result) => {
      remove(object);
      return interp.pass(result);
    },
  );
}

/** The first of the destructors, which run only once. */
function takeDestructor(object: TclObject): Link | undefined {
  if (object.destructorCalled) return undefined;
  object.destructorCalled = true;
  return object.chains.special(object, DESTRUCTOR).first;
}

function remove({ system, command }: TclObject): void {
  if (!command.deleted) deleteCommand(system.interp, command);
}

/** Every way of destroying an object comes here, as the deletion of its namespace begins. */
function tearDown(object: TclObject): void {
  const { system, namespace } = object;
  object.state = 'dying';
  try {
    if (object.asClass !== undefined) removeDependents(object.asClass);
    runDestructors(system.interp, object);
  } finally {
    remove(object);
    namespace.builtins = undefined;
    if (object.my !== undefined) deleteCommand(system.interp, object.my);
    object.state = 'dead';
    object.own?.setMixins([]);
    object.class.instances.delete(object);
    if (object.asClass !== undefined) unlinkClass(object.asClass);
  }
}

function runDestructors(interp: Interpreter, object: TclObject): void {
  const destructor = takeDestructor(object);
  if (destructor === undefined) return;
  try {
    interp.complete(() => runLink(interp, object, destructor, [], 0));
  } catch (thrown) {
    if (!(thrown instanceof Completion) || thrown.fatal) throw thrown;
    reportInBackground(interp, thrown);
  }
}

/** Destroys what cannot outlive a class, newest first. Destructors may add more meanwhile. */
function removeDependents(cls: TclClass): void {
  const isRemovable = (object: TclObject): boolean =>
    object !== cls.object && object.state === 'alive' && !object.command.deleted;
  for (;;) {
    const classes = [...cls.subclasses, ...cls.mixers].map(({ object }) => object);
    const dependents = [...cls.instances, ...classes].filter(isRemovable);
    if (dependents.length === 0) return;
    dependents.reverse().forEach(remove);
  }
}

function unlinkClass(cls: TclClass): void {
  cls.setMixins([]);
  cls.setSuperclasses([]);
}

/** Makes a class an ordinary object. */
export function unmakeClass(cls: TclClass): void {
  const { object } = cls;
  object.own?.setMixins(object.own.mixins.filter((mixin) => mixin !== cls));
  removeDependents(cls);
  unlinkClass(cls);
  object.asClass = undefined;
}
