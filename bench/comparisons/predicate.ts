import { type Shell, TCLVM, installed, printedNumber } from '../shells.js';
import type { Comparison } from './comparison.js';

const RUNS = 3;

/** Prints the milliseconds of one pass, the first in its process. `test` is a condition on `$row`. */
function filterScript(setUp: string, test: string): string {
  return `
proc filter {rows} {
    ${setUp}
    foreach row $rows {
        if {${test}} {lappend kept $row}
    }
    return $kept
}
for {set i 0} {$i < 100000} {incr i} {
    set kind [lindex {lamp desk chair} [expr {$i % 3}]]
    lappend rows [dict create id $i kind $kind price [expr {$i % 50}] stock [expr {$i % 7}]]
}
set microseconds [lindex [time {set kept [filter $rows]}] 0]
if {[llength $kept] != 45713} {error "kept [llength $kept] rows"}
puts [expr {$microseconds / 1000.0}]`;
}

const WITH_PREDICATE = filterScript(
  `package require predicate; set wanted [predicate create {price >= 10 AND stock > 0 AND kind != 'desk'}]`,
  '[predicate eval $wanted $row]',
);
const WITH_EXPR = filterScript(
  '',
  '[dict get $row price] >= 10 && [dict get $row stock] > 0 && [dict get $row kind] ne "desk"',
);

function bestTime(shell: Shell | undefined, script: string): number | undefined {
  return shell && Math.min(...Array.from({ length: RUNS }, () => printedNumber(shell, script) ?? NaN));
}

export const PREDICATE_COMPARISONS: Comparison[] = [
  {
    name: 'predicate: filter 100,000 dicts by three clauses',
    unit: 'ms',
    against: 'tclsh with expr',
    measure: () => ({ tclvm: bestTime(TCLVM, WITH_PREDICATE), reference: bestTime(installed('tclsh'), WITH_EXPR) }),
  },
];
