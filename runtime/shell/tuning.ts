/** Tuning V8 for the shell. None of this is for a process that embeds the library. */
import { readdirSync } from 'node:fs';
import type { Interpreter } from '../../vm/interpreter.js';
import { builtin } from '../node/builtins.js';
import { engineStamp, tuning } from './code-cache/identity.js';

/** In fuel, which counts calls and loop turns: when a script is more than a few commands, and when it is at work. */
const STARTED = 40;
const AT_WORK = Number(process.env.XW ?? 10_000);

/**
 * While a script loads its packages, V8 would optimise what will not run for long enough to repay that, and slow the
 * script meanwhile. This has it wait ten times as long as usual. The flag is that of Node 20's V8.
 */
const PATIENT = '--interrupt-budget=700000';
const USUAL = '--interrupt-budget=67584';
/** With these the optimiser gets through the runtime sooner, which took 7% off programs that run for a few seconds. */
const BRISK = ['--max-inlined-bytecode-size-cumulative=500', '--no-turbo-loop-peeling'];

/** V8 has four threads of its own. With fewer cores than this, they would take turns with the script. */
const ENOUGH_CORES = 5;
/** Enough to leave the script a core. On a busy machine the four together still get as much time as it does. */
const NICENESS = 6;

/** The threads that Node has started with, where the system lists them. */
function helperThreads(): number[] {
  try {
    return process.platform === 'linux'
      ? readdirSync('/proc/self/task')
          .map(Number)
          .filter((id) => id !== process.pid)
      : [];
  } catch {
    return [];
  }
}

function lowerPriority(threads: readonly number[]): void {
  const os = builtin('os');
  if (os.availableParallelism() >= ENOUGH_CORES) return;
  try {
    const priority = Math.min(os.getPriority() + NICENESS, os.constants.priority.PRIORITY_LOW);
    for (const thread of threads) os.setPriority(thread, priority);
  } catch {
    // The system forbids it, and the script only runs more slowly.
  }
}

/** Call before any thread is started, as a child process would inherit its priority. Gives what does the tuning. */
export function prepareTuning(): (interp: Interpreter) => void {
  const threads = helperThreads();
  return (interp) => {
    const atWork = (): void => {
      if (interp.fuelUsed < AT_WORK) return;
      interp.onPoll = undefined;
      lowerPriority(threads);
      setFlags([USUAL, ...(process.env.XF?.split(',') ?? [])]);
    };
    interp.pollWithin(STARTED);
    interp.onPoll = () => {
      interp.onPoll = atWork;
      setFlags([PATIENT, ...BRISK, ...(process.env.XG?.split(',') ?? [])]);
    };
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
