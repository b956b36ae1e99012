import { type Shell, TCLVM, printedNumber, tclvm } from '../shells.js';
import type { Comparison } from './comparison.js';

const TURNS = 50_000_000;

const INFIX = 'for {set i 0} {$i < $n} {incr i} {set sum [expr {($sum + $i * 3) % 1000003}]}';
const LOOPS = {
  'prefix operators': 'for {set i 0} {[< $i $n]} {++ i} {set sum [% [+ $sum [* $i 3]] 1000003]}',
  'calc and loop': 'loop i 0 $n {set sum [calc ($sum + $i * 3) % 1000003]}',
};

const TICOL = tclvm('tclvm --dialect ticol', '--dialect', 'ticol', '--no-autoexec');

function nanosecondsPerTurn(shell: Shell, loop: string): number | undefined {
  const script = `proc work {n} {set sum 0; ${loop}; return $sum}
puts [expr {[lindex [time {work ${TURNS}}] 0] * 1000.0 / ${TURNS}}]`;
  return printedNumber(shell, script);
}

function compare(name: string, loop: string, against: string, shell: Shell): Comparison {
  return {
    name: `ticol: a loop with ${name}`,
    unit: 'ns',
    against,
    measure: () => ({ tclvm: nanosecondsPerTurn(TICOL, loop), reference: nanosecondsPerTurn(shell, INFIX) }),
  };
}

export const TICOL_COMPARISONS: Comparison[] = [
  ...Object.entries(LOOPS).map(([name, loop]) => compare(name, loop, 'expr', TICOL)),
  compare('expr', INFIX, 'standard Tcl', TCLVM),
];
