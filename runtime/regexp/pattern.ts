/** Compiled patterns, and the choice of engine for each search. */
import type { Interpreter } from '../../vm/interpreter.js';
import { AutomatonMatcher } from './automaton/matcher.js';
import { Detail, type Match } from './match.js';
import { NativeMatcher } from './native/matcher.js';
import { parsePattern } from './syntax/parser.js';
import { type Syntax, contains, fixedLength, isAboutStart, requiredText } from './syntax/tree.js';
import { Template } from './template.js';
import { charge, spend } from './work.js';

/** Full analysis takes a millisecond or more, so it waits until the automaton would have spent as long, in characters. */
const ANALYSIS_THRESHOLD = 500_000;
/** What one search counts for, besides its text: for the span alone, and for the groups. */
const SEARCH_WEIGHT = 500;
const DISSECTION_WEIGHT = 2500;
/** Finding the groups goes over a match about this many times. */
const DISSECTION_PASSES = 6;
/** Of the text that every match has. */
const MAX_REQUIRED_LENGTH = 16;
/** The most text that is searched for that in one go, while a limit or an interrupt is waiting to be noticed. */
const MAX_UNPOLLED_LENGTH = 100_000;
const MAX_KEPT_TEMPLATE = 1000;

export class Pattern {
  readonly syntax: Syntax;
  readonly groupCount: number;
  /** The length of every match, if they all have the same. */
  readonly matchLength: number | undefined;
  private builtAutomaton: AutomatonMatcher | undefined = undefined;
  private native: NativeMatcher | undefined;
  private untilAnalysis = ANALYSIS_THRESHOLD;
  /** Text that every match has. */
  private required: string | undefined = undefined;
  private lastTemplate: Template | undefined = undefined;

  constructor(
    readonly source: string,
    flags: number,
  ) {
    this.syntax = parsePattern(source, flags);
    this.groupCount = this.syntax.groupCount;
    this.matchLength = fixedLength(this.syntax.root);
    this.native = NativeMatcher.forShape(this.syntax);
  }

  get automaton(): AutomatonMatcher {
    return (this.builtAutomaton ??= new AutomatonMatcher(this.syntax));
  }

  /** Whether it matches anywhere in the text. */
  test(interp: Interpreter, text: string): boolean {
    let { native } = this;
    if (!native?.suits(text)) {
      if (this.lacksRequired(interp, text, 0)) return false;
      native = this.nativeAfter(SEARCH_WEIGHT + text.length, text);
    }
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
    let { native } = this;
    if (!native?.provides(detail) || !native.suits(text)) {
      if (this.lacksRequired(interp, text, from)) return undefined;
      const work = detail === Detail.Span ? SEARCH_WEIGHT + length : DISSECTION_WEIGHT + DISSECTION_PASSES * length;
      native = this.nativeAfter(work, text);
    }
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
      if (from === 0 && native?.testing.covers(interp, length) && !this.test(interp, text)) return undefined;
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
    const { native } = this;
    if (interp.pollers.length > 0 || !native?.stepsAlike || !native.provides(detail)) return undefined;
    try {
      return native.coversWhole(interp, text) ? work(native.expression(detail), text) : undefined;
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

  /** Rules a text out before any slower way is tried. Where a search may stop at its start, this would cost more. */
  private lacksRequired(interp: Interpreter, text: string, from: number): boolean {
    if (interp.pollers.length > 0 && text.length - from > MAX_UNPOLLED_LENGTH) return false;
    const { root } = this.syntax;
    this.required ??= contains(root, isAboutStart) ? '' : requiredText(root, MAX_REQUIRED_LENGTH);
    if (text.includes(this.required, from)) return false;
    spend(interp, text.length - from);
    return true;
  }

  /** The native matcher that is right for a text, once the automaton has been charged with `work` more characters. */
  private nativeAfter(work: number, text: string): NativeMatcher | undefined {
    if (this.untilAnalysis > 0 && (this.untilAnalysis -= work) <= 0) this.native = this.refined();
    return this.native?.needsLatin && !this.native.suits(text) ? undefined : this.native;
  }

  private refined(): NativeMatcher | undefined {
    const { native } = this;
    const isBest = native?.isLinear && !native.needsLatin && native.provides(Detail.GroupTexts);
    return isBest ? native : (NativeMatcher.for(this.automaton) ?? native);
  }

  /** An `Error` means that the pattern is beyond one of the platform's own limits. Anything else is passed on. */
  private abandonNative(thrown: unknown): void {
    if (!(thrown instanceof Error)) throw thrown;
    this.native = undefined;
  }
}
