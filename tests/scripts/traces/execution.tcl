proc note args {lappend ::log $args; lindex $args end-1}
proc double {n} {return [expr {2 * $n}]}
set log {}
trace add execution double {enter leave} {note older}
trace add execution double {enter leave} {note newer}
list [double 4] $log
#=> 8 {{newer {double 4} enter} {older {double 4} enter} {older {double 4} 0 8 leave} {newer {double 4} 0 8 leave}}

# Steps include the commands that are otherwise inlined.
proc steps {} {set n 1; if {$n} {incr n}}
steps
set log {}
trace add execution steps {enterstep leavestep} note
list [steps] $log
#=> 2 {{{set n 1} enterstep} {{set n 1} 0 1 leavestep} {{if {$n} {incr n}} enterstep} {{incr n} enterstep} {{incr n} 0 2 leavestep} {{if {$n} {incr n}} 0 2 leavestep}}

set log {}
trace remove execution steps {enterstep leavestep} note
list [steps] $log
#=> 2 {}

# A trace on a built-in takes effect in a loop that is already running.
set log {}
apply {{} {foreach i {1 2} {lreverse [list $i x]; trace add execution lreverse enter note}}}
foreach i {1 2} {trace remove execution lreverse enter note}
set log
#=> {{lreverse {2 x}} enter}

proc refused {} {set ::ran 1}
trace add execution refused enter {error no ;#}
list [catch refused message] $message [info exists ran]
#=> 1 no 0

# A coroutine can yield through a traced command.
proc pausing {} {yield a; return b}
set log {}
trace add execution pausing leave note
list [coroutine paused pausing] [paused] $log
#=> a b {{pausing 0 b leave}}
