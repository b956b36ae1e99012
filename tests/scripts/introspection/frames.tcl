# The lines of a sourced file are counted as written, whatever has been joined.
set channel [open placed.tcl w]
puts $channel [string map {~ \\} {
proc place args {
    set frame [info frame -1]
    lappend ::places [dict remove $frame file cmd]
}
proc nested {} {
    if {1} ~
    {
        set unused ~
            [place]
    }
}
proc run {script} {uplevel 1 $script}
nested
set kept {
    place kept
}
run $kept
switch -regexp x {
    x {
        place
    }
}
eval {*}{
    {place expanded}
}
}]
close $channel
set places {}
source placed.tcl
join [lmap frame $places {dict remove $frame level}] \n
#=> type source line 10 proc ::nested
#.. type eval line 2 proc ::run
#.. type source line 21 proc ::_check
#.. type source line 25 proc ::_check

dict get [apply {{} {info frame 0}}] lambda
#=> {} {info frame 0}

info frame 1000
#!> bad level "1000"

info errorstack nowhere
#!> could not find interpreter "nowhere"
