import { type Node, sequence } from '../syntax/tree.js';
import type { Alphabet } from './alphabet.js';
import { Dfa } from './dfa.js';
import type { Plan } from './plan.js';

/** The automata for the parts of one pattern, each made when it is first needed. */
export class Machines {
  private readonly forwards = new Map<Node, Dfa>();
  private readonly backwards = new Map<Plan, Dfa>();

  constructor(private readonly alphabet: Alphabet) {}

  forward(node: Node): Dfa {
    let dfa = this.forwards.get(node);
    if (dfa === undefined) this.forwards.set(node, (dfa = new Dfa(node, this.alphabet, 'forward')));
    return dfa;
  }

  /** Reads backward over the parts of a sequence that come after the one at `index`. */
  backwardAfter(parts: readonly Plan[], index: number): Dfa {
    let dfa = this.backwards.get(parts[index]);
    if (dfa === undefined) {
      const rest = sequence(parts.slice(index + 1).map((part) => part.node));
      this.backwards.set(parts[index], (dfa = new Dfa(rest, this.alphabet, 'backward')));
    }
    return dfa;
  }
}
