import { InstructionCache } from '../caches.js';
import type { Frame } from '../frame.js';
import type { Interpreter } from '../interpreter.js';
import { type Namespace, livingNamespace } from '../namespace.js';
import { canonical } from '../values/interning.js';
import { formatList } from '../values/list-syntax.js';
import { type Value, toText } from '../values/value.js';
import { linkRegister } from './links.js';
import type { Variable } from './variable.js';

/** A namespace's entries for one list of names. Its methods mostly all ask for the same few lists. */
export interface Loan {
  readonly key: string;
  readonly variables: Variable[];
  readonly earlier: Loan | undefined;
}

const MAX_LOANS = 8;

/** One `namespace upvar` whose variables' names are written out: the locals that it links, and to what. */
export class Borrowing extends InstructionCache {
  private lastName: Value | undefined = undefined;
  private lastHome: Namespace | undefined = undefined;
  /** Whether its code has come to expect variable objects in the registers. */
  private areBoxed = false;
  private lastVariables: Variable[] = [];
  /** The names as one text, which is the same string for all who ask for them. */
  readonly name: string;

  /** @param names Simple names of the namespace's variables, one for each register. */
  constructor(
    readonly names: readonly string[],
    readonly registers: readonly number[],
  ) {
    super();
    this.name = canonical(formatList(names));
  }

  blank(): Borrowing {
    return new Borrowing(this.names, this.registers);
  }

  /** The entries of the namespace that `name` means from `context`, or stand-ins for them. Link to each one's `target`. */
  variables(interp: Interpreter, context: Namespace, name: Value): readonly Variable[] {
    const home = this.lastHome;
    const isSame = name === this.lastName && home !== undefined && home.isReachable && home.state === 'alive';
    return isSame ? this.lastVariables : this.find(interp, context, toText(name));
  }

  private find(interp: Interpreter, context: Namespace, name: string): Variable[] {
    const home = livingNamespace(interp, context, name);
    const variables = this.entriesOf(home);
    // The global namespace outlives its variables when it is deleted.
    this.lastName = home !== interp.global && name.startsWith('::') ? name : undefined;
    this.lastHome = home;
    return (this.lastVariables = variables);
  }

  private entriesOf(home: Namespace): Variable[] {
    let count = 0;
    for (let loan = home.loans; loan !== undefined; loan = loan.earlier, count++)
      if (loan.key === this.name) return loan.variables;
    const variables: Variable[] = [];
    for (let at = 0; at < this.names.length; at++) variables.push(home.variables.variable(this.names[at]));
    home.loans = { key: this.name, variables, earlier: count < MAX_LOANS ? home.loans : undefined };
    return variables;
  }

  /** Makes the links in a proc's frame. */
  link(interp: Interpreter, frame: Frame, name: Value): void {
    const variables = this.variables(interp, frame.namespace, name);
    const { registers } = this;
    for (let at = 0; at < registers.length; at++) {
      const variable = variables[at];
      const register = registers[at];
      const target = variable.attached && variable.link === undefined ? variable : variable.target;
      if (this.areBoxed && frame.registers[register] === undefined) frame.registers[register] = target;
      else linkRegister(frame, register, target);
    }
    this.areBoxed = true;
  }
}
