/** Follows a backtracking matcher over all texts at once, from one starting position, to learn how it behaves. */
import type { Alphabet } from '../automaton/alphabet.js';
import { Action, Nfa, type Step, consume } from '../automaton/nfa.js';
import { Side } from '../automaton/sides.js';
import type { Lookahead, Node, Preference } from '../syntax/tree.js';

export interface Behaviour {
  /** It meets the possible ends of a match in the order of Tcl's preference. */
  readonly followsPreference: boolean;
  /** Some text can be matched in two ways. */
  readonly isAmbiguous: boolean;
  /** At how many steps it may arrive again, at the same position, after failing from there. */
  readonly retryCount: number;
  /** It may go round a loop for long, and then fail. */
  readonly failsLate: boolean;
}

/** The paths that are alive after some text, each list in the order in which they would be tried. */
interface Paths {
  readonly leading: readonly Step[];
  /** Those that would be tried only after a shorter match had been offered. */
  readonly overtaken: readonly Step[];
  readonly before: Side;
}

const MAX_STEPS = 1000;
const MAX_WALKS = 3000;
const MAX_LOOKAHEADS = 5;

/** Undefined if the node is too intricate to explore quickly. */
export function explore(node: Node, alphabet: Alphabet, preference: Preference): Behaviour | undefined {
  const nfa = new Nfa(node);
  return nfa.steps.length > MAX_STEPS ? undefined : new Exploration(nfa, alphabet.complete(), preference).run();
}

class Exploration {
  private readonly seen = new Map<string, Paths>();
  private readonly merges = new Set<Step>();
  private readonly lookaheads: readonly Lookahead[];
  private followsPreference = true;

  constructor(
    private readonly nfa: Nfa,
    private readonly alphabet: Alphabet,
    private readonly preference: Preference,
  ) {
    this.lookaheads = [...new Set(nfa.steps.flatMap((step) => step.lookahead ?? []))];
  }

  run(): Behaviour | undefined {
    if (this.lookaheads.length > MAX_LOOKAHEADS) return undefined;
    const sides = new Set(this.alphabet.sides);
    for (const before of sides) this.add({ leading: [this.nfa.start], overtaken: [], before });
    sides.delete(Side.Resumption);
    let walks = 0;
    for (const paths of this.seen.values()) {
      for (let verdicts = 0; verdicts < 2 ** this.lookaheads.length; verdicts++) {
        if ((walks += sides.size) > MAX_WALKS) return undefined;
        for (const after of sides) this.advance(paths, after, verdicts);
      }
    }
    return {
      followsPreference: this.followsPreference,
      isAmbiguous: this.merges.size > 0,
      retryCount: [...this.merges].filter((step) => canFail(step)).length,
      failsLate: this.nfa.steps.some((step) => step.isLoop && canFail(step)),
    };
  }

  private add(paths: Paths): void {
    if (paths.leading.length + paths.overtaken.length === 0) return;
    const key = `${paths.before} ${paths.leading.map((step) => step.id)} ${paths.overtaken.map((step) => step.id)}`;
    if (!this.seen.has(key)) this.seen.set(key, paths);
  }

  /** Goes on by every symbol that looks like `after`. `verdicts` has a bit for each lookahead that is to hold. */
  private advance({ leading, overtaken, before }: Paths, after: Side, verdicts: number): void {
    const { nfa, alphabet } = this;
    const surroundings = {
      before,
      after,
      satisfies: (lookahead: Lookahead) => ((verdicts >> this.lookaheads.indexOf(lookahead)) & 1) === 1,
      merged: (step: Step) => this.merges.add(step),
    };
    const reached = nfa.walk([...leading, ...overtaken], surroundings);
    const accepted = reached.indexOf(nfa.accept);
    let leaders = overtaken.length === 0 ? reached.length : nfa.walk(leading, surroundings).length;
    // At the end of the text, the paths that are tried first cannot lead to a longer match.
    if (this.preference === 'shortest') this.followsPreference &&= accepted <= 0 || after === Side.Edge;
    else if (accepted >= leaders) this.followsPreference = false;
    else if (accepted >= 0) leaders = accepted;
    if (after === Side.Edge) return;
    const [first, rest] = [reached.slice(0, leaders), reached.slice(leaders)];
    alphabet.examples.forEach((code, symbol) => {
      if (alphabet.sides[symbol] !== after) return;
      this.add({ leading: consume(first, code), overtaken: consume(rest, code), before: after });
    });
  }
}

/** False if there is a way from the step to acceptance that asks nothing of the text. */
function canFail(step: Step, seen = new Set<Step>()): boolean {
  if (step.action !== Action.Fork || seen.has(step)) return step.action !== Action.Accept;
  seen.add(step);
  return canFail(step.next, seen) && canFail(step.alternative, seen);
}
