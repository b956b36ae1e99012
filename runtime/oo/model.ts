/** Objects, classes and methods: what they hold, and how they are related. */
import type { Command, CommandWatcher, Outcome } from '../../vm/commands/command.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { heedTime } from '../../vm/limits.js';
import { type Namespace, deleteNamespace } from '../../vm/namespace.js';
import type { Procedure } from '../../vm/procedure.js';
import type { Value } from '../../vm/values/value.js';
import type { Variable } from '../../vm/variables/variable.js';
import type { MethodCall } from './call.js';
import { ChainCache } from './chains.js';
import type { ObjectSystem } from './system.js';

/** A method written in TypeScript. Its arguments are the words after the first `skip`. */
export type NativeMethod = (interp: Interpreter, call: MethodCall, words: readonly Value[], skip: number) => Outcome;

/** What a method does. `type` is what introspection calls it. */
export class MethodBody {
  /**
   * @param procedure Set on a method written in Tcl; every other has `native`.
   * @param prefix The command prefix of a forward.
   */
  constructor(
    readonly type: string,
    readonly procedure: Procedure | undefined,
    readonly native?: NativeMethod,
    readonly prefix?: readonly Value[],
  ) {}
}

export class Method {
  /** @param body Undefined on an entry that only exports or hides an inherited method. */
  constructor(
    public name: string,
    readonly declarer: Definitions,
    public body: MethodBody | undefined,
    public exported: boolean,
  ) {}
}

export const CONSTRUCTOR = '<constructor>';
export const DESTRUCTOR = '<destructor>';
export type Special = typeof CONSTRUCTOR | typeof DESTRUCTOR;

/** What can be defined alike for one object and for the instances of a class. Call `changed` after each change. */
export abstract class Definitions {
  abstract readonly kind: 'class' | 'object';
  readonly methods = new Map<string, Method>();
  mixins: readonly TclClass[] = [];
  filters: readonly string[] = [];
  variables: readonly string[] = [];

  constructor(readonly object: TclObject) {}

  abstract changed(): void;
  abstract setMixins(mixins: readonly TclClass[]): void;

  /** Adds or replaces a method. Calls that are under way see the new body when they come to it. */
  define(name: string, body: MethodBody | undefined, exported = /^[a-z]/.test(name)): void {
    const method = this.methods.get(name);
    if (method === undefined) this.methods.set(name, new Method(name, this, body, exported));
    else Object.assign(method, { body, exported });
    this.changed();
  }

  setExported(name: string, exported: boolean): void {
    this.define(name, this.methods.get(name)?.body, exported);
  }
}

class ObjectDefinitions extends Definitions {
  readonly kind = 'object';

  changed(): void {
    this.object.chains = new ChainCache(this.object.chains.layout);
  }

  setMixins(mixins: readonly TclClass[]): void {
    const { object } = this;
    for (const mixin of this.mixins) if (mixin !== object.class) mixin.instances.delete(object);
    for (const mixin of mixins) mixin.instances.add(object);
    this.mixins = mixins;
    this.changed();
  }
}

export class TclClass extends Definitions {
  readonly kind = 'class';
  superclasses: readonly TclClass[] = [];
  readonly specials = new Map<Special, Method>();
  // What depends on the class, and so is destroyed with it; each in the order of arrival.
  readonly subclasses = new Set<TclClass>();
  /** The classes that mix it in. */
  readonly mixers = new Set<TclClass>();
  private readonly listed = new Set<TclObject>();
  /** Instances that are yet to be `listed`. Many programs never destroy or list one, and so never pay for the set. */
  private arrivals: TclObject[] = [];
  /** Serves every instance that has no definitions of its own. */
  instanceChains = new ChainCache(new Map());

  /** Its direct instances, and the objects that mix it in. */
  get instances(): Set<TclObject> {
    const { arrivals, listed } = this;
    for (let at = 0; at < arrivals.length; at++) listed.add(arrivals[at]);
    if (arrivals.length > 0) this.arrivals = [];
    return listed;
  }

  admit(instance: TclObject): void {
    this.arrivals.push(instance);
  }

  changed(): void {
    if (this.subclasses.size + this.mixers.size + this.instances.size > 0) this.object.system.epoch++;
    else this.instanceChains = new ChainCache(this.instanceChains.layout);
  }

  setMixins(mixins: readonly TclClass[]): void {
    for (const mixin of this.mixins) mixin.mixers.delete(this);
    for (const mixin of mixins) mixin.mixers.add(this);
    this.mixins = mixins;
    this.changed();
  }

  setSuperclasses(superclasses: readonly TclClass[]): void {
    for (const superclass of this.superclasses) superclass.subclasses.delete(this);
    for (const superclass of superclasses) superclass.subclasses.add(this);
    this.superclasses = superclasses;
    this.changed();
  }

  setSpecial(name: Special, body: MethodBody | undefined): void {
    if (body === undefined) this.specials.delete(name);
    else this.specials.set(name, new Method(name, this, body, true));
    this.changed();
  }

  /** Whether it is `ancestor`, or inherits from it or mixes it in at any remove. */
  reaches(ancestor: TclClass): boolean {
    if (this === ancestor) return true;
    // Where lines of descent part and meet again, there can be exponentially many.
    if (this.superclasses.length + this.mixins.length > 1) heedTime();
    const { superclasses, mixins } = this;
    for (let at = 0; at < superclasses.length; at++) if (superclasses[at].reaches(ancestor)) return true;
    for (let at = 0; at < mixins.length; at++) if (mixins[at].reaches(ancestor)) return true;
    return false;
  }
}

/** It watches its command, to whose life its own is tied. */
export class TclObject implements CommandWatcher {
  class: TclClass;
  /** The class that it is, if it is one. */
  asClass: TclClass | undefined = undefined;
  own: ObjectDefinitions | undefined = undefined;
  chains: ChainCache;
  /** Its declared variables as last found, in the order of `chains.layout`. */
  readonly slots: (Variable | undefined)[] = [];
  /** Whether a filter is running on it, during which its methods are called unfiltered. */
  filtering = false;
  destructorCalled = false;
  state: 'alive' | 'dying' | 'dead' = 'alive';
  /** The full name of its command, as it last was. */
  lastName: string;
  /** The `my` in its namespace, once something has needed that to be a command of its own. */
  my: Command | undefined = undefined;

  /** @param cls Undefined for the first object, which has to be its own class until there is another. */
  constructor(
    readonly system: ObjectSystem,
    cls: TclClass | undefined,
    readonly namespace: Namespace,
    readonly command: Command,
  ) {
    this.class = cls ?? (this.asClass = new TclClass(this));
    this.class.admit(this);
    this.chains = this.class.instanceChains;
    this.lastName =
      command.namespace === namespace.parent && command.name === namespace.name ? namespace.fullName : command.fullName;
  }

  get name(): string {
    return this.state === 'dead' ? '' : this.lastName;
  }

  /** Its own definitions, to be changed. */
  get definitions(): ObjectDefinitions {
    return (this.own ??= new ObjectDefinitions(this));
  }

  renamed(_oldName: string, newName: string): void {
    this.lastName = newName;
  }

  deleting(): void {
    if (this.state === 'alive') deleteNamespace(this.system.interp, this.namespace);
  }

  setClass(cls: TclClass): void {
    if (!this.definitions.mixins.includes(this.class)) this.class.instances.delete(this);
    this.class = cls;
    cls.instances.add(this);
    this.definitions.changed();
  }

  /** The variable of that name in its namespace, which lists it from now on. */
  variable(name: string): Variable {
    const variable = this.namespace.variables.variable(name);
    if (!this.namespace.variables.deleted) variable.attach();
    return variable.target;
  }
}
