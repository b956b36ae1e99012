import { expect, test } from 'vitest';
import { createInterpreter } from '../../../runtime/interpreter.ts';
import { List } from '../../../vm/values/list.ts';

test.each(['-ascii', '-dictionary', '-integer', '-real'])('a long lsort %s can be interrupted', (mode) => {
  const interp = createInterpreter();
  const items = new List(Array.from({ length: 200_000 }, (_, at) => (at * 7919) % 200_003));
  let polls = 0;
  interp.addPoller(() => polls++);
  interp.call(['lsort', mode, items]);
  expect(polls).toBeGreaterThan(1);
});
