import { type Shell, TCLVM, installed, printedNumber } from '../shells.js';
import type { Comparison } from './comparison.js';

const PROCESSES = 3;

/** Prints the milliseconds of the best of as many passes as its argument says. `test` is a condition on `$row`. */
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
for {set pass 0} {$pass < [lindex $argv 0]} {incr pass} {
    lappend microseconds [lindex [time {set kept [filter $rows]}] 0]
    if {[llength $kept] != 45713} {error "kept [llength $kept] rows"}
}
puts [expr {[tcl::mathfunc::min {*}$microseconds] / 1000.0}]`;
}

const WITH_PREDICATE = filterScript(
  `package require predicate; set wanted [predicate create {price >= 10 AND stock > 0 AND kind != 'desk'}]`,
  '[predicate eval $wanted $row]',
);
const WITH_EXPR = filterScript(
  '',
  '[dict get $row price] >= 10 && [dict get $row stock] > 0 && [dict get $row kind] ne "desk"',
);

function bestTime(shell: Shell | undefined, script: string, passes: number): number | undefined {
  const times = Array.from({ length: PROCESSES }, () => printedNumber(shell, script, [String(passes)]) ?? NaN);
  return shell && Math.min(...times);
}

function filtering(which: string, passes: number): Comparison {
  return {
    name: `predicate: filter 100,000 dicts, ${which}`,
    unit: 'ms',
    against: 'tclsh with expr',
    measure: () => ({
      tclvm: bestTime(TCLVM, WITH_PREDICATE, passes),
      reference: bestTime(installed('tclsh'), WITH_EXPR, passes),
    }),
  };
}

/** The first pass includes loading the package and warming up the JavaScript engine. */
export const PREDICATE_COMPARISONS: Comparison[] = [filtering('first pass', 1), filtering('best of 10 passes', 10)];
