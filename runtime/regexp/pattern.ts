/** Compiled patterns, and the choice of engine for each search. */
import type { Interpreter } from '../../vm/interpreter.js';
import { AutomatonMatcher } from './automaton/matcher.js';
import { Detail, type Match } from './match.js';
import { NativeMatcher } from './native/matcher.js';
import { parsePattern } from './syntax/parser.js';
import { type Syntax, fixedLength } from './syntax/tree.js';
import { Template } from './template.js';
import { charge, spend } from './work.js';

/** Full analysis takes a millisecond or more, so it waits until the automaton would have spent as long, in characters. */
const ANALYSIS_THRESHOLD = 500_000;
/** What one search counts for, besides its text. */
const SEARCH_WEIGHT = 500;
/** Finding the groups goes over a match about this many times. */
const DISSECTION_PASSES = 6;
const MAX_KEPT_TEMPLATE = 1000;

export class Pattern {
  readonly syntax: Syntax;
  readonly groupCount: number;
  /** The length of every match, if they all have the same. */
  readonly matchLength: number | undefined;
  private builtAutomaton: AutomatonMatcher | undefined = undefined;
  private native: NativeMatcher | undefined;
  private untilAnalysis = ANALYSIS_THRESHOLD;
  private lastTemplate: Template | undefined = undefined;

  constructor(
    readonly source: string,
    flags: number,
  ) {
    this.syntax = parsePattern(source, flags);
    this.groupCount = this.syntax.groupCount;
    this.matchLength = fixedLength(this.syntax.root);
    this.native = NativeMatcher.forFlat(this.syntax);
  }

  get automaton(): AutomatonMatcher {
    return (this.builtAutomaton ??= new AutomatonMatcher(this.syntax));
  }

  /** Whether it matches anywhere in the text. */
  test(interp: Interpreter, text: string): boolean {
    const native = this.nativeFor(text, text.length);
    try {
      if (native?.testing.covers(interp, text.length)) {
        spend(interp, text.length);
        return native.test(text);
      }
      if (native?.attempting.covers(interp, text.length) && this.matchAtOnce(interp, native, text, 0, Detail.Span))
        return true;
    } catch (thrown) {
      this.abandonNative(thrown);
    }
    return this.automaton.test(interp, text);
  }

  /** The first match in the text from `from` on. Constraints take that position for the start of the text. */
  find(interp: Interpreter, text: string, from: number, detail: Detail): Match | undefined {
    if (this.groupCount === 0) detail = Detail.Span;
    const length = text.length - from;
    const native = this.nativeFor(text, detail === Detail.Span ? length : DISSECTION_PASSES * length);
    try {
      if (native?.provides(detail) && native.searching.covers(interp, length)) {
        spend(interp, 0);
        const match = native.find(text, from, detail);
        charge(interp, match === undefined ? length : match.end - from);
        return match;
      }
      if (native?.provides(detail) && native.attempting.covers(interp, length)) {
        const match = this.matchAtOnce(interp, native, text, from, detail);
        if (match !== undefined || detail === Detail.Span)
          return match ?? this.automaton.find(interp, text, from, detail);
        const start = this.automaton.locate(interp, text, from);
        return start < 0 ? undefined : native.matchAt(text, from, start, detail);
      }
    } catch (thrown) {
      this.abandonNative(thrown);
    }
    return this.automaton.find(interp, text, from, detail);
  }

  /** Tries only the first place where a match could start. That is mostly the one, and costs little if it is not. */
  private matchAtOnce(
    interp: Interpreter,
    native: NativeMatcher,
    text: string,
    from: number,
    detail: Detail,
  ): Match | undefined {
    if (!native.attemptsLinearly) return undefined;
    const start = text.indexOf(this.automaton.initial, from);
    spend(interp, 0);
    const match = start < 0 ? undefined : native.matchAt(text, from, start, detail);
    charge(interp, (match?.end ?? text.length) - from);
    return match;
  }

  /**
   * Gives `work` a global `RegExp` whose matches in the text are all of Tcl's, if there is one, and returns its result.
   * Nothing can interrupt that, so it is not done under a limit.
   */
  overAllMatches<Result>(
    interp: Interpreter,
    text: string,
    detail: Detail,
    work: (expression: RegExp, text: string) => Result,
  ): Result | undefined {
    const native = this.nativeFor(text, text.length);
    if (interp.pollers.length > 0 || !native?.stepsAlike) return undefined;
    if (!native.provides(detail) || !native.searching.covers(interp, text.length)) return undefined;
    try {
      return work(native.expression(detail), text);
    } catch (thrown) {
      return void this.abandonNative(thrown);
    }
  }

  /** The template for a `subSpec`. A pattern is mostly used with one, so the last is kept. */
  template(text: string): Template {
    if (this.lastTemplate?.text === text) return this.lastTemplate;
    const template = new Template(text, this.groupCount);
    if (text.length <= MAX_KEPT_TEMPLATE) this.lastTemplate = template;
    return template;
  }

  /** `work` is how many characters the automaton might have to scan. */
  private nativeFor(text: string, work: number): NativeMatcher | undefined {
    if (this.native?.suits(text)) return this.native;
    if (this.untilAnalysis > 0 && (this.untilAnalysis -= SEARCH_WEIGHT + work) <= 0) this.native = this.refined();
    return this.native?.needsLatin ? undefined : this.native;
  }

  private refined(): NativeMatcher | undefined {
    const { native } = this;
    return native?.isLinear && !native.needsLatin ? native : (NativeMatcher.for(this.automaton) ?? native);
  }

  /** An `Error` means that the pattern is beyond one of the platform's own limits. Anything else is passed on. */
  private abandonNative(thrown: unknown): void {
    if (!(thrown instanceof Error)) throw thrown;
    this.native = undefined;
  }
}
