/** Tcl's matching rules, for every pattern. Only back-references can make it take exponential time. */
import type { Interpreter } from '../../../vm/interpreter.js';
import { Detail, Match } from '../match.js';
import { type Lookahead, type Syntax, atomsOf } from '../syntax/tree.js';
import { Alphabet } from './alphabet.js';
import { Dfa } from './dfa.js';
import { Dissection } from './dissection.js';
import { Machines } from './machines.js';
import type { Nfa } from './nfa.js';
import { type Plan, planFor } from './plan.js';
import { SIDES, Side } from './sides.js';
import { Subject } from './subject.js';

export class AutomatonMatcher {
  readonly plan: Plan;
  readonly alphabet: Alphabet;
  /** Whether a match can start only where the search does. */
  readonly isAnchored: boolean;
  /** The character that every match starts with, or empty. The platform finds it far faster than an automaton. */
  readonly initial: string;
  private readonly machines: Machines;
  private readonly anchored: Dfa;
  private searching: Dfa | undefined = undefined;

  constructor(readonly syntax: Syntax) {
    this.plan = planFor(syntax.root);
    this.alphabet = new Alphabet(syntax.root);
    const first = atomsOf(syntax.root).at(0);
    const code = first?.kind === 'character' ? first.set.single : undefined;
    this.initial = code === undefined ? '' : String.fromCharCode(code);
    this.machines = new Machines(this.alphabet);
    this.anchored = this.machines.forward(syntax.root);
    this.isAnchored = isAnchored(this.anchored.nfa);
  }

  test(interp: Interpreter, text: string): boolean {
    if (this.plan.refersBack) return this.find(interp, text, 0, Detail.Span) !== undefined;
    const subject = new Subject(interp, text, 0, this.alphabet, this.satisfies);
    return (this.isAnchored ? this.anchored.shortest(subject, 0, 0, text.length) : this.search(subject, 0)) >= 0;
  }

  find(interp: Interpreter, text: string, from: number, detail: Detail): Match | undefined {
    return this.findIn(new Subject(interp, text, from, this.alphabet, this.satisfies), detail);
  }

  /** Whether a search from `from` has the same outcome in every text that starts with this one. */
  isSettledBy(interp: Interpreter, text: string, from: number): boolean {
    const subject = new Subject(interp, text, from, this.alphabet, this.satisfies);
    return (this.findIn(subject, Detail.Span) !== undefined || this.isAnchored) && !subject.reachedEnd;
  }

  private findIn(subject: Subject, detail: Detail): Match | undefined {
    const { text, origin: from } = subject;
    if (this.isAnchored) return this.matchAt(subject, from, detail);
    const earliest = this.search(subject, from);
    for (let start = earliest; earliest >= 0 && start <= text.length; start++) {
      const match = this.matchAt(subject, start, detail);
      if (match !== undefined) return match;
    }
    return undefined;
  }

  /** Where the first match starts, or -1. Not for a pattern with back-references. */
  locate(interp: Interpreter, text: string, from: number): number {
    const subject = new Subject(interp, text, from, this.alphabet, this.satisfies);
    let start = this.search(subject, from);
    while (start >= 0 && this.anchored.shortest(subject, start, start, text.length) < 0) start++;
    return start;
  }

  private readonly satisfies = (subject: Subject, { body, negated }: Lookahead, at: number): boolean => {
    return this.machines.forward(body).shortest(subject, at, at, subject.text.length) >= 0 !== negated;
  };

  private search(subject: Subject, from: number): number {
    const start = subject.text.indexOf(this.initial, from);
    subject.spend((start < 0 ? subject.text.length : start) - from);
    if (start < 0) return -1;
    return (this.searching ??= new Dfa(this.syntax.root, this.alphabet, 'searching')).search(subject, start);
  }

  private matchAt(subject: Subject, start: number, detail: Detail): Match | undefined {
    const { plan, anchored, syntax } = this;
    const { text } = subject;
    const isShortest = plan.preference === 'shortest';
    const needsGroups = plan.refersBack || (detail !== Detail.Span && syntax.groupCount > 0);
    // The ends to fall back on if a back-reference rejects a longer match.
    const ends = plan.refersBack && !isShortest ? [] : undefined;
    let end = isShortest
      ? anchored.shortest(subject, start, start, text.length)
      : anchored.longest(subject, start, text.length, ends);
    if (end < 0) return undefined;
    if (!needsGroups) return new Match(text, start, end);
    const dissection = new Dissection(this.machines, subject, syntax.groupCount, syntax.nocase);
    for (ends?.pop(); !dissection.divideAfresh(plan, start, end);) {
      end = isShortest ? anchored.shortest(subject, start, end + 1, text.length) : (ends?.pop() ?? -1);
      if (end < 0) return undefined;
    }
    return new Match(text, start, end, dissection.bounds);
  }
}

function isAnchored(nfa: Nfa): boolean {
  const canStart = (before: Side, after: Side): boolean => {
    return nfa.walk([nfa.start], { before, after, satisfies: () => true }).length > 0;
  };
  return !SIDES.some((before) => before < Side.Edge && SIDES.some((after) => canStart(before, after)));
}
