import { InstructionCache } from '../caches.js';
import type { Frame } from '../frame.js';
import type { Interpreter } from '../interpreter.js';
import { type Namespace, livingNamespace } from '../namespace.js';
import { type Value, toText } from '../values/value.js';
import { linkRegister } from './links.js';
import type { Variable } from './variable.js';

/** One `namespace upvar` whose variables' names are written out: the locals that it links, and to what. */
export class Borrowing extends InstructionCache {
  private lastName: Value | undefined = undefined;
  private lastHome: Namespace | undefined = undefined;
  private lastVariables: Variable[] = [];
  private byHome: WeakMap<Namespace, Variable[]> | undefined = undefined;

  /** @param names Simple names of the namespace's variables, one for each register. */
  constructor(
    readonly names: readonly string[],
    readonly registers: readonly number[],
  ) {
    super();
  }

  /** For listings. */
  get name(): string {
    return this.names.join(' ');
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
    let variables = this.byHome?.get(home);
    if (variables === undefined || variables[0].home !== home.variables) {
      variables = [];
      for (let at = 0; at < this.names.length; at++) variables.push(home.variables.variable(this.names[at]));
      if (this.lastHome !== undefined) (this.byHome ??= new WeakMap()).set(home, variables);
    }
    // The global namespace outlives its variables when it is deleted.
    this.lastName = home !== interp.global && name.startsWith('::') ? name : undefined;
    this.lastHome = home;
    return (this.lastVariables = variables);
  }

  /** Makes the links in a proc's frame. */
  link(interp: Interpreter, frame: Frame, name: Value): void {
    const variables = this.variables(interp, frame.namespace, name);
    const { registers } = this;
    for (let at = 0; at < registers.length; at++) {
      const variable = variables[at];
      linkRegister(frame, registers[at], variable.attached && variable.link === undefined ? variable : variable.target);
    }
  }
}
