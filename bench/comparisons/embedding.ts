import { Interp } from '../../runtime/api/index.js';
import { installed, printedNumber } from '../shells.js';
import { type Comparison, liveHeap } from './comparison.js';

const INTERPRETERS = 10_000;
const CALLS = 3_000_000;
const AREA = 'expr {$w * $h}';

const CREATING = 'puts [lindex [time {interp create -safe} 1000] 0]';
const CALLING = `
proc area {w h} {${AREA}}
proc repeat {count} {for {set i 0} {$i < $count} {incr i} {area $i 4}}
proc idle {count} {for {set i 0} {$i < $count} {incr i} {}}
puts [expr {([lindex [time {repeat ${CALLS}}] 0] - [lindex [time {idle ${CALLS}}] 0]) * 1000.0 / ${CALLS}}]`;

/** The mean time of `work`, in microseconds. */
function timeEach(count: number, work: (turn: number) => unknown): number {
  const started = performance.now();
  for (let turn = 0; turn < count; turn++) work(turn);
  return ((performance.now() - started) * 1000) / count;
}

/** Leaves an interpreter with the kinds of state that could keep it alive. It is not disposed of. */
function useAndDrop(turn: number): void {
  const tcl = new Interp({ limits: { timeMs: 60_000 } });
  tcl.define('turn', () => turn);
  tcl.eval('proc twice {n} {expr {2 * $n}}; set kept [lrepeat 100 [twice [turn]]]; after 1000 {}; puts $kept');
}

export const EMBEDDING_COMPARISONS: Comparison[] = [
  {
    name: 'embedding: new Interp and one eval',
    unit: 'µs',
    against: 'tclsh',
    measure: () => ({
      tclvm: timeEach(INTERPRETERS, () => new Interp().eval('expr {6 * 7}')),
      reference: printedNumber(installed('tclsh'), CREATING),
    }),
  },
  {
    name: 'embedding: call a compiled function',
    unit: 'ns',
    against: 'tclsh',
    measure() {
      const area = new Interp().compile(['w', 'h'], AREA);
      return {
        tclvm: 1000 * timeEach(CALLS, (turn) => area(turn, 4)),
        reference: printedNumber(installed('tclsh'), CALLING),
      };
    },
  },
  {
    name: `embedding: heap left by each of ${INTERPRETERS} dropped`,
    unit: 'bytes',
    against: 'target',
    measure() {
      timeEach(INTERPRETERS, useAndDrop);
      const before = liveHeap();
      timeEach(INTERPRETERS, useAndDrop);
      return { tclvm: Math.max(liveHeap() - before, 0) / INTERPRETERS, reference: 100 };
    },
  },
];
