// Finds the generated programs on which shells disagree, and shrinks them.
import { generateProgram, reductions, render } from './programs.mjs';
import { SHELLS, runScripts } from './shells.mjs';

function disagree(results) {
  const [first, ...rest] = Object.values(results);
  return first === undefined || rest.some((result) => result !== first);
}

/** The seeds, of `count` from `first` on, whose programs do not give the same result in all of `shells`. */
export async function differingSeeds(first, count, shells = Object.keys(SHELLS)) {
  const seeds = Array.from({ length: count }, (_item, at) => first + at);
  const results = await runScripts(
    seeds.map((seed) => render(generateProgram(seed))),
    shells,
  );
  return seeds.filter((_seed, at) => disagree(results[at]));
}

/** A smallest part of a seed's program on which the shells still disagree, and their results. */
export async function shrink(seed, shells) {
  let program = generateProgram(seed);
  for (;;) {
    const candidates = [...reductions(program)].sort((a, b) => render(a).length - render(b).length);
    const results = await runScripts([...candidates, program].map(render), shells);
    const found = results.findIndex(disagree);
    if (found < 0 || found === candidates.length) return { script: render(program), results: results.at(-1) };
    program = candidates[found];
  }
}
