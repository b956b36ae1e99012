# A limit cannot be caught inside the child, and is an ordinary error outside.
interp create child
child limit commands -value [expr {[child eval info cmdcount] + 500}]
list [catch {child eval {while 1 {catch {incr n; list a}}}} message] $message $errorCode
#=> 1 {command count limit exceeded} {TCL LIMIT COMMANDS}

# It holds until it is lifted.
list [catch {child eval {pid}}] [child limit commands -value {}] [child eval {expr {$n > 10}}]
#=> 1 {} 1

# A callback can move the limit.
proc extend {} {if {[incr ::calls] < 3} {child limit commands -value [expr {[child limit commands -value] + 100}]}}
child limit commands -value [expr {[child eval info cmdcount] + 100}] -command extend
list [catch {child eval {while 1 {incr n}}}] $calls
#=> 1 3

# A time limit stops a loop, a wait, and the child's own children.
proc limited script {
    set child [interp create]
    set end [expr {[clock milliseconds] + 100}]
    $child limit time -seconds [expr {$end / 1000}] -milliseconds [expr {$end % 1000}]
    catch {$child eval $script} message
    interp delete $child
    return $message
}
lmap script {{while 1 {}} {after 30000} {vwait never} {interp create inner; inner eval {while 1 {catch {}}}}} {limited $script}
#=> {time limit exceeded} {time limit exceeded} {limit exceeded} {time limit exceeded}

interp create other
other limit time -seconds 2000000000 -milliseconds 2500 -granularity 3
other limit time
#=> -command {} -granularity 3 -milliseconds 500 -seconds 2000000002

other limit time -seconds {} -milliseconds 1
#!> may only set -milliseconds if -seconds is not also being reset

other eval {interp limit {} time}
#!> limits on current interpreter inaccessible

# A cancellation can be caught, unless it unwinds.
other alias stop interp cancel
list [other eval {catch {stop other; pid} message; set message}] \
    [catch {other eval {catch {stop -unwind other halted; pid}}} message] $message $errorCode [other eval {list fine}]
#=> {eval canceled} 1 halted {TCL CANCEL IUNWIND halted} fine
