/** Matching by the platform's `RegExp`, as far as analysis allows. */
import type { Interpreter } from '../../../vm/interpreter.js';
import type { AutomatonMatcher } from '../automaton/matcher.js';
import { Side, originSide } from '../automaton/sides.js';
import { Detail, Match } from '../match.js';
import { type Node, contains } from '../syntax/tree.js';
import { Agreement, analyse } from './analysis.js';
import { translate } from './translation.js';

/** The most steps that a search with super-linear time may take at worst: about a tenth of a second. */
const STEP_BUDGET = 1e8;
/** The same while a limit or an interrupt is waiting to be noticed. */
const WATCHED_STEP_BUDGET = 1e6;
/** And the longest text that a linear search may then cross. */
const WATCHED_LENGTH = 4e6;
/** A repetition of more than a character takes up the platform's backtracking stack, which is limited. */
const STACKED_LENGTH = 1e5;

export class NativeMatcher {
  /** Two for each `Detail`: the second is for a text that starts in the middle of a line. */
  private readonly expressions: (RegExp | undefined)[] = [];
  /** Whether a constraint could see what is before the start of a search, which must then be cut off. */
  private readonly looksBack: boolean;
  private readonly maxLength: number;
  private readonly maxWatchedLength: number;

  private constructor(
    private readonly root: Node,
    private readonly isAnchored: boolean,
    private readonly agreement: Agreement,
    degree: number,
  ) {
    this.looksBack = contains(root, (node) => node.kind === 'constraint' && !/^(text|line)End$/.test(node.constraint));
    const stacks = contains(root, (node) => node.kind === 'repeat' && node.max > 1 && node.body.kind !== 'character');
    const within = (budget: number, linear: number): number => (degree === 1 ? linear : budget ** (1 / degree) - 2);
    this.maxLength = Math.min(within(STEP_BUDGET, Infinity), stacks ? STACKED_LENGTH : Infinity);
    this.maxWatchedLength = Math.min(within(WATCHED_STEP_BUDGET, WATCHED_LENGTH), this.maxLength);
  }

  static for(automaton: AutomatonMatcher): NativeMatcher | undefined {
    const verdict = analyse(automaton);
    return verdict && new NativeMatcher(automaton.plan.node, automaton.isAnchored, verdict.agreement, verdict.degree);
  }

  /** Whether a search of `length` characters is certain to be quick enough. */
  affords(interp: Interpreter, length: number): boolean {
    return length <= (interp.pollers.length === 0 ? this.maxLength : this.maxWatchedLength);
  }

  provides(detail: Detail): boolean {
    return this.agreement >= (detail === Detail.Span ? Agreement.Span : Agreement.Groups);
  }

  test(text: string): boolean {
    return this.expression(Detail.Span, false, 0).test(text);
  }

  find(text: string, from: number, detail: Detail): Match | undefined {
    const shift = this.looksBack ? from : 0;
    const resumed = shift > 0 && originSide(text, from) === Side.Resumption;
    const found = this.expression(detail, resumed, from - shift).exec(shift === 0 ? text : text.slice(shift));
    if (found === null) return undefined;
    const start = found.index + shift;
    const end = start + found[0].length;
    if (found.indices === undefined) return new Match(text, start, end, undefined, found);
    const bounds: number[] = [];
    for (const span of found.indices) bounds.push(span ? span[0] + shift : -1, span ? span[1] + shift : -1);
    return new Match(text, start, end, bounds);
  }

  private expression(detail: Detail, resumed: boolean, from: number): RegExp {
    const expression = (this.expressions[2 * detail + (resumed ? 1 : 0)] ??= new RegExp(
      translate(this.root, { captures: detail !== Detail.Span, resumed }),
      (this.isAnchored ? 'y' : 'g') + (detail === Detail.GroupPositions ? 'd' : ''),
    ));
    expression.lastIndex = from;
    return expression;
  }
}
