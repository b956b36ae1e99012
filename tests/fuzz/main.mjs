// usage: npm run fuzz -- [--seed N] [--count N] [--show N]
// Compares the VM, the JIT and tclsh on generated programs, and prints the first few that differ, shrunk.
import { parseArgs } from 'node:util';
import { SHELLS, differingSeeds, shrink } from './compare.mjs';

const BATCH = 1000;
const number = (fallback) => ({ type: 'string', default: String(fallback) });
const { values } = parseArgs({ options: { seed: number(1), count: number(100_000), show: number(3) } });
const [first, count, show] = [values.seed, values.count, values.show].map(Number);

const differing = [];
for (let done = 0; done < count; done += BATCH) {
  for (const seed of await differingSeeds(first + done, Math.min(BATCH, count - done))) {
    if (differing.push(seed) > show) continue;
    const { script, results } = await shrink(seed);
    console.log(`\n# seed ${seed}${script}`);
    for (const [shell, result] of Object.entries(results)) console.log(`# ${shell}: ${result}`);
  }
  console.error(`${Math.min(done + BATCH, count)} programs, ${differing.length} differ`);
}
if (differing.length > 0) console.log(`seeds that differ: ${differing.join(' ')}`);
console.log(`${count} programs from seed ${first} on ${Object.keys(SHELLS).join(', ')}: ${differing.length} differ`);
process.exitCode = differing.length === 0 ? 0 : 1;
