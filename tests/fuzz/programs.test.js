import { expect, test } from 'vitest';
import { differingSeeds } from './compare.mjs';

test.for([
  ['values', 300],
  ['names', 150],
  ['scripts', 300],
])('programs about %s give the same result on every tier, and on tclsh if it is installed', async ([family, count]) => {
  expect(await differingSeeds(family, 1, count)).toEqual([]);
});
