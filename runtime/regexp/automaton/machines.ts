import { type Node, sequence } from '../syntax/tree.js';
import type { Alphabet } from './alphabet.js';
import { Dfa, type Mode } from './dfa.js';
import type { Plan } from './plan.js';

/** The parts overlap, so together they can be far larger than the pattern. Beyond this, all are dropped. */
const MAX_STEPS = 1_000_000;

/** The automata for the parts of one pattern, each made when it is first needed. */
export class Machines {
  private readonly made = new Map<Node | Plan, Dfa>();
  private stepCount = 0;

  constructor(private readonly alphabet: Alphabet) {}

  forward(node: Node): Dfa {
    return this.made.get(node) ?? this.make(node, node, 'forward');
  }

  /** Reads backward over the parts of a sequence that come after the one at `index`. */
  backwardAfter(parts: readonly Plan[], index: number): Dfa {
    const key = parts[index];
    return this.made.get(key) ?? this.make(key, sequence(parts.slice(index + 1).map((part) => part.node)), 'backward');
  }

  private make(key: Node | Plan, node: Node, mode: Mode): Dfa {
    const dfa = new Dfa(node, this.alphabet, mode);
    if (this.stepCount > MAX_STEPS) {
      this.made.clear();
      this.stepCount = 0;
    }
    this.stepCount += dfa.nfa.steps.length;
    this.made.set(key, dfa);
    return dfa;
  }
}
