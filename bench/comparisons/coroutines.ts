import { createInterpreter } from '../../runtime/interpreter.js';
import { TCLVM, installed, printedNumber } from '../shells.js';
import { type Comparison, liveHeap } from './comparison.js';

const SWITCHING = `
coroutine next apply {{} {while 1 {yield}}}
proc resume {count} {for {set i 0} {$i < $count} {incr i} {next}}
puts [expr {[lindex [time {resume 5000000}] 0] / 5000.0}]`;

const SUSPENDED = 100_000;

export const COROUTINE_COMPARISONS: Comparison[] = [
  {
    name: 'coroutine: resume and yield',
    unit: 'ns',
    against: 'tclsh',
    measure: () => ({
      tclvm: printedNumber(TCLVM, SWITCHING),
      reference: printedNumber(installed('tclsh'), SWITCHING),
    }),
  },
  {
    name: `coroutine: each of ${SUSPENDED} suspended`,
    unit: 'bytes',
    against: 'target',
    measure() {
      const interp = createInterpreter();
      interp.eval('proc count {total} {while 1 {incr total [yield $total]}}');
      const before = liveHeap();
      interp.eval(`for {set i 0} {$i < ${SUSPENDED}} {incr i} {coroutine counter$i count $i}`);
      const each = (liveHeap() - before) / SUSPENDED;
      interp.call(['counter0', 1]);
      return { tclvm: each, reference: 1000 };
    },
  },
];
