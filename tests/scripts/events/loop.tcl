after 20 {lappend order late}
after idle {lappend order idle}
after 0 {lappend order first}
after 0 {lappend order second}
after cancel [after 0 {lappend order cancelled}]
after 200 {set done 1}
vwait done
lsearch -all -inline -not $order late
#=> first second idle

set id [after 100000 list a b]
lappend info [after info $id]
after cancel list a b
lappend info [after info]
#=> {{list a b} timer} {}

after soon
#!> bad argument "soon": must be cancel, idle, info, or an integer

# An idle job that another schedules waits for the next round.
set order {}
after idle {lappend order 1; after idle {lappend order 3}}
after idle {lappend order 2}
update idletasks
set order
#=> 1 2 3

# An outer wait cannot end before an inner one.
set order {}
after 0 {after 0 {set outer 1; after 0 {set inner 1}}; vwait inner; lappend order inner}
vwait outer
lappend order outer
#=> inner outer

after 0 {set element(key) 1}
vwait element(key)
array get element
#=> key 1

coroutine ticker apply {{} {
    foreach n {1 2 3} {after 1 [info coroutine]; yield; lappend ::ticks $n}
    set ::done 1
}}
vwait done
set ticks
#=> 1 2 3

# A handler cannot yield the coroutine that waits.
coroutine waiter apply {{} {after 0 {catch yield ::refusal}; vwait ::refusal}}
set refusal
#=> cannot yield: C stack busy

proc bgerror message {lappend ::errors $message [lindex [split $::errorInfo \n] end]}
after 0 {error boom}
after 0 break
update
set errors
#=> boom {    ("after" script)} {invoked "break" outside of a loop} {    ("after" script)}

# A handler that breaks drops the errors behind it.
set errors {}
interp bgerror {} {apply {{message options} {lappend ::errors $message [dict get $options -errorcode]; return -code break}}}
after 0 {throw {A B} first}
after 0 {error second}
update
set errors
#=> first {A B}

interp create child
child eval {after 0 {set ran 1}}
update
child eval {after 0 {error never}; set ran}
#=> 1

interp delete child
set errors {}
update
set errors
#=>

# Half a line does not make a channel readable again.
lassign [chan pipe] reader writer
fconfigure $reader -blocking 0
fileevent $reader readable {lappend lines [gets $reader]}
puts -nonewline $writer ha; flush $writer
update
puts $writer lf; flush $writer
update
set lines
#=> {} half

# A script that fails is removed.
fileevent $reader readable {error failed}
close $writer
update
try {list $errors [fileevent $reader readable]} finally {close $reader}
#=> {failed NONE} {}

# Output that would block drains in the background, after the close too.
lassign [chan pipe] reader writer
fconfigure $writer -blocking 0
fconfigure $reader -blocking 0
puts -nonewline $writer [string repeat x 1000000]
close $writer
set total 0
fileevent $reader readable {incr total [string length [read $reader]]; if {[eof $reader]} {close $reader; set done 1}}
vwait done
set total
#=> 1000000

# A delay has at most 64 bits, and usage errors spell a subcommand out.
after 18446744073709551616 {}
#!> bad argument "18446744073709551616": must be cancel, idle, info, or an integer
after c
#!> wrong # args: should be "after cancel id|command"
