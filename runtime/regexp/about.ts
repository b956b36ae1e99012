/** `regexp -about`. */
import { List } from '../../vm/values/list.js';
import { Nfa, consume } from './automaton/nfa.js';
import { SIDES, Side } from './automaton/sides.js';
import type { Pattern } from './pattern.js';
import { TRAITS } from './syntax/tree.js';

export function describePattern(pattern: Pattern): List {
  const traits = new Set(pattern.syntax.traits);
  const nfa = new Nfa(pattern.syntax.root);
  const matchesEmpty = SIDES.some((before) =>
    SIDES.some((after) => nfa.walk([nfa.start], { before, after, satisfies: () => false }).includes(nfa.accept)),
  );
  if (matchesEmpty) traits.add('EMPTYMATCH');
  else if (!canMatch(nfa, pattern)) traits.add('IMPOSSIBLE');
  if (pattern.automaton.plan.preference === 'shortest') traits.add('SHORTEST');
  const names = TRAITS.filter((trait) => traits.has(trait)).map((trait) => `REG_U${trait}`);
  return new List([pattern.groupCount, new List(names)]);
}

/** Whether any text leads to acceptance, if every lookahead holds. */
function canMatch(nfa: Nfa, pattern: Pattern): boolean {
  const { sides, examples } = pattern.automaton.alphabet.complete();
  const seen = new Map(SIDES.map((side) => [`${nfa.start.id} ${side}`, { step: nfa.start, before: side }]));
  for (const { step, before } of seen.values()) {
    for (const [symbol, after] of sides.entries()) {
      const reached = nfa.walk([step], { before, after, satisfies: () => true });
      if (reached.includes(nfa.accept)) return true;
      if (after >= Side.Edge) continue;
      for (const next of consume(reached, examples[symbol]))
        seen.set(`${next.id} ${after}`, { step: next, before: after });
    }
  }
  return false;
}
