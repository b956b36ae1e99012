# However long a channel has been polled in vain, it has at once whatever the script can know to have arrived.
proc poll {channel} {for {set i 0} {$i < 100} {incr i} {append seen [read $channel]; update}; return $seen}
lassign [chan pipe] reader writer
fconfigure $reader -blocking 0
fconfigure $writer -buffering line
lmap word {a b c} {poll $reader; puts $writer $word; gets $reader}
#=> a b c

list [poll $reader] [gets $reader line] [fblocked $reader] [eof $reader]
#=> {} -1 1 0

poll $reader
exec echo child >@ $writer
gets $reader
#=> child

# A file tells that a child has written.
lmap word {a b c} {
    exec sh -c "sleep 0.02; echo $word; : > $word.done" >@ $writer &
    set seen ""
    while {![file exists $word.done]} {append seen [gets $reader]}
    append seen [gets $reader]
}
#=> a b c

# Nothing tells, and it comes all the same.
exec sh -c {sleep 0.05; echo late} >@ $writer &
while {[gets $reader line] < 0} {}
set line
#=> late

fileevent $reader readable {lappend heard [gets $reader]}
set heard {}
lmap word {a b c d e} {for {set i 0} {$i < 100} {incr i} update; puts $writer $word; update; llength $heard}
#=> 1 2 3 4 5

# A handler that is set during a quiet spell hears of what came before.
lassign [chan pipe] early earlyWriter
puts $earlyWriter before; flush $earlyWriter
for {set i 0} {$i < 100} {incr i} update
fileevent $early readable {set line [gets $early]}
update
close $early; close $earlyWriter
set line
#=> before

# What a read outside the handler leaves in the buffer makes the channel readable.
set heard {}
update
puts $writer one\ntwo
gets $reader
update
set heard
#=> two

# What it takes does not.
fconfigure $reader -blocking 1
set heard {}
update
puts $writer taken
gets $reader
after 20 {set done 1}; vwait done
set heard
#=>

fileevent $reader readable {}
fconfigure $reader -blocking 0
poll $reader
close $writer
list [read $reader] [eof $reader] [close $reader]
#=> {} 1 {}

# Reads that block and reads that do not take turns.
set echo [open {|sh -c {while read line; do sleep 0.005; echo $line; done}} r+]
fconfigure $echo -buffering line
try {
    lmap round {1 2} {
        fconfigure $echo -blocking 0
        set seen [gets $echo]
        fconfigure $echo -blocking 1
        foreach word {a b c d e f} {puts $echo $word; append seen [gets $echo]}
        set seen
    }
} finally {close $echo}
#=> abcdef abcdef

# A FIFO is not readable before its first writer, and goes on after each has left.
exec mkfifo fifo
set fifo [open fifo {RDONLY NONBLOCK}]
fconfigure $fifo -blocking 0
set heard [list [read $fifo]]
fileevent $fifo readable {lappend heard readable; fileevent $fifo readable {}}
update
fileevent $fifo readable {}
foreach word {first second} {
    exec sh -c "echo $word > fifo"
    lappend heard [gets $fifo] [gets $fifo] [eof $fifo]
}
close $fifo
set heard
#=> {} first {} 1 second {} 1
