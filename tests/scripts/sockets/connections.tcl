proc listen {callback} {
    set ::server [socket -server $callback -myaddr 127.0.0.1 0]
    lindex [fconfigure $::server -sockname] 2
}
proc pair {} {
    set client [socket 127.0.0.1 [listen {apply {{channel args} {set ::accepted $channel}}}]]
    vwait ::accepted
    close $::server
    lmap end [list $client $::accepted] {fconfigure $end -blocking 0 -buffering line; set end}
}

# One end sees at once that the other has closed, or closed its writing side.
lsort -unique [lmap side [lrepeat 10 {} write] {
    lassign [pair] near far
    read $near
    close $far {*}$side
    try {list [read $near] [eof $near]} finally {close $near; catch {close $far}}
}]
#=> {{} 1}

lassign [pair] near far
close $far
try {list [catch {puts $near a}] [catch {puts $near b}] [lindex $errorCode 1]} finally {catch {close $near}}
#=> 0 1 EPIPE

# One update delivers each turn of a conversation, even one that is longer than a read.
lassign [pair] near far
fileevent $far readable {incr size [string length [read $far 4096]]}
set size 0
lmap length {1 1 1 1 9999 1} {puts -nonewline $near [string repeat x $length]; flush $near; after 50; update; set size}
#=> 1 2 3 4 10003 10004

# So it does when a child is the writer.
exec printf abc >@ $near
update
list $size [gets $near] [fblocked $near] [close $near] [close $far]
#=> 10007 {} 1 {} {}

# Hundreds that close in a row are all seen to.
proc serve {channel args} {fileevent $channel readable "read $channel; close $channel; incr ::ended"; incr ::started}
set port [listen serve]
set started [set ended 0]
set clients [lmap i [lrepeat 300 {}] {socket 127.0.0.1 $port}]
while {$started < 300} {vwait started}
foreach client $clients {close $client}
while {$ended < 300} {vwait ended}
close $server
set ended
#=> 300

# Of those that are ready together, the one whose handler is the newest goes first.
set pairs [list [pair] [pair] [pair]]
foreach name {a b c} ends $pairs {fileevent [lindex $ends 0] readable "gets [lindex $ends 0]; lappend order $name"}
update
foreach at {1 2 0} {puts [lindex $pairs $at 1] x}
update
foreach end [concat {*}$pairs] {close $end}
set order
#=> c b a
