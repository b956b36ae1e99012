/** The state of one interpreter's object system. */
import type { Command } from '../../vm/commands/command.js';
import { Definition } from '../../vm/commands/definition.js';
import type { Frame } from '../../vm/frame.js';
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import { Namespace, ensureNamespace, stopSharing } from '../../vm/namespace.js';
import { callMethod } from './call.js';
import { MY_DISPATCHER } from './dispatchers.js';
import { addObject, makeClass } from './lifecycle.js';
import type { TclClass, TclObject } from './model.js';

/**
 * `my`. Each object has its own, which is made only when something asks for it by name. Calls from the object's
 * namespace reach the one in the shared resolver instead, which finds the object from there.
 */
class MyDefinition extends Definition {
  constructor() {
    super('my method ?arg ...?', (interp, words) => {
      const { namespace } = interp.frame.scope;
      const object = namespace.owner as TclObject;
      if (object.state !== 'dead') return callMethod(interp, object, words, false);
      stopSharing(interp, namespace);
      return interp.invoke(words);
    });
  }

  override instantiate(command: Command): void {
    const object = command.namespace.owner as TclObject | undefined;
    if (object === undefined) return void (command.dispatcher = MY_DISPATCHER);
    object.my = command;
    command.run = (interp, words) => callMethod(interp, object, words, false);
  }
}

const OBJECT_COMMANDS: ReadonlyMap<string, Definition> = new Map([['my', new MyDefinition()]]);

/** A namespace outside the tree that resolves commands as a new object's does. */
function sharedResolver(path: readonly Namespace[]): Namespace {
  const resolver = new Namespace('', undefined);
  resolver.builtins = OBJECT_COMMANDS;
  resolver.path = path;
  return resolver;
}

export class ObjectSystem {
  /** Counts the changes to classes that cached chains may depend on. */
  epoch = 0;
  /** How many namespaces have been named for objects. */
  count = 0;
  /** `::oo` */
  readonly namespace: Namespace;
  readonly objectResolver: Namespace;
  readonly classResolver: Namespace;
  /** `oo::object` and `oo::class`. */
  readonly rootClass: TclClass;
  readonly metaclass: TclClass;
  /** The object that each level of `oo::define` or `oo::objdefine` is defining. */
  readonly beingDefined = new WeakMap<Frame, TclObject>();

  constructor(readonly interp: Interpreter) {
    const namespace = (this.namespace = ensureNamespace(interp, interp.global, 'oo'));
    const helpers = ensureNamespace(interp, namespace, 'Helpers');
    this.objectResolver = sharedResolver([helpers]);
    this.classResolver = sharedResolver([helpers, namespace]);
    const root = addObject(this, undefined, namespace, 'object');
    this.rootClass = root.class;
    this.metaclass = makeClass(addObject(this, this.rootClass, namespace, 'class'));
    makeClass(root).setSuperclasses([]);
    root.setClass(this.metaclass);
    this.metaclass.object.setClass(this.metaclass);
  }
}

export const objectSystem = perInterpreter((interp) => new ObjectSystem(interp));
