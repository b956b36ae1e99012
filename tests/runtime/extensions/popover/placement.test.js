import { expect, test } from 'vitest';
import { place } from '../../../../runtime/extensions/popover/placement.ts';

const VIEWPORT = [800, 600];

test.each([
  ['centres on the left', [400, 300, 40, 20], [100, 60], 0, { corner: [291, 280], edge: 0, arrow: 30 }],
  ['centres below', [400, 300, 40, 20], [100, 60], 1, { corner: [370, 329], edge: 1, arrow: 50 }],
  ['flips when only the other side fits', [400, 10, 40, 20], [100, 60], 3, { corner: [370, 39], edge: 1, arrow: 50 }],
  ['slides when neither side fits', [400, 300, 40, 20], [100, 400], 1, { corner: [370, 194], edge: 1, arrow: 50 }],
  ['keeps the arrow on the area', [750, 300, 40, 20], [100, 60], 1, { corner: [694, 329], edge: 1, arrow: 76 }],
  ['keeps the arrow off a corner', [0, 300, 0, 0], [100, 60], 1, { corner: [6, 309], edge: 1, arrow: 18 }],
])('%s', (_, area, size, edge, expected) => {
  expect(place(area, size, edge, VIEWPORT)).toEqual(expected);
});
