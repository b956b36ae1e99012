/** `regexp -about`. */
import { List } from '../../vm/values/list.js';
import { Action, Nfa } from './automaton/nfa.js';
import { SIDES, Side } from './automaton/sides.js';
import type { Pattern } from './pattern.js';
import { NEWLINE, type Range, WORD } from './syntax/classes.js';
import { TRAITS } from './syntax/tree.js';

export function describePattern(pattern: Pattern): List {
  const traits = new Set(pattern.syntax.traits);
  const nfa = new Nfa(pattern.syntax.root);
  const matchesEmpty = SIDES.some((before) =>
    SIDES.some((after) => nfa.walk([nfa.start], { before, after, satisfies: () => false }).includes(nfa.accept)),
  );
  if (matchesEmpty) traits.add('EMPTYMATCH');
  else if (!canMatch(nfa)) traits.add('IMPOSSIBLE');
  if (pattern.automaton.plan.preference === 'shortest') traits.add('SHORTEST');
  const names = TRAITS.filter((trait) => traits.has(trait)).map((trait) => `REG_U${trait}`);
  return new List([pattern.groupCount, new List(names)]);
}

/** Whether any text leads to acceptance, if every lookahead holds. */
function canMatch(nfa: Nfa): boolean {
  const seen = new Map(SIDES.map((side) => [`${nfa.start.id} ${side}`, { step: nfa.start, before: side }]));
  for (const { step, before } of seen.values()) {
    for (const after of SIDES) {
      for (const { action, set, next } of nfa.walk([step], { before, after, satisfies: () => true })) {
        if (action === Action.Accept) return true;
        const key = `${next.id} ${after}`;
        if (!seen.has(key) && set?.ranges().some((range) => shows(range, after)))
          seen.set(key, { step: next, before: after });
      }
    }
  }
  return false;
}

/** Whether some character of a range looks like `side` to a constraint. */
function shows([first, last]: Range, side: Side): boolean {
  switch (side) {
    case Side.Newline:
      return first <= NEWLINE && NEWLINE <= last;
    case Side.Word:
      return WORD.ranges().some((word) => word[0] <= last && first <= word[1]);
    case Side.Other:
      return (
        (first !== NEWLINE || last !== NEWLINE) && !WORD.ranges().some((word) => word[0] <= first && last <= word[1])
      );
    default:
      return false;
  }
}
