/** Compiled patterns, and the choice of engine for each search. */
import type { Interpreter } from '../../vm/interpreter.js';
import { AutomatonMatcher } from './automaton/matcher.js';
import { Detail, type Match } from './match.js';
import { NativeMatcher } from './native/matcher.js';
import { parsePattern } from './syntax/parser.js';
import type { Syntax } from './syntax/tree.js';
import { charge, spend } from './work.js';

/** Analysis takes about a millisecond, so a pattern starts on the automaton, until it has had this many characters. */
const ANALYSIS_THRESHOLD = 50_000;
/** What one search counts for, besides its text. */
const SEARCH_WEIGHT = 500;

export class Pattern {
  readonly syntax: Syntax;
  readonly groupCount: number;
  readonly automaton: AutomatonMatcher;
  private native: NativeMatcher | undefined = undefined;
  private untilAnalysis = ANALYSIS_THRESHOLD;

  constructor(
    readonly source: string,
    flags: number,
  ) {
    this.syntax = parsePattern(source, flags);
    this.groupCount = this.syntax.groupCount;
    this.automaton = new AutomatonMatcher(this.syntax);
  }

  /** Whether it matches anywhere in the text. */
  test(interp: Interpreter, text: string): boolean {
    const native = this.nativeFor(interp, text.length);
    if (native !== undefined) {
      spend(interp, text.length);
      try {
        return native.test(text);
      } catch {
        this.native = undefined; // It is beyond one of the platform's own limits.
      }
    }
    return this.automaton.test(interp, text);
  }

  /** The first match in the text from `from` on. Constraints take that position for the start of the text. */
  find(interp: Interpreter, text: string, from: number, detail: Detail): Match | undefined {
    if (this.groupCount === 0) detail = Detail.Span;
    const native = this.nativeFor(interp, text.length - from);
    if (native?.provides(detail)) {
      spend(interp, 0);
      try {
        const match = native.find(text, from, detail);
        charge(interp, (match?.end ?? text.length) - from);
        return match;
      } catch {
        this.native = undefined;
      }
    }
    return this.automaton.find(interp, text, from, detail);
  }

  private nativeFor(interp: Interpreter, length: number): NativeMatcher | undefined {
    if (this.untilAnalysis > 0 && (this.untilAnalysis -= SEARCH_WEIGHT + length) <= 0) {
      this.native = NativeMatcher.for(this.automaton);
    }
    return this.native?.affords(interp, length) ? this.native : undefined;
  }
}
