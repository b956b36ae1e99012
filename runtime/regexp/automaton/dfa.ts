/** A deterministic automaton whose states are made as the text reaches them. */
import type { Lookahead, Node } from '../syntax/tree.js';
import type { Alphabet } from './alphabet.js';
import { Nfa, type Step, consume } from './nfa.js';
import { Side } from './sides.js';
import type { Subject } from './subject.js';

/** The most steps and states that are remembered. Beyond that all are dropped, and made again as needed. */
const MAX_WEIGHT = 50_000;
/** How many characters are scanned between looks at the limits. */
const STRIDE = 1 << 14;
/** Making a state costs about as much, for each of its steps, as scanning this many characters. */
const STEP_COST = 32;

/** A state after a symbol. Constraints see both ways, so it also tells whether a match ended before that symbol. */
class State {
  readonly next: (State | undefined)[] = [];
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
      const symbol = subject.symbolAt(at);
      state = state.next[symbol] ?? this.follow(state, symbol, subject, at);
      if (state.matched) {
        end = at;
        ends?.push(at);
      }
      if ((at & (STRIDE - 1)) === STRIDE - 1) subject.spend(STRIDE);
    }
    subject.spend((at - start) % STRIDE);
    return end;
  }

  /** The first position from `least` to `limit` at which a match from `start` ends, or -1. */
  shortest(subject: Subject, start: number, least: number, limit: number): number {
    let state = this.initial(subject.symbolBefore(start));
    let end = -1;
    let at = start;
    for (; end < 0 && at <= limit && !state.isEmpty; at++) {
      const symbol = subject.symbolAt(at);
      state = state.next[symbol] ?? this.follow(state, symbol, subject, at);
      if (state.matched && at >= least) end = at;
      if ((at & (STRIDE - 1)) === STRIDE - 1) subject.spend(STRIDE);
    }
    subject.spend((at - start) % STRIDE);
    return end;
  }

  /** Backward: the positions down to `limit` at which a match that ends at `end` starts, last first. */
  starts(subject: Subject, end: number, limit: number): number[] {
    const starts: number[] = [];
    let state = this.initial(subject.symbolAt(end));
    let at = end;
    for (; at >= limit && !state.isEmpty; at--) {
      const symbol = subject.symbolBefore(at);
      state = state.next[symbol] ?? this.follow(state, symbol, subject, at);
      if (state.matched) starts.push(at);
      if ((at & (STRIDE - 1)) === STRIDE - 1) subject.spend(STRIDE);
    }
    subject.spend((end - at) % STRIDE);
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
      const symbol = subject.symbolAt(at);
      state = state.next[symbol] ?? this.follow(state, symbol, subject, at);
      if ((at & (STRIDE - 1)) === STRIDE - 1) subject.spend(STRIDE);
    }
    subject.spend((at - from) % STRIDE);
    return state.matched ? earliest : -1;
  }

  private initial(symbol: number): State {
    const side = this.alphabet.sides[symbol];
    return (this.initials[side] ??= this.intern(this.mode === 'searching' ? [] : [this.nfa.start], side, false));
  }

  /** The state after `symbol`, which is next to `at`. It is remembered unless a lookahead had a say. */
  private follow(state: State, symbol: number, subject: Subject, at: number): State {
    const { nfa, mode } = this;
    const side = this.alphabet.sides[symbol];
    const [before, after] = mode === 'backward' ? [side, state.side] : [state.side, side];
    const sources = mode === 'searching' ? [...state.steps, nfa.start] : state.steps;
    // A lookahead can run a limit's script, which may use this pattern: none is evaluated in the middle of a walk.
    const verdicts = new Map<Lookahead, boolean>();
    const undecided = new Set<Lookahead>();
    const satisfies = (lookahead: Lookahead): boolean => {
      if (!verdicts.has(lookahead)) undecided.add(lookahead);
      return verdicts.get(lookahead) ?? true;
    };
    let reached = nfa.walk(sources, { before, after, satisfies });
    if (undecided.size > 0) {
      for (const lookahead of undecided) verdicts.set(lookahead, subject.satisfies(subject, lookahead, at));
      reached = nfa.walk(sources, { before, after, satisfies });
    }
    subject.spend(nfa.steps.length + STEP_COST * reached.length);
    const steps = side >= Side.Edge ? [] : consume(reached, this.alphabet.examples[symbol]);
    const next = this.intern([...new Set(steps)], side, reached.includes(nfa.accept));
    if (verdicts.size === 0) state.next[symbol] = next;
    return next;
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
    for (const state of this.states.values()) state.next.length = 0;
    this.states = new Map();
    this.initials = [];
    this.weight = 0;
  }
}
