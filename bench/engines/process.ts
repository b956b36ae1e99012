/** The program that does one job on one engine, and prints its time. */
import type { Engine } from './engine.js';
import { JOBS } from './jobs.js';
import { quickjs } from './quickjs.js';
import { tclvm } from './tclvm.js';
import { wasmoon } from './wasmoon.js';

const ENGINES = { tclvm, 'quickjs-emscripten': quickjs, wasmoon } satisfies Record<string, Engine>;

export type EngineName = keyof typeof ENGINES;

const [engine, job] = process.argv.slice(2);
console.log(await JOBS[job].measure(ENGINES[engine as EngineName]));
