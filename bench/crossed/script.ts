/** The Tcl that times one cell of the crossed table. */
import { KINDS } from './ways.js';

/** What a cell's script prints for one size. */
export interface Sample {
  /** For one step, in the fastest round. */
  readonly microseconds: number;
  /** Checksums of what the first 4, 8, 16... steps read, and of the final value if the round got that far. */
  readonly checksums: readonly string[];
}

/** `sample` repeats rounds for the time allowed. A round that overruns it stops early, so a slow step stalls nothing. */
export const SAMPLER = `
proc checksum {text} {zlib crc32 [encoding convertto utf-8 $text]}
proc sample {round n allowed} {
    set deadline [expr {[clock microseconds] + $allowed}]
    set best Inf
    while 1 {
        lassign [$round $n $allowed] microseconds seen contents
        set best [expr {min($best, double($microseconds) / [llength $seen])}]
        if {[clock microseconds] > $deadline} break
    }
    for {set steps 4} {$steps <= [llength $seen]} {incr steps $steps} {
        lappend checksums [checksum [lrange $seen 0 $steps-1]]
    }
    if {[llength $seen] == $n} {lappend checksums [checksum $seen] [checksum $contents]}
    puts "$round $n $best $checksums"
}
`;

/** Defines the proc for a round of the cell `kind/change/read`, which has the same name. */
export function roundOf(cell: string): string {
  const [kind, change, read] = cell.split('/');
  const { start, contents, changes, reads } = KINDS[kind];
  return `
proc ${cell} {n allowed} {
    ${start}
    set i 0
    set started [clock microseconds]
    for {set stop 4} {$i < $n} {set stop [expr {min(2 * $stop, $n)}]} {
        for {} {$i < $stop} {incr i} {
            set at [expr {$i * 7919 % $n}]
            ${changes[change]}
            lappend seen [${reads[read]}]
        }
        set microseconds [expr {[clock microseconds] - $started}]
        if {2 * $microseconds > $allowed} break
    }
    list $microseconds $seen [expr {$i == $n ? ${contents} : ""}]
}
`;
}

/** The fastest sample of a cell at a size, if the script printed any. */
export function findSample(output: string, cell: string, size: number): Sample | undefined {
  return output
    .split('\n')
    .filter((line) => line.startsWith(`${cell} ${size} `))
    .map((line) => line.split(' ').slice(2))
    .map(([microseconds, ...checksums]) => ({ microseconds: Number(microseconds), checksums }))
    .sort((a, b) => a.microseconds - b.microseconds)
    .at(0);
}
