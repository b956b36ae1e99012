/** A deterministic automaton whose states are made as the text reaches them. */
import { codeAt } from '../../../vm/values/code-units.js';
import type { Lookahead, Node } from '../syntax/tree.js';
import { checkWorkingSize } from '../work.js';
import type { Alphabet } from './alphabet.js';
import { Nfa, type Step, consume } from './nfa.js';
import { Side } from './sides.js';
import type { Subject } from './subject.js';

/** The most steps and states that are remembered. Beyond that all are dropped, and made again as needed. */
const MAX_WEIGHT = 50_000;
/** Limits are looked at once in each stride of the text: where a position has all these bits. */
const STRIDE_MASK = 0x3fff;
/** Making a state costs about as much, for each of its steps, as scanning this many characters. */
const STEP_COST = 32;

/** A transition that depends on lookaheads. `next` goes by their verdicts, a letter each. */
interface Decision {
  readonly lookaheads: readonly Lookahead[];
  readonly next: Map<string, State>;
}

/** A state after a symbol. Constraints see both ways, so it also tells whether a match ended before that symbol. */
class State {
  readonly next: (State | undefined)[] = [];
  decisions: (Decision | undefined)[] | undefined = undefined;
  /** No match is under way. */
  readonly isEmpty: boolean;

  constructor(
    readonly steps: readonly Step[],
    readonly side: Side,
    readonly matched: boolean,
  ) {
    this.isEmpty = steps.length === 0;
  }
}

/** A `searching` automaton starts a match at every position. */
export type Mode = 'forward' | 'backward' | 'searching';

export class Dfa {
  readonly nfa: Nfa;
  private states = new Map<string, State>();
  private initials: (State | undefined)[] = [];
  private weight = 0;

  constructor(
    node: Node,
    private readonly alphabet: Alphabet,
    private readonly mode: Mode,
  ) {
    this.nfa = new Nfa(node, mode === 'backward');
  }

  /** The last position up to `limit` at which a match from `start` ends, or -1. `ends` receives them all. */
  longest(subject: Subject, start: number, limit: number, ends?: number[]): number {
    let state = this.initial(subject.symbolBefore(start));
    let end = -1;
    let at = start;
    for (; at <= limit && !state.isEmpty; at++) {
      const next = this.step(state, subject.symbolAt(at), subject, at);
      if (next === state && (ends === undefined || !state.matched)) at = this.endOfRun(state, subject, at, limit);
      state = next;
      if (state.matched) {
        end = at;
        ends?.push(at);
      }
      pace(subject, at, ends);
    }
    subject.spend((at - start) & STRIDE_MASK);
    return end;
  }

  /** The first position from `least` to `limit` at which a match from `start` ends, or -1. */
  shortest(subject: Subject, start: number, least: number, limit: number): number {
    let state = this.initial(subject.symbolBefore(start));
    let end = -1;
    let at = start;
    for (; end < 0 && at <= limit && !state.isEmpty; at++) {
      const next = this.step(state, subject.symbolAt(at), subject, at);
      if (next === state && !state.matched) at = this.endOfRun(state, subject, at, limit);
      state = next;
      if (state.matched && at >= least) end = at;
      pace(subject, at);
    }
    subject.spend((at - start) & STRIDE_MASK);
    return end;
  }

  /** Backward: the positions down to `limit` at which a match that ends at `end` starts, last first. */
  starts(subject: Subject, end: number, limit: number): number[] {
    const starts: number[] = [];
    let state = this.initial(subject.symbolAt(end));
    let at = end;
    for (; at >= limit && !state.isEmpty; at--) {
      state = this.step(state, subject.symbolBefore(at), subject, at);
      if (state.matched) starts.push(at);
      pace(subject, at, starts);
    }
    subject.spend((end - at) & STRIDE_MASK);
    return starts;
  }

  /** Searching: -1 if no match starts at or after `from`; else a position at or shortly before the first that does. */
  search(subject: Subject, from: number): number {
    const { length } = subject.text;
    let state = this.initial(subject.symbolBefore(from));
    let earliest = from;
    let at = from;
    for (; at <= length && !state.matched; at++) {
      if (state.isEmpty) earliest = at;
      const next = this.step(state, subject.symbolAt(at), subject, at);
      if (next === state) at = this.endOfRun(state, subject, at, length);
      state = next;
      pace(subject, at);
    }
    subject.spend((at - from) & STRIDE_MASK);
    return state.matched ? earliest : -1;
  }

  private step(state: State, symbol: number, subject: Subject, at: number): State {
    return state.next[symbol] ?? this.follow(state, symbol, subject, at);
  }

  /**
   * The last position, from `at` to `limit` and within a stride, up to which the characters are known to keep the
   * automaton in `state`. No turn of this loop waits for the one before, which makes it several times faster.
   */
  private endOfRun(state: State, { text }: Subject, at: number, limit: number): number {
    const { next } = state;
    const { latin } = this.alphabet;
    for (const last = Math.min(limit, text.length - 1, at | STRIDE_MASK); at < last; at++) {
      const code = codeAt(text, at + 1);
      if (code >= latin.length || next[latin[code]] !== state) break;
    }
    return at;
  }

  private initial(symbol: number): State {
    const side = this.alphabet.sides[symbol];
    return (this.initials[side] ??= this.intern(this.mode === 'searching' ? [] : [this.nfa.start], side, false));
  }

  /** The state after `symbol`, which is next to `at`, where that is not known yet or depends on lookaheads. */
  private follow(state: State, symbol: number, subject: Subject, at: number): State {
    let decision = state.decisions?.[symbol];
    if (decision === undefined) {
      const asked = new Set<Lookahead>();
      const next = this.successor(state, symbol, subject, (lookahead) => {
        asked.add(lookahead);
        return true;
      });
      if (asked.size === 0) return (state.next[symbol] = next);
      (state.decisions ??= [])[symbol] = decision = { lookaheads: [...asked], next: new Map() };
    }
    // A lookahead can run a limit's script, which may use this pattern: none is evaluated in the middle of a walk.
    const { lookaheads } = decision;
    let verdicts = '';
    for (const lookahead of lookaheads) verdicts += subject.satisfies(subject, lookahead, at) ? 'y' : 'n';
    let next = decision.next.get(verdicts);
    if (next === undefined) {
      next = this.successor(state, symbol, subject, (lookahead) => verdicts[lookaheads.indexOf(lookahead)] === 'y');
      decision.next.set(verdicts, next);
      if (++this.weight > MAX_WEIGHT) this.forget();
    }
    return next;
  }

  private successor(
    state: State,
    symbol: number,
    subject: Subject,
    satisfies: (lookahead: Lookahead) => boolean,
  ): State {
    const { nfa, mode } = this;
    const side = this.alphabet.sides[symbol];
    const [before, after] = mode === 'backward' ? [side, state.side] : [state.side, side];
    const sources = mode === 'searching' ? [...state.steps, nfa.start] : state.steps;
    const reached = nfa.walk(sources, { before, after, satisfies });
    subject.spend(nfa.steps.length + STEP_COST * reached.length);
    const steps = side >= Side.Edge ? [] : consume(reached, this.alphabet.examples[symbol]);
    return this.intern([...new Set(steps)], side, reached.includes(nfa.accept));
  }

  private intern(steps: Step[], side: Side, matched: boolean): State {
    steps.sort((a, b) => a.id - b.id);
    const key = `${side} ${matched} ${steps.map((step) => step.id).join()}`;
    let state = this.states.get(key);
    if (state === undefined) {
      if ((this.weight += steps.length + this.alphabet.sides.length) > MAX_WEIGHT) this.forget();
      this.states.set(key, (state = new State(steps, side, matched)));
    }
    return state;
  }

  private forget(): void {
    for (const state of this.states.values()) {
      state.next.length = 0;
      state.decisions = undefined;
    }
    this.states = new Map();
    this.initials = [];
    this.weight = 0;
  }
}

function pace(subject: Subject, at: number, positions?: readonly number[]): void {
  if ((at & STRIDE_MASK) !== STRIDE_MASK) return;
  subject.spend(STRIDE_MASK);
  if (positions !== undefined) checkWorkingSize(8 * positions.length);
}
