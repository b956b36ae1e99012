// usage: npm run fuzz -- [--families NAME,NAME...] [--seed N] [--count N] [--show N] [--shells NAME,NAME...]
// Compares the VM, the JIT and tclsh on generated programs, and prints the first few that differ, shrunk.
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { FAMILIES, differingSeeds, shrink } from './compare.mjs';
import { SHELLS } from './shells.mjs';

/** A process spends its first few thousand programs warming up, so batches are as large as the cores allow. */
const MAX_BATCH = 10_000;

const option = (fallback) => ({ type: 'string', default: String(fallback) });
const { values } = parseArgs({
  options: {
    families: option(Object.keys(FAMILIES)),
    seed: option(1),
    count: option(100_000),
    show: option(3),
    shells: option(Object.keys(SHELLS)),
  },
});
const [first, count, show] = [values.seed, values.count, values.show].map(Number);
const [families, shells] = [values.families, values.shells].map((names) => names.split(','));
const areAll = (names, known) => names.every((name) => Object.hasOwn(known, name));
if (![first, count, show].every(Number.isSafeInteger) || !areAll(families, FAMILIES) || !areAll(shells, SHELLS)) {
  console.error('--seed, --count and --show take integers');
  console.error(`--families takes some of ${Object.keys(FAMILIES)}, and --shells some of ${Object.keys(SHELLS)}`);
  process.exit(2);
}

// One more batch than the cores can run is kept ready, so that none of them waits.
const running = Math.ceil(availableParallelism() / shells.length);
const batchSize = Math.min(MAX_BATCH, Math.ceil(count / running));

async function findDiffering(family) {
  const differing = [];
  let [started, finished] = [0, 0];
  async function runBatches() {
    while (started < count) {
      const size = Math.min(batchSize, count - started);
      started += size;
      differing.push(...(await differingSeeds(family, first + started - size, size, shells)));
      console.error(`${family}: ${(finished += size)} programs, ${differing.length} differ`);
    }
  }
  await Promise.all(Array.from({ length: running + 1 }, runBatches));
  return differing.sort((a, b) => a - b);
}

for (const family of families) {
  const differing = await findDiffering(family);
  for (const seed of differing.slice(0, show)) {
    const { script, results } = await shrink(family, seed, shells);
    console.log(`\n# ${family}, seed ${seed}${script}`);
    for (const [shell, result] of Object.entries(results)) console.log(`# ${shell}: ${result}`);
  }
  if (differing.length > 0) {
    console.log(`seeds that differ: ${differing.join(' ')}`);
    process.exitCode = 1;
  }
  console.log(`${family}: ${count} programs from seed ${first} on ${shells.join(', ')}: ${differing.length} differ`);
}
