import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Job, Timers } from '../../../runtime/events/timers.js';

test('timers come out by time and then by age, whichever are cancelled', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(9), fc.boolean()), { maxLength: 60, size: 'max' }), (plans) => {
      const timers = new Timers();
      const jobs = plans.map(([time], serial) => new Job(serial, time));
      for (const job of jobs) timers.add(job);
      for (const job of jobs) if (plans[job.serial][1]) timers.remove(job);
      const order = [];
      for (let job; (job = timers.first); timers.remove(job)) order.push(job);
      expect(order).toEqual(jobs.filter((job) => !plans[job.serial][1]).sort((one, other) => one.time - other.time));
    }),
  );
});
