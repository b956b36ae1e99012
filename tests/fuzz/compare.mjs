// Finds the generated programs on which shells disagree, and shrinks them.
import * as names from './names/programs.mjs';
import * as scripts from './scripts/programs.mjs';
import { SHELLS, runScripts } from './shells.mjs';
import { reductions, render } from './tree.mjs';
import * as values from './values/programs.mjs';

export const FAMILIES = { values, names, scripts };

/** What follows a vertical tab in a result is compared between our tiers, but not with tclsh. */
function disagree(results) {
  const all = Object.values(results);
  if (all.includes(undefined)) return true;
  const ours = Object.keys(results).flatMap((shell) => (shell === 'tclsh' ? [] : [results[shell]]));
  return new Set(ours).size > 1 || new Set(all.map((result) => result.split('\v')[0])).size > 1;
}

/** The seeds, of `count` from `first` on, whose programs do not give the same result in all of `shells`. */
export async function differingSeeds(family, first, count, shells = Object.keys(SHELLS)) {
  const seeds = Array.from({ length: count }, (_item, at) => first + at);
  const results = await runScripts(
    seeds.map((seed) => render(FAMILIES[family].generateProgram(seed))),
    shells,
  );
  return seeds.filter((_seed, at) => disagree(results[at]));
}

/** A smallest part of a seed's program on which the shells still disagree, and their results. */
export async function shrink(family, seed, shells) {
  let program = FAMILIES[family].generateProgram(seed);
  for (;;) {
    const candidates = [...reductions(program)].sort((a, b) => render(a).length - render(b).length);
    const results = await runScripts([...candidates, program].map(render), shells);
    const found = results.findIndex(disagree);
    if (found < 0 || found === candidates.length) return { script: render(program), results: results.at(-1) };
    program = candidates[found];
  }
}
