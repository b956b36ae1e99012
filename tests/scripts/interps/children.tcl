interp create child
interp create {child inner}
child eval {set x outer; inner eval {set x inner}}
list [child eval {set x}] [interp eval {child inner} set x] [info exists x] [interp children child]
#=> outer inner 0 inner

# An error carries its trace and code across, and is recorded on both sides.
catch {child eval {proc fail {} {error boom {} {MY CODE}}; fail}}
list $errorInfo $errorCode [child eval {set errorCode}]
#=> {boom
#..     while executing
#.. "error boom {} {MY CODE}"
#..     (procedure "fail" line 1)
#..     invoked from within
#.. "fail"
#..     invoked from within
#.. "child eval {proc fail {} {error boom {} {MY CODE}}; fail}"} {MY CODE} {MY CODE}

lmap script {{return x} {return -code break} continue {return -level 2 y}} {catch {child eval $script}}
#=> 0 3 4 2

# An alias in one interpreter runs at its caller's level, finds its target from ::, and lets yield through.
interp alias {} store {} set stored
interp alias {} pause {} yield paused
namespace eval n {proc set args {error shadow}; proc run {} {store 1; pause; return $stored}}
list [coroutine job n::run] [job]
#=> paused 1

# A usage error shows the alias as it was called.
proc three {a b c} {}
interp alias {} two {} three 1
child alias one two 2
list [catch two message] $message [catch {child eval one} message] $message
#=> 1 {wrong # args: should be "two b c"} 1 {wrong # args: should be "one c"}

# A loop of aliases is refused, whether it is made by creating one or by renaming one.
interp alias {} ping child pong
interp alias child other {} ping
list [catch {child alias pong ping} a] $a [catch {child eval {rename other pong}} b] $b [child eval {info commands other}]
#=> 1 {cannot define or rename alias "pong": would create a loop} 1 {cannot define or rename alias "pong": would create a loop} other

# Aliases go with the interpreter that they lead to.
interp create brief
interp alias child far brief list
set target [interp target child far]
rename brief {}
list $target [interp exists brief] [lsort [child aliases]]
#=> brief 0 {one other}

# Hiding a command reaches code that has inlined it.
child eval {proc count {} {lreverse {a b}}; count}
child hide lreverse flip
list [catch {child eval count} message] $message [child invokehidden flip {a b c}] [child expose flip lreverse] [child eval count]
#=> 1 {invalid command name "lreverse"} {c b a} {} {b a}

child hide set
child invokehidden -namespace ::made set v 1
child expose set
child eval {set made::v}
#=> 1

# Nothing more runs in an interpreter that is deleted under its own script.
interp create doomed
doomed alias quit interp delete doomed
doomed alias note lappend notes
list [catch {doomed eval {proc p {} {note a; quit; catch {note b}; note c}; p}} message] $message $notes
#=> 1 {attempt to call eval in deleted interpreter} a

child recursionlimit 20
child eval {proc dive {} {incr ::depth; dive}; list [catch dive message] $message $depth}
#=> 1 {too many nested evaluations (infinite loop?)} 19

# Channels are shared or handed over by name.
set channel [open shared.txt w]
interp share {} $channel child
child eval [list puts $channel first]
child eval [list close $channel]
interp transfer {} $channel child
child eval "puts $channel second"
set known [catch {close $channel}]
interp delete child
set channel [open shared.txt]
list $known [read $channel] [close $channel]
#=> 1 {first
#.. second
#.. } {}

# All interpreters share one event loop, each with its own handler for background errors. Deletion cancels timers.
interp create child
child alias report lappend reports
child bgerror {apply {{message options} {report $message}}}
child eval {after 0 {error late}; after 5000 {report never}}
after 20 {set done 1}
vwait done
interp delete child
set reports
#=> late

# A proc whose last act deletes its interpreter still returns.
interp create last
last alias quit interp delete last
last eval {proc p {} {quit}; p}
#=>

# Names are listed in tclsh's order.
interp create ordered
foreach name {pear apple fig plum} {ordered alias $name list; interp create [list ordered $name-child]}
list [ordered aliases] [interp children ordered]
#=> {pear plum fig apple} {pear-child plum-child fig-child apple-child}

# Usage errors show the name that a child's command has now.
interp create oldName
rename oldName newName
list [catch {newName alias a {} b} first] $first [catch {newName invokehidden -global} second] $second
#=> 1 {wrong # args: should be "newName alias aliasName ?targetName? ?arg ...?"} 1 {wrong # args: should be "newName invokehidden ?-namespace ns? ?-global? ?--? cmd ?arg ..?"}

# The aliases of a child go with it, and their delete traces do not run.
interp create traced
interp create {traced inner}
interp alias traced report {} lappend ::reported
set reported {}
traced eval {interp alias {} own {} list; trace add command own delete report}
interp alias {traced inner} outer traced list
interp alias {traced inner} report {} lappend ::reported
interp eval {traced inner} {trace add command outer delete report}
list [catch {interp delete traced} message] $message $reported
#=> 0 {} {}

# The trace on an alias does run if only its target is deleted.
interp create target
interp alias {} toTarget target list
trace add command toTarget delete {lappend ::reported}
interp delete target
set reported
#=> ::toTarget {} delete

# A lambda outlives a child that has run it.
set lambda {{} {incr ::lambdaCalls}}
interp create borrower
list [apply $lambda] [borrower eval [list apply $lambda]] [interp delete borrower] [apply $lambda]
#=> 1 1 {} 2
