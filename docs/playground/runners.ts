/** The two places where a script can run. Each returns what stops it, after which its listener hears no more. */
import { Interp, popoverPackage } from '../../runtime/api/index.js';
import { type Ending, evaluate } from './evaluate.js';
import type { Stream } from './transcript.js';
import type { Report } from './worker.js';

export interface Listener {
  write(stream: Stream, text: string): void;
  /** Output was dropped here. */
  cut(): void;
  /** `isLive` says that the script's views and timers go on. */
  end(ending: Ending, isLive: boolean): void;
}

/** How long a callback, or anything else that cannot pause, may hold up the page. */
const BUSY_LIMIT_MS = 1000;

export function needsPage(source: string): boolean {
  return /\bpopover\b/.test(source);
}

export function runInWorker(source: string, listener: Listener): () => void {
  const worker = new Worker('worker.js', { type: 'module' });
  worker.onmessage = ({ data: { chunks, isCut, ending } }: MessageEvent<Report>) => {
    if (isCut) listener.cut();
    for (const { stream, text } of chunks) listener.write(stream, text);
    if (ending) listener.end(ending, false);
  };
  worker.onerror = ({ message = 'the worker could not be started' }) =>
    listener.end({ milliseconds: 0, failure: { message, trace: message } }, false);
  worker.postMessage(source);
  return () => {
    worker.onmessage = worker.onerror = null;
    worker.terminate();
  };
}

/** A worker has no DOM, so a script with views runs here, in slices. */
export function runInPage(source: string, listener: Listener, page: HTMLElement): () => void {
  let isStopped = false;
  const writer = (stream: Stream) => (text: string) => isStopped || listener.write(stream, text);
  const tcl = new Interp({ stdout: writer('stdout'), stderr: writer('stderr'), limits: { busyMs: BUSY_LIMIT_MS } });
  tcl.provide(popoverPackage({ page }));
  async function run(): Promise<void> {
    const ending = await evaluate(tcl, source);
    if (!isStopped) listener.end(ending, !ending.failure && !ending.hasExited);
    if (isStopped) return;
    // Like wish, it then serves events.
    const { failure } = await evaluate(tcl, 'while 1 {vwait ::tcl::forever}');
    if (!isStopped) listener.end({ ...ending, result: '', failure: failure && { ...failure, line: undefined } }, false);
  }
  void run();
  return () => {
    isStopped = true;
    tcl.dispose();
  };
}
