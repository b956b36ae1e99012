/**
 * How a match is divided among the parts of a pattern. Each part, from the left, takes the longest or the shortest
 * text that leaves a match for the rest. A run of atoms that neither captures nor mixes preferences is one part.
 */
import { type Node, type Preference, type Repeat, sequence } from '../syntax/tree.js';

interface Summary {
  readonly node: Node;
  readonly preference: Preference;
  /** Whether it has a back-reference, so that its automaton may accept more than it does. */
  readonly refersBack: boolean;
}

export type Plan = Summary &
  (
    | { readonly kind: 'whole' }
    | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Plan[] }
    | { readonly kind: 'capture'; readonly number: number; readonly body: Plan }
    | { readonly kind: 'iteration'; readonly min: number; readonly max: number; readonly body: Plan }
    | { readonly kind: 'backReference'; readonly number: number; readonly min: number; readonly max: number }
  );

function whole(node: Node, preference: Preference): Plan {
  return { kind: 'whole', node, preference, refersBack: false };
}

function compound(kind: 'sequence' | 'choice', node: Node, preference: Preference, parts: readonly Plan[]): Plan {
  return { kind, node, preference, parts, refersBack: parts.some((part) => part.refersBack) };
}

/** Whether a plan can join others that have a `preference`, with no need to divide the text between them. */
function blends(plan: Plan, preference: Preference): boolean {
  return plan.kind === 'whole' && (preference === undefined || (plan.preference ?? preference) === preference);
}

export function planFor(node: Node): Plan {
  switch (node.kind) {
    case 'group': {
      const body = planFor(node.body);
      return {
        kind: 'capture',
        node,
        preference: body.preference,
        refersBack: body.refersBack,
        number: node.number,
        body,
      };
    }
    case 'backReference':
      return {
        kind: node.kind,
        node,
        preference: undefined,
        refersBack: true,
        number: node.group.number,
        min: 1,
        max: 1,
      };
    case 'choice': {
      const parts = node.items.map(planFor);
      const isPlain = parts.every((part) => blends(part, 'longest'));
      return isPlain ? whole(node, 'longest') : compound('choice', node, 'longest', parts);
    }
    case 'sequence':
      return planSequence(node, node.items);
    case 'repeat':
      return planRepeat(node);
    default:
      return whole(node, undefined);
  }
}

function planSequence(node: Node, items: readonly Node[]): Plan {
  const parts: Plan[] = [];
  let run: Node[] = [];
  let preference: Preference;
  const plans = items.map(planFor);
  for (const plan of plans) {
    if (blends(plan, preference)) {
      run.push(plan.node);
      preference ??= plan.preference;
      continue;
    }
    if (run.length > 0) parts.push(whole(sequence(run), preference));
    // `{1,1}` and `{1,1}?` give their preference to the sequence, but their operand still chooses by its own.
    const isOneRound = plan.kind === 'sequence' && plan.node.kind === 'repeat' && plan.node.max === 1;
    parts.push(isOneRound ? plan.parts[0] : plan);
    [run, preference] = [[], undefined];
  }
  if (parts.length === 0) return whole(node, preference);
  if (run.length > 0) parts.push(whole(sequence(run), preference));
  return compound('sequence', node, plans.find((plan) => plan.preference !== undefined)?.preference, parts);
}

function planRepeat(node: Repeat): Plan {
  const { min, max } = node;
  const body = planFor(node.body);
  const preference = node.preference ?? body.preference;
  if (blends(body, preference)) return whole(node, preference);
  if (body.kind === 'backReference') return { ...body, node, preference, min, max };
  if (min === 1 && max === 1) return compound('sequence', node, preference, [body]);
  if (min === 0 || body.refersBack)
    return { kind: 'iteration', node, preference, refersBack: body.refersBack, min, max, body };
  // Only the last round captures, and the rounds before it are one part.
  return compound('sequence', node, preference, [whole({ ...node, min: min - 1, max: max - 1 }, preference), body]);
}
