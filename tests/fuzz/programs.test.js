import { expect, test } from 'vitest';
import { differingSeeds } from './compare.mjs';

test('generated programs give the same result on every tier, and on tclsh if it is installed', async () => {
  expect(await differingSeeds(1, 300)).toEqual([]);
});
