# Elements come in the order of tclsh's hash table, as it grows and after it has shrunk.
array set a {one 1 two 2 three 3 four 4 five 5 \u00e9t\u00e9 6 \u4e16 7}; lmap key [array names a] {set a($key)}
#=> 6 4 3 7 5 2 1
for {set i 0} {$i < 60} {incr i} {set big(k[expr {$i * 37}]) $i}; array names big
#=> k148 k777 k1184 k629 k1036 k1665 k1517 k555 k1591 k407 k1443 k481 k1924 k333 k962 k1998 k1369 k2109 k814 k2183 k1850 k1221 k259 k888 k1295 k2035 k37 k1702 k111 k740 k1776 k1147 k185 k1628 k666 k1073 k518 k1554 k592 k1406 k444 k1480 k0 k925 k1961 k1332 k370 k999 k2146 k1813 k222 k851 k1887 k1258 k296 k703 k2072 k74 k1110 k1739
array unset big {k[1-7]*}; array get big
#=> k962 26 k814 22 k888 24 k0 0 k925 25 k999 27 k851 23
array statistics big
#=> 7 entries in table, 64 buckets
#.. number of buckets with 0 entries: 58
#.. number of buckets with 1 entries: 5
#.. number of buckets with 2 entries: 1
#.. number of buckets with 3 entries: 0
#.. number of buckets with 4 entries: 0
#.. number of buckets with 5 entries: 0
#.. number of buckets with 6 entries: 0
#.. number of buckets with 7 entries: 0
#.. number of buckets with 8 entries: 0
#.. number of buckets with 9 entries: 0
#.. number of buckets with 10 or more entries: 0
#.. average search distance for entry: 1.1

# Choosing elements.
list [array names a t*] [array names a -exact t*] [array names a -regexp {^f}] [array get a one] [array size a] [array size none]
#=> {three two} {} {four five} {one 1} 7 0
array names a -loose x
#!> bad option "-loose": must be -exact, -glob, or -regexp
array unset a t*; list [array exists a] [array size a] [array unset a] [array exists a] [array unset a]
#=> 1 5 {} 0 {}

# What is not an array.
set scalar 1; list [array exists scalar] [array names scalar] [array unset scalar] $scalar
#=> 0 {} {} 1
array set empty {}; list [array exists empty] [array size empty]
#=> 1 0
catch {array set scalar {}} message options; list $message [dict get $options -errorcode]
#=> {can't array set "scalar": variable isn't array} {TCL WRITE ARRAY}
catch {array set scalar {a b}} message options; list $message [dict get $options -errorcode]
#=> {can't set "scalar(a)": variable isn't array} {TCL LOOKUP VARNAME scalar}
catch {array set odd {a}} message options; list $message [dict get $options -errorcode]
#=> {list must have an even number of elements} {TCL ARGUMENT FORMAT}
catch {array set nowhere::a {}} message options; list $message [dict get $options -errorcode]
#=> {can't set "nowhere::a": parent namespace doesn't exist} {TCL LOOKUP VARNAME nowhere::a}
catch {array startsearch scalar} message options; list $message [dict get $options -errorcode]
#=> {"scalar" isn't an array} {TCL LOOKUP ARRAY scalar}

# Searches end when an element is added or removed.
array set s {x 1 y 2}; list [array startsearch s] [array startsearch s]
#=> s-1-s s-2-s
list [array nextelement s s-1-s] [array anymore s s-1-s] [array nextelement s s-1-s] [array anymore s s-1-s] [array nextelement s s-1-s]
#=> x 1 y 0 {}
array donesearch s s-1-s; set s(x) 3; array nextelement s s-2-s
#=> x
catch {set s(z) 1; unset s(z); array anymore s s-2-s} message options; list $message [dict get $options -errorcode]
#=> {couldn't find search "s-2-s"} {TCL LOOKUP ARRAYSEARCH s-2-s}
array anymore s s-1-t
#!> search identifier "s-1-t" isn't for variable "s"
array anymore s first
#!> illegal search identifier "first"

# Traces.
trace add variable lazy array {apply {{name args} {set ::lazy(made) 1}}}; array get lazy
#=> made 1
array set t {a 1 b 2}; trace add variable t(a) read {apply {args {unset ::t(b)}}}; array get t
#=> a 1
array set u {a 1}; trace add variable u(ghost) write list; list [array names u] [array size u]
#=> a 1
array set v {a 1}; trace add variable v array {error refused}; catch {array size v}
#=> 1

# Few and many keys are listed alike, however often the table has grown since each was added.
lmap count {11 12 24 25 60} {
  array unset grown
  for {set i 0} {$i < $count} {incr i} {set grown(k[expr {$i * 16}]) {}}
  list [lrange [array names grown] 0 11] [array names grown k*2] [array names grown k1?*6]
}
#=> {{k144 k32 k64 k160 k128 k96 k16 k112 k80 k48 k0} {k32 k112} {}} {{k96 k0 k80 k64 k48 k32 k176 k16 k160 k144 k128 k112} {k32 k112} k176} {{k96 k0 k80 k368 k352 k288 k64 k272 k336 k192 k48 k320} {k352 k272 k192 k32 k112} k176} {{k384 k96 k0 k80 k368 k352 k288 k64 k272 k336 k192 k48} {k352 k272 k192 k32 k112} k176} {{k544 k464 k384 k80 k944 k864 k784 k400 k320 k240 k160 k16} {k32 k112 k512 k432 k352 k272 k912 k192 k832 k752 k672 k592} k176}

# The average search distance is rounded as tclsh's sum is.
set averages {}
for {set count 20} {$count <= 180} {incr count 20} {
  foreach step {1 2 3 4 7 16} {
    array unset grown
    for {set i 0} {$i < $count} {incr i} {set grown([expr {$i * $step}]) {}}
    lappend averages [lindex [array statistics grown] end]
  }
}
set averages
#=> 1.2 1.4 1.8 1.3 1.6 1.4 1.8 2.0 2.6 1.8 2.0 1.8 1.3 1.3 1.5 1.4 1.2 1.1 1.2 1.3 1.8 1.6 1.3 1.3 1.5 1.5 2.0 1.7 1.5 1.4 1.8 1.6 2.3 1.7 1.6 1.5 1.9 1.8 2.4 1.8 1.7 1.7 2.0 1.9 2.6 1.9 1.9 1.9 2.0 2.1 2.8 2.1 2.1 2.0
