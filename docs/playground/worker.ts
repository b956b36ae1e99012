/** Runs one script, off the page's thread. */
import { Interp } from '../../runtime/api/index.js';
import { type Ending, evaluate } from './evaluate.js';
import { type Chunk, type Stream, Transcript } from './transcript.js';

export interface Report {
  readonly chunks: readonly Chunk[];
  /** Whether output was dropped before these chunks. */
  readonly isCut: boolean;
  readonly ending?: Ending;
}

/** Output is sent as it is written, up to this many times in a period. The rest waits for the period's end. */
const REPORTS_PER_PERIOD = 200;
const PERIOD_MS = 100;

let unsent = new Transcript();
let periodEnd = 0;
let reports = 0;

function report(ending?: Ending): void {
  postMessage({ chunks: unsent.chunks, isCut: unsent.isCut, ending } satisfies Report);
  unsent = new Transcript();
}

function write(stream: Stream, text: string): void {
  unsent.add(stream, text);
  const now = performance.now();
  if (now >= periodEnd) [periodEnd, reports] = [now + PERIOD_MS, 0];
  if (reports++ < REPORTS_PER_PERIOD) report();
}

addEventListener('message', async ({ data: source }: MessageEvent<string>) => {
  const tcl = new Interp({ stdout: (text) => write('stdout', text), stderr: (text) => write('stderr', text) });
  setInterval(() => unsent.chunks.length > 0 && report(), PERIOD_MS);
  report(await evaluate(tcl, source));
});
