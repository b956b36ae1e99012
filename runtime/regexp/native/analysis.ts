/** Proves where the platform's backtracking `RegExp` gives Tcl's answer, and bounds its time. */
import type { Alphabet } from '../automaton/alphabet.js';
import type { AutomatonMatcher } from '../automaton/matcher.js';
import type { Plan } from '../automaton/plan.js';
import { type Node, childrenOf, contains, fixedLength, lengthRange } from '../syntax/tree.js';
import { type Behaviour, explore } from './exploration.js';

/** How much of the platform's answer is Tcl's. Each includes those before it. */
export const enum Agreement {
  Existence,
  Span,
  Groups,
}

export interface Verdict {
  readonly agreement: Agreement;
  /** An attempt at one position takes time proportional to at most this power of the text's length. */
  readonly degree: number;
  /** Whether an attempt that fails can take that long too, so that trying every position adds to the degree. */
  readonly failsLate: boolean;
  /** Whether a match can start only where the search does. */
  readonly isAnchored: boolean;
  /** Whether it holds only for texts within Latin-1. */
  readonly needsLatin?: boolean;
}

/** Undefined if the pattern must not run natively at all. */
export function analyse({ plan, alphabet, isAnchored }: AutomatonMatcher): Verdict | undefined {
  if (contains(plan.node, (node) => node.kind === 'backReference')) return undefined;
  const behaviour = explore(plan.node, alphabet, plan.preference);
  if (behaviour === undefined) return undefined;
  const degree = 1 + behaviour.retryCount + innerDegree(plan.node, alphabet);
  return degree === Infinity
    ? undefined
    : { degree, isAnchored, failsLate: behaviour.failsLate, agreement: agreementOf(plan, behaviour, alphabet) };
}

/** What lookaheads add to the degree; infinite if a repetition can go over the same text in several ways. */
function innerDegree(node: Node, alphabet: Alphabet): number {
  const degree = childrenOf(node).reduce((most, child) => Math.max(most, innerDegree(child, alphabet)), 0);
  if (node.kind === 'lookahead') {
    const scans = lengthRange(node.body)[1] === Infinity ? 1 : 0;
    return degree + scans + (explore(node.body, alphabet, 'longest')?.retryCount ?? Infinity);
  }
  if (node.kind !== 'repeat' || node.max !== Infinity || node.body.kind === 'character') return degree;
  return explore(node, alphabet, 'longest')?.isAmbiguous === false ? degree : Infinity;
}

function agreementOf(plan: Plan, behaviour: Behaviour, alphabet: Alphabet): Agreement {
  if (!behaviour.followsPreference || contains(plan.node, mayRepeatNothing)) return Agreement.Existence;
  return !behaviour.isAmbiguous || dividesAlike(plan, alphabet) ? Agreement.Groups : Agreement.Span;
}

/** The platform rejects an optional round that is empty, which changes its order of trying. */
function mayRepeatNothing(node: Node): boolean {
  return node.kind === 'repeat' && node.min < node.max && lengthRange(node.body)[0] === 0;
}

/** Whether the first way that backtracking finds to match a given text has the groups that Tcl's rules give. */
function dividesAlike(plan: Plan, alphabet: Alphabet): boolean {
  const endsAlike = (part: Plan): boolean => {
    return (
      fixedLength(part.node) !== undefined || explore(part.node, alphabet, part.preference)?.followsPreference === true
    );
  };
  const isUnambiguous = (): boolean => explore(plan.node, alphabet, 'longest')?.isAmbiguous === false;
  switch (plan.kind) {
    case 'capture':
      return dividesAlike(plan.body, alphabet);
    case 'choice':
      return plan.parts.every((part) => dividesAlike(part, alphabet));
    case 'iteration':
      return ((plan.max === 1 || endsAlike(plan.body)) && dividesAlike(plan.body, alphabet)) || isUnambiguous();
    case 'sequence': {
      // In `x+`, Tcl splits off the last round first, which backtracking does not.
      const { node, parts } = plan;
      const splitsAlike =
        node.kind === 'repeat' ? fixedLength(node.body) !== undefined : parts.slice(0, -1).every(endsAlike);
      return (splitsAlike && parts.every((part) => dividesAlike(part, alphabet))) || isUnambiguous();
    }
    default:
      return true;
  }
}
