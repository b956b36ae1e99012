# A proc without a frame changes its locals in place only while nothing else holds them.
proc copies {l} {lappend l a; set m $l; lappend l b; lappend l $l; lset l 0 c; list $m $l}
proc callsCopies {} {set l {x y}; for {set i 0} {$i < 500} {incr i} {set result [copies $l]}; list $l $result}
callsCopies
#=> {x y} {{x y a} {c y a b {x y a b}}}

# Text that it built, and then parsed, shares its list with equal texts.
proc parses {} {append s [string repeat {a } 60]; llength $s; lappend s b; llength $s}
proc callsParses {} {for {set i 0} {$i < 500} {incr i} {set result [parses]}; set result}
callsParses
#=> 61

# An empty index gives the whole list away.
proc whole {index} {lappend l a b; set m [lindex $l $index]; lappend l c; list $m $l}
proc callsWhole {} {for {set i 0} {$i < 500} {incr i} {set result [list [whole 0] [whole {}]]}; set result}
callsWhole
#=> {a {a b c}} {{a b} {a b c}}

# Its locals are whole when it has to go on with a frame.
proc stumbles {n} {lappend l 1; set d 0.5; append d $n; dict set e k $l; lappend l [expr {$n + 1}]; lset l 0 $d; list $l $e}
proc callsStumbles {} {for {set i 0} {$i < 500} {incr i} {stumbles 1}; list [stumbles 2.5] [catch {stumbles x}]}
callsStumbles
#=> {{0.52.5 3.5} {k 1}} 1

# A lower recursion limit holds for compiled code that is already running.
proc depth {n} {if {$n > 0} {depth [expr {$n - 1}]}}
proc lowers {} {for {set i 0} {$i < 500} {incr i} {if {$i == 499} {interp recursionlimit {} 50}; depth 100}}
list [catch lowers message] $message [interp recursionlimit {} 1000]
#=> 1 {too many nested evaluations (infinite loop?)} 1000
