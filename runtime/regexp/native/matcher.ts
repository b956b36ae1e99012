/** Matching by the platform's `RegExp`, as far as analysis allows. */
import type { Interpreter } from '../../../vm/interpreter.js';
import { isLatin } from '../../strings/characters.js';
import type { AutomatonMatcher } from '../automaton/matcher.js';
import { Side, originSide } from '../automaton/sides.js';
import { Detail, Match } from '../match.js';
import { type Node, type Syntax, contains, lengthRange } from '../syntax/tree.js';
import { Agreement, type Verdict, analyse } from './analysis.js';
import { analyseShape } from './shapes.js';
import { translate, translateLongRuns } from './translation.js';

/** The most steps that a super-linear match may take at worst, which ordinary texts come nowhere near. */
const STEP_BUDGET = 1e7;
/** The same where they do, as when `.*x` fails from every position; and where the automaton has as little to do. */
const TIGHT_STEP_BUDGET = 2e4;
/** The most steps of any match while a limit or an interrupt is waiting to be noticed. */
const WATCHED_STEP_BUDGET = 1e6;
/** A repetition of more than a character takes up the platform's backtracking stack, which is limited. */
const STACKED_LENGTH = 1e5;
/** Each search of a text checks that it is Latin-1, which is free only if the engine stores it a byte a character. */
const LATIN_LENGTH = 500;
/** A repetition of no more than this is short. */
const SHORT_RUN = 64;

/** The longest text on which work of some degree is certain to be quick enough. */
class Allowance {
  private readonly length: number;
  readonly watchedLength: number;

  constructor(degree: number, budget: number, limit: number) {
    const lengthFor = (steps: number): number => Math.floor(steps ** (1 / degree)) - 2;
    this.length = Math.min(degree === 1 ? Infinity : lengthFor(budget), limit);
    this.watchedLength = Math.min(lengthFor(WATCHED_STEP_BUDGET), this.length);
  }

  covers(interp: Interpreter, length: number): boolean {
    return length <= this.watchedLength || (length <= this.length && interp.pollers.length === 0);
  }
}

export class NativeMatcher {
  /** For `test`, for `find`, and for `matchAt`. */
  readonly testing: Allowance;
  readonly searching: Allowance;
  readonly attempting: Allowance;
  /** Whether the platform steps from match to match as Tcl does. */
  readonly stepsAlike: boolean;
  readonly isLinear: boolean;
  /** Whether an attempt at one position is, even if a search is not. */
  readonly attemptsLinearly: boolean;
  readonly needsLatin: boolean;
  private readonly agreement: Agreement;
  private readonly isAnchored: boolean;
  /** Whether a constraint could see what is before the start of a search, which must then be cut off. */
  private readonly looksBack: boolean;
  private readonly expressions: (RegExp | undefined)[] = [];
  /** Finds a run that is not short. Null if short runs would not make a search quick. */
  private longRuns: RegExp | null | undefined = undefined;
  private tester: RegExp | undefined = undefined;

  private constructor(
    private readonly syntax: Syntax,
    { agreement, degree, failsLate, isAnchored, needsLatin = false }: Verdict,
  ) {
    const limit = contains(syntax.root, usesStack) ? STACKED_LENGTH : Infinity;
    const restarts = failsLate && !isAnchored;
    this.attempting = new Allowance(degree, STEP_BUDGET, limit);
    this.testing = new Allowance(restarts ? degree + 1 : degree, TIGHT_STEP_BUDGET, limit);
    this.searching = restarts ? this.testing : this.attempting;
    this.isLinear = degree === 1 && !restarts;
    this.attemptsLinearly = degree === 1;
    this.needsLatin = needsLatin;
    this.agreement = agreement;
    this.isAnchored = isAnchored;
    this.looksBack = contains(syntax.root, looksBack);
    this.stepsAlike = !this.looksBack && !isAnchored && lengthRange(syntax.root)[0] > 0;
  }

  static for(automaton: AutomatonMatcher): NativeMatcher | undefined {
    const verdict = analyse(automaton);
    return verdict && new NativeMatcher(automaton.syntax, verdict);
  }

  static forShape(syntax: Syntax): NativeMatcher | undefined {
    const verdict = analyseShape(syntax);
    return verdict && new NativeMatcher(syntax, verdict);
  }

  /** Whether it may run on a text in every way, so that nothing is gained by further analysis. */
  suits(text: string): boolean {
    const { length } = text;
    return length <= this.testing.watchedLength && (!this.needsLatin || (length <= LATIN_LENGTH && isLatin(text)));
  }

  /** Whether one pass may find all the matches in a text, when there is no limit to notice. */
  coversWhole(interp: Interpreter, text: string): boolean {
    if (this.needsLatin && !isLatin(text)) return false;
    return this.searching.covers(interp, text.length) || this.hasShortRuns(text);
  }

  /** If so, each attempt ends soon, and a search takes linear time after all. */
  private hasShortRuns(text: string): boolean {
    if (this.longRuns === undefined) {
      const source = this.attemptsLinearly && translateLongRuns(this.syntax.root, SHORT_RUN, this.needsLatin);
      this.longRuns = source ? new RegExp(source) : null;
    }
    return this.longRuns?.test(text) === false;
  }

  provides(detail: Detail): boolean {
    return this.agreement >= (detail === Detail.Span ? Agreement.Span : Agreement.Groups);
  }

  test(text: string): boolean {
    const tester = (this.tester ??= this.expression(Detail.Span));
    tester.lastIndex = 0;
    return tester.test(text);
  }

  find(text: string, from: number, detail: Detail): Match | undefined {
    return this.execute(text, from, from, detail, this.isAnchored);
  }

  /** The match that starts at `start`, in a search from `from`. */
  matchAt(text: string, from: number, start: number, detail: Detail): Match | undefined {
    return this.execute(text, from, start, detail, true);
  }

  /** A `RegExp` ready to run from the start of a text. `resumed` says that this is in the middle of a line. */
  expression(detail: Detail, resumed = false, sticky = this.isAnchored): RegExp {
    const expression = (this.expressions[4 * detail + (resumed ? 2 : 0) + (sticky ? 1 : 0)] ??= new RegExp(
      translate(this.syntax, { captures: detail !== Detail.Span, resumed, latin: this.needsLatin }),
      (sticky ? 'y' : 'g') + (detail === Detail.GroupPositions ? 'd' : ''),
    ));
    expression.lastIndex = 0;
    return expression;
  }

  private execute(text: string, from: number, at: number, detail: Detail, sticky: boolean): Match | undefined {
    const shift = this.looksBack ? from : 0;
    const expression = this.expression(detail, shift > 0 && originSide(text, from) === Side.Resumption, sticky);
    expression.lastIndex = at - shift;
    const found = expression.exec(shift === 0 ? text : text.slice(shift));
    if (found === null) return undefined;
    const start = found.index + shift;
    const end = start + found[0].length;
    if (detail !== Detail.GroupPositions) return new Match(text, start, end, undefined, found);
    const bounds: number[] = [];
    for (const span of found.indices ?? []) bounds.push(span ? span[0] + shift : -1, span ? span[1] + shift : -1);
    return new Match(text, start, end, bounds);
  }
}

function usesStack(node: Node): boolean {
  return node.kind === 'repeat' && node.max > 1 && node.body.kind !== 'character';
}

function looksBack(node: Node): boolean {
  return node.kind === 'constraint' && node.constraint !== 'textEnd' && node.constraint !== 'lineEnd';
}
