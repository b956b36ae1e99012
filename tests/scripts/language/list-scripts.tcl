# A list that is evaluated keeps its words while the variable that held it changes.
proc grow args {upvar 1 call call; lset call 1 changed; lappend call more; list [lrange [info level 0] 0 1] [llength $args]}
lmap size {2 100} {
    set call [list grow {*}[lrepeat $size word]]
    list [eval $call] [lindex $call 1] [llength $call]
}
#=> {{{grow word} 2} changed 4} {{{grow word} 100} changed 102}

# A built-in that ends at once gives its result to each way of evaluating a list.
proc ways {} {
    set script [list set x 5]
    list [eval $script] [uplevel 0 $script] [catch $script result] $result [namespace eval :: $script] [time $script 0]
}
ways
#=> 5 5 0 5 5 {0 microseconds per iteration}

# An error there names the command, and the level is then as before.
proc failing {} {catch {uplevel 1 [list lindex {a b} c]}; list [info level] [lrange [split $::errorInfo \n] 1 3]}
failing
#=> 1 {{    while executing} {"lindex {a b} c"} {    ("uplevel" body line 1)}}

# Joining lists leaves each as it was.
set long [lrepeat 100 a]
set joined [concat $long [list b c] $long]
lset joined 0 z
set longer $long
lappend longer {*}$long
lset longer 0 y
list [lindex $long 0] [llength $long] [lrange $joined 99 102] [llength $longer] [concat [list a] [list #b c]]
#=> a 100 {a b c a} 200 {a {#b} c}

# The first update of a local makes a value of its own.
proc firsts {shared} {
    lappend list $shared; set copy $list; lappend list b
    append text $shared; dict set dict k $shared; dict lappend dict k c; incr count
    list $copy $list $text $dict $count $shared
}
firsts a
#=> a {a b} a {k {a c}} 1 a
