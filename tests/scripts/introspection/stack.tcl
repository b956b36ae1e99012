proc first {a} {second [list $a b]}
proc second {pair} {list [expr {[info level] - $::base}] [info level 0] [info level -1]}
set base [info level]
first x
#=> 2 {second {x b}} {first x}

info level 99
#!> bad level "99"

proc where {} [join {{set depth [info frame]} {} {info frame 0}} \n]
set frame [where]
dict remove $frame file
#=> type proc line 3 cmd {info frame 0} proc ::where level 0

proc deeper {} {expr {[eval {info frame}] - [info frame]}}
deeper
#=> 1

proc failing {value} {error no}
proc calling {} {failing 7}
catch calling
lrange [info errorstack] 2 5
#=> CALL {failing 7} CALL calling

list [info coroutine] [coroutine named info coroutine]
#=> {} ::named
