import type { Frame } from '../frame.js';
import type { Interpreter } from '../interpreter.js';
import type { Value } from '../values/value.js';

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
  /** The `peak` of its table just before it was added, which tells how often tclsh would have rehashed it since. */
  earlierPeak = 0;

  /**
   * @param home Its table, or the frame in one of whose registers it lives.
   * @param attached Whether its home lists it. An unset variable leaves its table, however many links and caches
   *   hold it, and comes back when it is next written. So nothing counts references, and nothing leaks.
   */
  constructor(
    public home: VariableTable | Frame,
    readonly name: string,
    public attached: boolean,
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
    return this.home.entries.get(this.name)?.target ?? this;
  }

  /** Gives a local of a call that ran without a frame the frame that the call has now made. */
  moveTo(frame: Frame): void {
    this.home = frame;
    if (this.elements !== undefined) this.elements.frame = frame;
  }

  attach(): void {
    if (this.attached || !(this.home instanceof VariableTable)) return;
    this.home.entries.set(this.name, this);
    this.earlierPeak = this.home.peak;
    this.home.peak = Math.max(this.home.peak, this.home.entries.size);
    this.home.changes++;
    this.attached = true;
  }

  /** Takes it out of its table, if there is nothing left to remember about it. */
  detachIfUnused(): void {
    if (!this.attached || this.isDefined || this.watch !== undefined || this.link !== undefined) return;
    if (!(this.home instanceof VariableTable)) return;
    this.home.entries.delete(this.name);
    this.home.changes++;
    this.attached = false;
  }
}

/** The variables of a namespace, the elements of an array, or the locals of a proc that have no register. */
export class VariableTable {
  /** An entry may be undefined: declared by `variable`, or only traced. */
  readonly entries = new Map<string, Variable>();
  /** The most entries that it has had, on which the order of Tcl's hash tables depends. */
  peak = 0;
  /** Counts the entries added and removed, each of which ends the searches of an array. */
  changes = 0;
  /** Its entries in tclsh's order, as they were after that many changes. */
  listing: { readonly changes: number; readonly variables: readonly Variable[] } | undefined = undefined;
  /** Whether its array or namespace is gone. Links into it can then no longer be written. */
  deleted = false;
  /** If set, no entry can be added, and this is the reason. */
  lock: string | undefined = undefined;

  /**
   * @param namespaceName The full name of the namespace that it belongs to, if it does.
   * @param frame The call whose end deletes it, if there is one.
   */
  constructor(
    readonly kind: 'namespace' | 'array' | 'locals',
    readonly namespaceName: string | undefined,
    public frame: Frame | undefined,
  ) {}

  /** The entry for a name, or a detached stand-in for it. */
  variable(name: string): Variable {
    return this.entries.get(name) ?? new Variable(this, name, false);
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
