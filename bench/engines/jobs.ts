/** The jobs that every engine does. Each is the first thing in its process, and checks its answers. */
import { strictEqual, throws } from 'node:assert';
import type { Engine, Instance, Limits, Tariff } from './engine.js';

export const MILLISECONDS_IN = { ms: 1, µs: 1e-3, ns: 1e-6 };

export interface Job {
  readonly unit: keyof typeof MILLISECONDS_IN;
  /** Gives milliseconds. */
  measure(engine: Engine): Promise<number>;
}

const HOST_CALLS = 200_000;
const LIMITS: Limits = { timeMs: 60_000, memoryBytes: 64e6 };

async function start(engine: Engine, limits?: Limits): Promise<Instance> {
  return (await engine.load())(limits);
}

/** The mean time of `work` over the turns from `first` on. */
function timeEach(
  first: number,
  count: number,
  work: (turn: number) => number,
  answer: (turn: number) => number,
): number {
  const results = new Float64Array(count);
  const started = performance.now();
  for (let at = 0; at < count; at++) results[at] = work(first + at);
  const elapsed = performance.now() - started;
  results.forEach((result, at) => strictEqual(result, answer(first + at)));
  return elapsed / count;
}

/** The same, after as many turns again to warm V8. */
function timeWarm(count: number, work: (turn: number) => number, answer: (turn: number) => number): number {
  timeEach(0, count, work, answer);
  return timeEach(count, count, work, answer);
}

/** The 20 functions of a 200-line script. No two turns share the text of any. */
function tariffs(turn: number): Tariff[] {
  return Array.from({ length: 20 }, (_item, at) => ({ name: `tariff${at}`, threshold: at % 9, rate: turn * 20 + at }));
}

function tariff({ name, threshold, rate }: Tariff): number {
  let total = 0;
  for (let unit = 0; unit < 12; unit++) total += unit > threshold ? unit * rate : 1;
  return total + `${name}:${total}`.length;
}

const charges = (turn: number): number => tariffs(turn).reduce((sum, each) => sum + tariff(each), 0);

function texts(count: number, make: (turn: number) => string): string[] {
  // Splitting gives flat strings, as reading a file would, so that no engine is charged for flattening them.
  return Array.from({ length: count }, (_item, turn) => make(turn))
    .join('\f')
    .split('\f');
}

export const JOBS: Readonly<Record<string, Job>> = {
  import: {
    unit: 'ms',
    async measure(engine) {
      const started = performance.now();
      const create = await engine.load();
      const elapsed = performance.now() - started;
      strictEqual((await create()).evaluate(engine.language.first), 42);
      return elapsed;
    },
  },
  'first instance and eval': {
    unit: 'ms',
    async measure(engine) {
      const create = await engine.load();
      const started = performance.now();
      const result = (await create()).evaluate(engine.language.first);
      const elapsed = performance.now() - started;
      strictEqual(result, 42);
      return elapsed;
    },
  },
  'a fresh one-line rule': {
    unit: 'µs',
    async measure(engine) {
      const instance = await start(engine);
      instance.set('price', 5000);
      instance.set('quantity', 6);
      const rules = texts(40_000, engine.language.rule);
      return timeWarm(
        rules.length / 2,
        (turn) => instance.evaluate(rules[turn]),
        (turn) => Math.max(30_000 - turn, 0),
      );
    },
  },
  'a fresh 200-line script, cold': {
    unit: 'ms',
    async measure(engine) {
      const instance = await start(engine);
      const scripts = texts(1, (turn) => engine.language.tariffs(tariffs(turn)));
      return timeEach(0, 1, (turn) => instance.evaluate(scripts[turn]), charges);
    },
  },
  'a fresh 200-line script, warm': {
    unit: 'ms',
    async measure(engine) {
      const instance = await start(engine);
      const scripts = texts(600, (turn) => engine.language.tariffs(tariffs(turn)));
      return timeWarm(scripts.length / 2, (turn) => instance.evaluate(scripts[turn]), charges);
    },
  },
  'a call of a compiled function': {
    unit: 'ns',
    async measure(engine) {
      const area = (await start(engine)).compileArea();
      return timeWarm(
        200_000,
        (turn) => area(turn, 4),
        (turn) => turn * 4,
      );
    },
  },
  'a call of a host function': {
    unit: 'ns',
    async measure(engine) {
      const instance = await start(engine);
      instance.define('host', (number) => number % 10);
      const script = engine.language.hostCalls(HOST_CALLS);
      return (
        timeWarm(
          1,
          () => instance.evaluate(script),
          () => HOST_CALLS * 4.5,
        ) / HOST_CALLS
      );
    },
  },
  'recursion with limits on': {
    unit: 'ms',
    async measure(engine) {
      const create = await engine.load();
      const instance = await create(LIMITS);
      const elapsed = timeEach(
        0,
        1,
        () => instance.evaluate(engine.language.fibonacci(30)),
        () => 832_040,
      );
      const hurried = await create({ ...LIMITS, timeMs: 20 });
      throws(() => hurried.evaluate(engine.language.endless), /time limit|interrupted|timeout/);
      return elapsed;
    },
  },
};
