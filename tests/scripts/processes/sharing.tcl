# A child starts at the position of a file, however far that is, and moves it.
set file [open sparse w+b]
seek $file 5000000000
puts -nonewline $file head-tail
seek $file -4 end
list [exec cat <@ $file] [tell $file]
#=> tail 5000000009

seek $file -9 end
exec printf HE >@ $file
puts -nonewline $file AD
seek $file -9 end
try {read $file} finally {close $file; file delete sparse}
#=> HEAD-tail

# A channel stays non-blocking after a child has had it.
lassign [chan pipe] reader writer
fconfigure $reader -blocking 0
gets $reader
exec true <@ $reader
list [gets $reader line] [fblocked $reader] [puts $writer a; flush $writer; gets $reader]
#=> -1 1 a

fconfigure $writer -blocking 0
puts $writer b; flush $writer
exec true >@ $writer
puts -nonewline $writer [string repeat x 300000]; flush $writer
set pending [expr {[chan pending output $writer] > 0}]
close $writer
set size 0
fileevent $reader readable {incr size [string length [read $reader]]; if {[eof $reader]} {close $reader; set done 1}}
vwait done
list $pending $size
#=> 1 300002

# Waiting for a pipe takes nothing from it.
lassign [chan pipe] reader writer
fileevent $reader readable {fileevent $reader readable {}; set done 1}
after 10 {puts $writer whole; close $writer}
vwait done
try {exec cat <@ $reader} finally {close $reader}
#=> whole

# Nor does having waited for it.
lassign [chan pipe] reader writer
fileevent $reader readable {set done 1}
update
fileevent $reader readable {}
puts $writer whole; close $writer
after 20
try {exec cat <@ $reader} finally {close $reader}
#=> whole
