/** Embedding beside other sandboxed engines for JavaScript, each job in a process of its own. */
import { execFileSync } from 'node:child_process';
import { buildSync } from 'esbuild';
import { ENVIRONMENT } from '../shells.js';
import { JOBS, MILLISECONDS_IN } from './jobs.js';
import type { EngineName } from './process.js';

const ENGINES: readonly EngineName[] = ['tclvm', 'quickjs-emscripten', 'wasmoon'];
const PROGRAM = 'build/bench-engine.mjs';

export const JOB_NAMES: readonly string[] = Object.keys(JOBS);

export interface EngineResult {
  readonly name: string;
  readonly unit: string;
  /** Each engine's time, by its name. */
  readonly engines: Readonly<Record<string, number>>;
}

/** Takes each engine's best time over interleaved runs. A wrong answer throws. */
export function measureEngines(name: string, runs: number): EngineResult {
  const entryPoints = ['bench/engines/process.ts'];
  buildSync({ entryPoints, outfile: PROGRAM, bundle: true, packages: 'external', platform: 'node', format: 'esm' });
  const time = (engine: EngineName): number =>
    Number(execFileSync(process.execPath, [PROGRAM, engine, name], { env: ENVIRONMENT, encoding: 'utf8' }));
  const rounds = Array.from({ length: runs }, () => ENGINES.map(time));
  const { unit } = JOBS[name];
  const best = (at: number): number => Math.min(...rounds.map((round) => round[at])) / MILLISECONDS_IN[unit];
  return { name, unit, engines: Object.fromEntries(ENGINES.map((engine, at) => [engine, best(at)])) };
}
