set f [zlib push gzip [open a.gz wb] -header {filename a} -level 9]
for {set i 0} {$i < 20000} {incr i} {puts $f "line $i"}
close $f
set f [zlib push gunzip [open a.gz rb]]
list [gets $f] [llength [split [read $f] \n]] [eof $f] [fconfigure $f -header] [fconfigure $f -checksum] [close $f]
#=> {line 0} 20000 1 {crc 0 filename a os 0 type binary} 237867328 {}

# What follows the compressed data is left for the channel below.
set f [open b wb]
puts -nonewline $f before
zlib push deflate $f
puts -nonewline $f inside
chan pop $f
puts -nonewline $f after
close $f
set f [open b rb]
list [read $f 6] [read [zlib push inflate $f]] [chan pop $f] [read $f] [close $f]
#=> before inside {} after {}

lassign [chan pipe] r w
fconfigure $w -translation binary -buffering none
fconfigure $r -translation binary -blocking 0
zlib push compress $w -dictionary hello
zlib push decompress $r -dictionary hello
puts $w hello
fconfigure $w -flush sync
list [gets $r] [close $w] [read $r] [close $r]
#=> hello {} {} {}

set f [zlib push gunzip [open b rb]]
list [catch {read $f} message] $message [catch {close $f}]
#=> 1 {incorrect header check} 0

zlib push gzip stdin
#!> compression may only be applied to writable channels

set f [open c w+]
zlib push gzip $f -dictionary a
#!> a compression dictionary may not be set in the gzip format

zlib push gzip $f -level
#!> value missing for -level option

zlib push gunzip $f -limit 0
#!> read ahead limit must be 1 to 65536

zlib push deflate $f
lrange [fconfigure $f] end-3 end
#=> -checksum 1 -dictionary {}

fconfigure $f -flush never
#!> unknown -flush type "never": must be full or sync

list [tell $f] [close $f]
#=> -1 {}
