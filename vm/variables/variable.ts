import type { Frame } from '../frame.js';
import type { Interpreter } from '../interpreter.js';
import { checkTableSize, heedTime } from '../limits.js';
import { tclHash } from '../values/text-hash.js';
import type { Value } from '../values/value.js';
import { Occupancy } from './occupancy.js';

export type TraceOperation = 'read' | 'write' | 'unset' | 'array';

export interface VariableTrace {
  readonly operations: readonly TraceOperation[];
  /** If set, the variable can be neither written nor unset while it has this trace, and this is the reason. */
  readonly lock?: string;
  /** Receives the name and key as the access spelled them. It refuses the access by throwing. */
  fire(interp: Interpreter, name: string, key: string | undefined, operation: TraceOperation): void;
}

/** What a traced variable keeps aside. */
export interface Watch {
  /** Newest first. Replaced rather than changed, since a trace may add or remove traces. */
  traces: readonly VariableTrace[];
  value: Value | undefined;
  /** Whether its traces are running, during which they do not fire again. */
  active: boolean;
}

/** A scalar, an array, an element of an array, or a link to one of those. */
export class Variable {
  /**
   * The value of a plain scalar. Undefined in every other case (unset, array, link, traced), so that one test guards
   * each fast read and write.
   */
  value: Value | undefined = undefined;
  /** Whether nothing else holds the value. See `values/ownership.ts`. */
  owned = false;
  elements: VariableTable | undefined = undefined;
  /** Set on an entry of a table that `upvar` made. A proc's register holds the target itself. */
  link: Variable | undefined = undefined;
  watch: Watch | undefined = undefined;
  /** The next in its table's bucket. */
  next: Variable | undefined = undefined;

  /**
   * @param home Its table, or the frame in one of whose registers it lives.
   * @param attached Whether its home lists it. An unset variable leaves its table, however many links and caches
   *   hold it, and comes back when it is next written. So nothing counts references, and nothing leaks.
   * @param hash That of its name, if its home is a table.
   */
  constructor(
    public home: VariableTable | Frame,
    readonly name: string,
    public attached: boolean,
    readonly hash = 0,
  ) {}

  /** The value, whether or not it is traced. Fires no trace. */
  get content(): Value | undefined {
    return this.watch === undefined ? this.value : this.watch.value;
  }

  set content(value: Value | undefined) {
    this.owned = false;
    if (this.watch === undefined) this.value = value;
    else this.watch.value = value;
  }

  get isDefined(): boolean {
    return this.content !== undefined || this.elements !== undefined;
  }

  /** Whether it is an unset local in a register, which takes nothing but a value to become a plain scalar. */
  get isVacant(): boolean {
    return (
      (this.value ?? this.link ?? this.watch ?? this.elements) === undefined && !(this.home instanceof VariableTable)
    );
  }

  /** The variable that an access to this one reaches. */
  get target(): Variable {
    if (this.link !== undefined) return this.link.target;
    if (this.attached || !(this.home instanceof VariableTable)) return this;
    return this.home.find(this.name, this.hash)?.target ?? this;
  }

  /** Gives a local of a call that ran without a frame the frame that the call has now made. */
  moveTo(frame: Frame): void {
    this.home = frame;
    if (this.elements !== undefined) this.elements.frame = frame;
  }

  attach(): void {
    if (!this.attached && this.home instanceof VariableTable) this.home.add(this);
  }

  /** Takes it out of its table, if there is nothing left to remember about it. */
  detachIfUnused(): void {
    if (!this.attached || this.isDefined || this.watch !== undefined || this.link !== undefined) return;
    if (this.home instanceof VariableTable) this.home.remove(this);
  }
}

/** A table grows fourfold when it has this many entries for each bucket. */
const LOAD = 3;
/** Only keys that were chosen to collide make a chain this long. */
const LONG_CHAIN = 1000;
/** Past this many empty buckets in a row, the next one in use is looked up. */
const LONG_GAP = 32;

/**
 * The variables of a namespace, the elements of an array, or the locals of a proc that have no register. An entry may
 * be undefined: declared by `variable`, or only traced.
 *
 * It has the buckets and chains that tclsh would have, and so its order, on which old scripts depend. That is also
 * quicker than a `Map`, which calls into the engine's runtime to hash a new string, to grow and to shrink.
 */
export class VariableTable {
  size = 0;
  /** The first variable of each chain. */
  buckets: (Variable | undefined)[] = [undefined, undefined, undefined, undefined];
  /** Counts the entries added and removed, each of which ends the searches of an array. */
  changes = 0;
  /** Whether its array or namespace is gone. Links into it can then no longer be written. */
  deleted = false;
  /** Whether any entry has ever had traces. */
  hasTraces = false;
  /** If set, no entry can be added, and this is the reason. */
  lock: string | undefined = undefined;
  /** Made once a walk has met a long gap. As in tclsh a table never shrinks, since that would change its order. */
  private occupancy: Occupancy | undefined = undefined;

  /**
   * @param namespaceName The full name of the namespace that it belongs to, if it does.
   * @param frame The call whose end deletes it, if there is one.
   */
  constructor(
    readonly kind: 'namespace' | 'array' | 'locals',
    readonly namespaceName: string | undefined,
    public frame: Frame | undefined,
  ) {}

  find(name: string, hash = tclHash(name)): Variable | undefined {
    const { buckets } = this;
    let variable = buckets[hash & (buckets.length - 1)];
    for (let steps = 0; variable !== undefined; variable = variable.next) {
      if (variable.hash === hash && variable.name === name) break;
      if (++steps === LONG_CHAIN) heedTime();
    }
    return variable;
  }

  /** The entry for a name, or a detached stand-in for it. */
  variable(name: string, hash = tclHash(name)): Variable {
    return this.find(name, hash) ?? new Variable(this, name, false, hash);
  }

  /** The first bucket from `at` on that has an entry, or -1. */
  nextBucket(at: number): number {
    const { buckets } = this;
    const end = Math.min(at + LONG_GAP, buckets.length);
    for (; at < end; at++) if (buckets[at] !== undefined) return at;
    return at >= buckets.length ? -1 : (this.occupancy ??= new Occupancy(buckets)).next(at);
  }

  /** Its entries, in tclsh's order. */
  list(): Variable[] {
    const { buckets } = this;
    const variables: Variable[] = [];
    for (let at = 0; variables.length < this.size; at++) {
      if (buckets[at] === undefined) at = this.nextBucket(at);
      for (let variable = buckets[at]; variable !== undefined; variable = variable.next) variables.push(variable);
    }
    return variables;
  }

  names(): string[] {
    return this.list().map((variable) => variable.name);
  }

  /** Attaches a stand-in whose name it does not have. */
  add(variable: Variable): void {
    checkTableSize(this.size + 1);
    this.link(variable);
    variable.attached = true;
    this.changes++;
    if (++this.size >= LOAD * this.buckets.length) this.grow();
  }

  remove(variable: Variable): void {
    const { buckets } = this;
    const at = variable.hash & (buckets.length - 1);
    let before = buckets[at] as Variable;
    if (before === variable) buckets[at] = variable.next;
    else {
      while (before.next !== variable) before = before.next as Variable;
      before.next = variable.next;
    }
    variable.next = undefined;
    variable.attached = false;
    this.changes++;
    this.size--;
  }

  /** Empties and detaches every entry, for good. */
  abandon(): void {
    this.clear();
    this.deleted = true;
  }

  /** Empties and detaches every entry. It fires no trace. */
  clear(): void {
    const { buckets } = this;
    this.changes += this.size;
    for (let at = 0; this.size > 0; at++) {
      if (buckets[at] === undefined) at = this.nextBucket(at);
      for (let variable = buckets[at]; variable !== undefined; variable = buckets[at]) {
        buckets[at] = variable.next;
        variable.value = variable.watch = variable.elements = variable.link = variable.next = undefined;
        variable.attached = variable.owned = false;
        this.size--;
      }
    }
  }

  private link(variable: Variable): void {
    const { buckets } = this;
    const at = variable.hash & (buckets.length - 1);
    variable.next = buckets[at];
    buckets[at] = variable;
    this.occupancy?.mark(at);
  }

  private grow(): void {
    const old = this.buckets;
    this.occupancy = undefined;
    // This gives the engine's packed kind of array, in one allocation.
    this.buckets = old.concat(old, old, old).fill(undefined);
    for (let at = 0; at < old.length; at++) {
      for (let variable = old[at], next; variable !== undefined; variable = next) {
        next = variable.next;
        this.link(variable);
      }
    }
  }
}

/** The call that a variable is local to, if any. */
export function frameOf(variable: Variable): Frame | undefined {
  return variable.home instanceof VariableTable ? variable.home.frame : variable.home;
}

export function isElement(variable: Variable): boolean {
  return variable.home instanceof VariableTable && variable.home.kind === 'array';
}

const NOWHERE = new VariableTable('namespace', undefined, undefined);
NOWHERE.deleted = true;

/** Fills a register whose name is not looked up yet, and stands for a name in a namespace that does not exist. */
export const UNBOUND = new Variable(NOWHERE, '', false);
