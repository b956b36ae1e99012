// usage: npm run fuzz -- [--seed N] [--count N] [--show N] [--shells NAME,NAME...]
// Compares the VM, the JIT and tclsh on generated programs, and prints the first few that differ, shrunk.
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { differingSeeds, shrink } from './compare.mjs';
import { SHELLS } from './shells.mjs';

/** A process spends its first few thousand programs warming up, so batches are as large as the cores allow. */
const MAX_BATCH = 10_000;

const option = (fallback) => ({ type: 'string', default: String(fallback) });
const { values } = parseArgs({
  options: { seed: option(1), count: option(100_000), show: option(3), shells: option(Object.keys(SHELLS)) },
});
const [first, count, show] = [values.seed, values.count, values.show].map(Number);
const shells = values.shells.split(',');
if (![first, count, show].every(Number.isSafeInteger) || !shells.every((shell) => Object.hasOwn(SHELLS, shell))) {
  console.error(`--seed, --count and --show take integers, and --shells some of ${Object.keys(SHELLS)}`);
  process.exit(2);
}

// One more batch than the cores can run is kept ready, so that none of them waits.
const running = Math.ceil(availableParallelism() / shells.length);
const batchSize = Math.min(MAX_BATCH, Math.ceil(count / running));
const differing = [];
let [started, finished] = [0, 0];

async function runBatches() {
  while (started < count) {
    const size = Math.min(batchSize, count - started);
    started += size;
    differing.push(...(await differingSeeds(first + started - size, size, shells)));
    console.error(`${(finished += size)} programs, ${differing.length} differ`);
  }
}

await Promise.all(Array.from({ length: running + 1 }, runBatches));
differing.sort((a, b) => a - b);
for (const seed of differing.slice(0, show)) {
  const { script, results } = await shrink(seed, shells);
  console.log(`\n# seed ${seed}${script}`);
  for (const [shell, result] of Object.entries(results)) console.log(`# ${shell}: ${result}`);
}
if (differing.length > 0) console.log(`seeds that differ: ${differing.join(' ')}`);
console.log(`${count} programs from seed ${first} on ${shells.join(', ')}: ${differing.length} differ`);
process.exitCode = differing.length === 0 ? 0 : 1;
