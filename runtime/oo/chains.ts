/** Which implementations a call of a method runs through, and in what order. */
import type { Bytecode } from '../../vm/bytecode.js';
import type { FramelessEntry } from '../../vm/jit/frameless.js';
import { heedTime } from '../../vm/limits.js';
import type { Definitions, Method, Special, TclClass, TclObject } from './model.js';

/** An object, or an imagined plain instance of a class. */
export interface Receiver {
  readonly class: TclClass;
  readonly own: Definitions | undefined;
}

/** A declared variable that a body mentions. */
export interface DeclaredRegister {
  readonly name: string;
  readonly register: number;
  /** Where an object keeps it, among its `slots`. */
  readonly slot: number;
}

/** One implementation, at its place in a chain. */
export class Link {
  next: Link | undefined = undefined;
  /** What the object's `filtering` is while it runs. */
  readonly filtering: boolean;
  /** The declared variables that have registers in `code`. */
  code: Bytecode | undefined = undefined;
  declared: readonly DeclaredRegister[] = [];
  /** The way into `code` without a frame; null if there is none. */
  entry: FramelessEntry | null | undefined = undefined;

  /** @param filterDeclarer On a filter: the class or object that made it one. */
  constructor(
    readonly chain: Chain,
    readonly method: Method,
    readonly filterDeclarer: Definitions | undefined,
  ) {
    this.filtering = filterDeclarer !== undefined || chain.withinFilter;
  }
}

export class Chain {
  readonly links: Link[] = [];
  first: Link | undefined = undefined;

  /**
   * @param kind An `unknown` chain stands in for a method that is missing, and gets its name as an argument.
   * @param isPublic Whether it is for calls through the object's command, rather than through `my`.
   * @param withinFilter Whether it is for calls that a filter makes, which are not filtered again.
   */
  constructor(
    readonly kind: 'method' | 'unknown' | 'constructor' | 'destructor',
    readonly isPublic: boolean,
    readonly withinFilter: boolean,
  ) {}

  append(method: Method, filterDeclarer?: Definitions): this {
    const link = new Link(this, method, filterDeclarer);
    if (this.first === undefined) this.first = link;
    else this.links[this.links.length - 1].next = link;
    this.links.push(link);
    return this;
  }
}

/** Past this many names in a table, which a catch-all `unknown` invites, a cache starts afresh. */
const MAX_CACHED_NAMES = 2000;

/** The chains of one object, or of all plain instances of a class. */
export class ChainCache {
  private epoch = -1;
  private exported: Map<string, Chain> | undefined = undefined;
  private all: Map<string, Chain> | undefined = undefined;
  /** Constructors, destructors and the calls that filters make, by a key that says which. */
  private others: Map<string, Chain> | undefined = undefined;

  /** @param layout The slot of each declared variable. An object keeps one layout for life, and it only grows. */
  constructor(readonly layout: Map<string, number>) {}

  clear(): void {
    this.exported = this.all = this.others = undefined;
  }

  method(object: TclObject, name: string, isPublic: boolean): Chain {
    if (this.epoch === object.system.epoch && !object.filtering) {
      const chain = (isPublic ? this.exported : this.all)?.get(name);
      if (chain !== undefined) return chain;
    }
    return this.findMethod(object, name, isPublic);
  }

  private findMethod(object: TclObject, name: string, isPublic: boolean): Chain {
    this.refresh(object);
    const { filtering } = object;
    const table = (this[filtering ? 'others' : isPublic ? 'exported' : 'all'] ??= new Map());
    const key = filtering ? `${isPublic} ${name}` : name;
    if (table.size > MAX_CACHED_NAMES) table.clear();
    if (!table.has(key)) table.set(key, methodChain(object, name, isPublic, filtering));
    return table.get(key) as Chain;
  }

  special(object: TclObject, name: Special): Chain {
    this.refresh(object);
    let chain = this.others?.get(name);
    if (chain === undefined) (this.others ??= new Map()).set(name, (chain = specialChain(object.class, name)));
    return chain;
  }

  private refresh({ system }: TclObject): void {
    if (this.epoch !== system.epoch) this.clear();
    this.epoch = system.epoch;
  }
}

/** Gathers implementations: those reached through a mixin come first, and one met twice takes its later place. */
class Ordering {
  private readonly mixed = new Set<Method>();
  private readonly inherited = new Set<Method>();

  constructor(private readonly methodOf: (definitions: Definitions) => Method | undefined) {}

  /** @param mustExport Whether the first entry met on a line of descent ends that line, unless it is exported. */
  addReceiver({ class: cls, own }: Receiver, mustExport: boolean): this {
    const method = own && this.methodOf(own);
    if (mustExport && method?.exported === false) return this;
    mustExport &&= method === undefined;
    for (const mixin of own?.mixins ?? []) this.addClass(mixin, mustExport, this.mixed);
    if (method !== undefined) this.inherited.add(method);
    this.addClass(cls, mustExport, this.inherited);
    return this;
  }

  private addClass(cls: TclClass, mustExport: boolean, into: Set<Method>): void {
    heedTime();
    for (const mixin of cls.mixins) this.addClass(mixin, mustExport, this.mixed);
    const method = this.methodOf(cls);
    if (mustExport && method?.exported === false) return;
    if (method !== undefined) {
      into.delete(method);
      into.add(method);
    }
    for (const superclass of cls.superclasses) this.addClass(superclass, mustExport && method === undefined, into);
  }

  get methods(): Method[] {
    const onlyMixed = [...this.mixed].filter((method) => !this.inherited.has(method));
    return [...onlyMixed, ...this.inherited].filter((method) => method.body !== undefined);
  }
}

function implementations(receiver: Receiver, name: string, isPublic: boolean): Method[] {
  return new Ordering((definitions) => definitions.methods.get(name)).addReceiver(receiver, isPublic).methods;
}

/** The names of a receiver's filters, in the order in which they run, each with whatever declared it first. */
function filtersOf({ class: cls, own }: Receiver): Map<string, Definitions> {
  const declarers = new Set<Definitions>();
  const addClass = (start: TclClass, isMixin: boolean): void => {
    const inherited = new Set<TclClass>();
    const walk = (current: TclClass, mixed: boolean): void => {
      heedTime();
      for (const mixin of current.mixins) walk(mixin, true);
      (mixed ? declarers : inherited).add(current);
      for (const superclass of current.superclasses) walk(superclass, mixed);
    };
    walk(start, isMixin);
    for (const current of inherited) declarers.add(current);
  };
  for (const mixin of own?.mixins ?? []) addClass(mixin, true);
  if (own !== undefined) declarers.add(own);
  addClass(cls, false);
  const filters = new Map<string, Definitions>();
  for (const declarer of declarers) {
    for (const name of declarer.filters) if (!filters.has(name)) filters.set(name, declarer);
  }
  return filters;
}

/** The chain for a call of a method. It is empty if there is neither such a method nor an `unknown`. */
export function methodChain(receiver: Receiver, name: string, isPublic: boolean, withinFilter: boolean): Chain {
  const found = implementations(receiver, name, isPublic);
  const methods = found.length > 0 ? found : implementations(receiver, 'unknown', false);
  const chain = new Chain(found.length > 0 ? 'method' : 'unknown', isPublic, withinFilter);
  for (const [filter, declarer] of withinFilter || methods.length === 0 ? [] : filtersOf(receiver)) {
    for (const method of implementations(receiver, filter, false)) chain.append(method, declarer);
  }
  for (const method of methods) chain.append(method);
  return chain;
}

/** The chain for a call that names no method. */
export function namelessChain(object: TclObject, isPublic: boolean): Chain {
  const chain = new Chain('unknown', isPublic, object.filtering);
  for (const method of implementations(object, 'unknown', false)) chain.append(method);
  return chain;
}

/** Constructors and destructors come from the class alone, and are not filtered. */
function specialChain(cls: TclClass, name: Special): Chain {
  const chain = new Chain(name === '<constructor>' ? 'constructor' : 'destructor', false, false);
  const ordering = new Ordering((definitions) => (definitions as TclClass).specials.get(name));
  for (const method of ordering.addReceiver({ class: cls, own: undefined }, false).methods) chain.append(method);
  return chain;
}

/** The sorted names of all the methods that a receiver has, or of the exported ones. */
export function methodNames({ class: cls, own }: Receiver, exportedOnly: boolean): string[] {
  const exported = new Map<string, boolean>();
  const implemented = new Set<string>();
  const add = ({ methods }: Definitions): void => {
    for (const [name, method] of methods) {
      if (!exported.has(name)) exported.set(name, method.exported);
      if (method.body !== undefined) implemented.add(name);
    }
  };
  const visited = new Set<TclClass>();
  const addClass = (current: TclClass): void => {
    if (visited.has(current)) return;
    visited.add(current);
    current.mixins.forEach(addClass);
    add(current);
    current.superclasses.forEach(addClass);
  };
  if (own !== undefined) add(own);
  addClass(cls);
  own?.mixins.forEach(addClass);
  return [...implemented].filter((name) => !exportedOnly || exported.get(name)).sort();
}
