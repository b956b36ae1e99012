/** Tuning V8 for the shell. None of this is for a process that embeds the library. */
import { readdirSync } from 'node:fs';
import type { Interpreter } from '../../vm/interpreter.js';
import { builtin } from '../node/builtins.js';
import { engineStamp, tuning } from './code-cache/identity.js';

/**
 * In fuel, which counts calls and loop turns: when a script is more than a few commands; and when it is at work, if no
 * body has become hot by then.
 */
const STARTED = 60;
const AT_WORK = 10_000;

/** With these the optimiser gets through the runtime sooner, which took 7% off programs that run for a few seconds. */
const BRISK = ['--max-inlined-bytecode-size-cumulative=500', '--no-turbo-loop-peeling'];

/** The flags that say how long V8 waits before it optimises a function, with their defaults. */
type Waits = Readonly<Record<string, number>>;

/** By Node's major version, as V8's flags come and go. */
const WAITS: Readonly<Record<string, Waits | undefined>> = {
  20: { 'interrupt-budget': 67_584 },
  22: { 'invocation-count-for-turbofan': 3000 },
  24: { 'invocation-count-for-turbofan': 3000, 'invocation-count-for-maglev': 400 },
};

/**
 * While a script loads its packages, V8 would optimise what will not run for long enough to repay that, and slow the
 * script by a quarter meanwhile. So at first it waits this many times as long.
 */
const PATIENCE = 10;

/** V8 has four threads of its own. With fewer cores than this, they would take turns with the script. */
const ENOUGH_CORES = 5;
/** Enough to leave the script a core. On a busy machine the four together still get as much time as it does. */
const NICENESS = 6;

/** Node starts V8's threads and their scheduler before any other. */
const FIRST_THREADS = 5;

function helperThreads(): number[] {
  const threads = readdirSync('/proc/self/task').map(Number);
  return threads
    .filter((id) => id > process.pid)
    .sort((a, b) => a - b)
    .slice(0, FIRST_THREADS);
}

/** A thread of the script's own keeps its priority, since a child process would inherit that. */
function lowerPriority(): void {
  const os = builtin('os');
  if (process.platform !== 'linux' || os.availableParallelism() >= ENOUGH_CORES) return;
  try {
    const priority = Math.min(os.getPriority() + NICENESS, os.constants.priority.PRIORITY_LOW);
    for (const thread of helperThreads()) os.setPriority(thread, priority);
  } catch {
    // The system forbids it, and the script only runs more slowly.
  }
}

/** Has V8 tuned as the interpreter's script gets under way. */
export function tune(interp: Interpreter): void {
  const waits = WAITS[parseInt(process.versions.node)] ?? {};
  const waiting = (factor: number): string[] =>
    Object.entries(waits).map(([flag, usual]) => `--${flag}=${factor * usual}`);
  interp.pollWithin(STARTED);
  let isStarted = false;
  interp.onProgress = (isHot) => {
    if (!isStarted) setFlags([...waiting(PATIENCE), ...BRISK]);
    isStarted = true;
    if (!isHot && interp.fuelUsed < AT_WORK) return;
    interp.onProgress = undefined;
    lowerPriority();
    setFlags(waiting(1));
  };
}

/**
 * Flags hold for the whole process. Parts that load afterwards keep their code
 * caches, so a flag may govern the heap or the optimisers, but not parsing or bytecode.
 */
function setFlags(flags: readonly string[]): void {
  tuning.tclvmStampAtStart ??= engineStamp();
  for (const flag of flags) builtin('v8').setFlagsFromString(flag);
}
