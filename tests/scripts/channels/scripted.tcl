proc memory {method channel args} {
    lappend ::calls $method
    switch $method {
        initialize {return {initialize finalize watch read write}}
        read {
            if {$::store eq "wait"} {error EAGAIN}
            set piece [string range $::store 0 2]
            set ::store [string range $::store 3 end]
            return $piece
        }
        write {append ::store [string range [lindex $args 0] 0 3]; expr {min(4, [string length [lindex $args 0]])}}
    }
}
set store ""
set c [chan create {read write} memory]
puts $c hello; flush $c
list [gets $c] [tell $c] $calls
#=> hello -1 {initialize write write read read}

set store wait
fconfigure $c -blocking 0
list [gets $c] [fblocked $c] [eof $c]
#=> {} 1 0

fileevent $c readable {set woken 1}
after 0 [list chan postevent $c read]
vwait woken
set calls {}
close $c
set calls
#=> watch finalize

chan create read {apply {args {list initialize finalize watch}}}
#!> chan handler "apply {args {list initialize finalize watch}}" lacks a "read" method

# A handler that calls itself without end is an error, not a crash.
proc endless {method channel args} {
    if {$method eq "initialize"} {return {initialize finalize watch read blocking}}
    if {$method eq "blocking"} {fconfigure $channel -blocking 0}
}
set c [chan create read endless]
try {fconfigure $c -blocking 0} finally {close $c}
#!> too many nested evaluations (infinite loop?)

proc shout {method handle args} {
    switch $method {
        initialize {return {initialize finalize read write flush}}
        read - write {string toupper [lindex $args 0]}
        flush {return !}
    }
}
set f [open data w]
puts $f before
chan push $f shout
puts $f during
chan pop $f
puts $f after
close $f
set f [open data]
set first [gets $f]
# What is already buffered goes through a new transform.
chan push $f shout
try {list $first [split [read $f] \n]} finally {close $f}
#=> before {DURING !AFTER {}}

# A handler may close its channel in the middle of a read, unless it also returns data.
proc closing {data method channel args} {
    if {$method eq "initialize"} {return {initialize finalize watch read}}
    if {$method eq "read"} {close $channel; return $data}
}
lmap data {{} a} {catch {read [chan create read [list closing $data]] 1}}
#=> 0 1
