/** Knowing which host function the running JavaScript was called from. */
import type { Interpreter } from '../../vm/interpreter.js';
import type { Call } from './call.js';
import type { Turns } from './turns.js';

/** One run of a host function under an asynchronous call. */
export interface Visit {
  readonly interp: Interpreter;
  readonly call: Call;
  /** The visit that was being served, in any interpreter, when this one began. */
  readonly outer: Visit | undefined;
  /** For calls back in. Set only while the script is suspended, waiting for the function. */
  turns: Turns | undefined;
}

/** Tells which visit the running JavaScript serves. */
interface VisitTracker {
  current(): Visit | undefined;
  run<Result>(visit: Visit, work: () => Result): Result;
  /** Told when an interpreter starts (1) or ends (-1) having asynchronous calls. */
  use?(change: 1 | -1): void;
}

let visiting: Visit | undefined;

/** This one knows only until the function first awaits. Node has one that follows promises. */
export let tracker: VisitTracker = {
  current: () => visiting,
  run(visit, work) {
    const outer = visiting;
    visiting = visit;
    try {
      return work();
    } finally {
      visiting = outer;
    }
  },
};

export function trackVisitsWith(better: VisitTracker): void {
  tracker = better;
}
