# Text sorts by character code, however long the part that the elements share.
lsort {pear Apple apple {} app banana\u00e9 banana\u00e8 banana~ 10 9} 
#=> {} 10 9 Apple app apple banana~ bananaè bananaé pear
lsort {common-prefix-longer-b common-prefix-longer-a common-prefix-abcdefghz common-prefix-abcdefgha common-prefix-}
#=> common-prefix- common-prefix-abcdefgha common-prefix-abcdefghz common-prefix-longer-a common-prefix-longer-b
lmap mode {-ascii -nocase -dictionary} {lsort -indices $mode [list \0 \1 a \x7f \x80 a\0 a\1 {}]}
#=> {7 1 2 6 5 3 0 4} {7 0 1 2 5 6 3 4} {7 0 1 2 5 6 3 4}
lsort -nocase -decreasing {b A a B c}
#=> c b B A a
lsort -dictionary {a10 a9 A9 a09 a b B1 x1y10 x1y2 1 01 001 a-1 a_ aZ {}}
#=> {} 1 01 001 a a-1 A9 a9 a09 a10 a_ aZ b B1 x1y2 x1y10

# Numbers, in any notation and up to 64 bits.
lsort -integer {10 0x9 -3 010 9007199254740993 9007199254740992 { 4 }}
#=> -3 { 4 } 010 0x9 10 9007199254740992 9007199254740993
lsort -real -decreasing {1e3 2.5 -Inf 7 0.0 -0.0}
#=> 1e3 7 2.5 0.0 -0.0 -Inf
catch {lsort -integer {1 two}} message options; list $message [dict get $options -errorcode]
#=> {expected integer but got "two"} {TCL VALUE NUMBER}
catch {lsort -integer {1 99999999999999999999}} message options; list $message [dict get $options -errorcode]
#=> {integer value too large to represent} {ARITH IOVERFLOW {integer value too large to represent}}
lsort -real {1 NaN}
#!> floating point value is Not a Number

# Long lists of every kind sort stably.
proc scatter {count scale} {for {set i 0} {$i < $count} {incr i} {lappend all [expr {($i * 7919 % 401 - 200) * $scale}]}; return $all}
proc digest {list} {set sum 0; foreach each $list {set sum [expr {($sum * 31 + $each) % 1000003}]}; return $sum}
lmap scale {1 10000000 1000000000000} {digest [lsort -integer -indices [scatter 1000 $scale]]}
#=> 172208 172208 172208
lmap mode {-ascii -dictionary -integer -real} {digest [lsort $mode -decreasing -indices [scatter 777 3]]}
#=> 554508 909439 930781 930781
lmap mode {-ascii -dictionary -integer -real} {digest [lsort $mode -unique -indices [scatter 777 3]]}
#=> 85134 17223 45391 45391

# Texts that differ only far in, or after a character outside ASCII.
set names {}; foreach n [scatter 500 1] {lappend names [lindex {chapter-one-part Chapter-one-part chapter\u00e9-on chapter\u00e8-oz x} [expr {$n % 5}]][format %0*d [expr {$n % 4}] [expr {$n % 13}]].txt[expr {$n % 2}]}
lmap mode {-ascii -nocase -dictionary {-dictionary -decreasing -unique}} {digest [lsort {*}$mode -indices $names]}
#=> 159706 851649 688196 519049

# Keys within elements, and groups.
lsort -index 1 -integer {{a 3} {b 1} {c 3} {d 2}}
#=> {b 1} {d 2} {a 3} {c 3}
lsort -index {end 0} -unique {{a {2 x}} {b {1 y}} {c {2 z}}}
#=> {b {1 y}} {c {2 z}}
list [lsort -stride 2 -index 1 {a z b y c x}] [lsort -stride 2 -indices {b 1 a 2}] [lsort -stride 2 -index {end 1} {a {1 9} b {2 8}}]
#=> {c x b y a z} {2 3 0 1} {b {2 8} a {1 9}}
catch {lsort -index 2 {{a b}}} message options; list $message [dict get $options -errorcode]
#=> {element 2 missing from sublist "a b"} {TCL OPERATION LSORT INDEXFAILED}
lsort -integer -index 0 {x {}}
#!> expected integer but got "x"
catch {lsort -index end+1 {a}} message options; list $message [dict get $options -errorcode]
#=> {index "end+1" cannot select an element from any list} {TCL VALUE INDEXOUTOFRANGE}
catch {lsort -stride 2 {a b c}} message options; list $message [dict get $options -errorcode]
#=> {list size must be a multiple of the stride length} {TCL OPERATION LSORT BADSTRIDE}
catch {lsort -stride 2 -index 2 {a b}} message options; list $message [dict get $options -errorcode]
#=> {when used with "-stride", the leading "-index" value must be within the group} {TCL OPERATION LSORT BADINDEX}
catch {lsort -stride 1 {}} message options; list $message [dict get $options -errorcode]
#=> {stride length must be at least 2} {TCL OPERATION LSORT BADSTRIDE}
catch {lsort -index {a b}} message options; list $message [dict get $options -errorcode]
#=> {"-index" option must be followed by list index} {TCL ARGUMENT MISSING}
lsort -in {a}
#!> ambiguous option "-in": must be -ascii, -command, -decreasing, -dictionary, -increasing, -index, -indices, -integer, -nocase, -real, -stride, or -unique

# A comparison command sees the same pairs as in tclsh, and may change the variable that held the list.
proc compare {a b} {lappend ::calls $a$b; lappend ::source z; string compare $a $b}
set source {e b f a d c}; list [lsort -command compare $source] $calls
#=> {a b c d e f} {eb fa ba bf ef dc ac bc ec ed}
catch {lsort -command list {a b}} message options; list $message [dict get $options -errorcode]
#=> {-compare command returned non-integer result} {TCL OPERATION LSORT COMPARISONFAILED}
catch {lsort -command error {a {}}}; set errorInfo
#=> a
#..     while executing
#.. "error a {}"
#..     (-compare command)
#..     invoked from within
#.. "lsort -command error {a {}}"

# Long texts and numbers, NUL, and numbers that are spread unevenly.
proc mixed {count parts} {lmap n [scatter $count 1] {string cat {*}[lmap d {1 7 53} {lindex $parts [expr {abs($n) / $d % [llength $parts]}]}]}}
set texts [mixed 900 [list {} a A \0 \1 ~ \x7f \u00e9 0 007 7 / : [string repeat x 22] [string repeat 9 21] [string repeat 1 130]]]
lmap mode {-ascii -decreasing -unique} {digest [lsort $mode -indices $texts]}
#=> 536096 546570 619255
set texts [mixed 900 [list {} a A \1 ~ \x7f \u00e9 \u00c9 0 007 7 / : [string repeat x 22] [string repeat 9 21] [string repeat 1 130]]]
lmap mode {-nocase -dictionary {-dictionary -decreasing}} {digest [lsort {*}$mode -indices $texts]}
#=> 788258 146933 496442
set reals [lmap n [scatter 900 1] {expr {2.0 ** ($n % 300) * ($n % 3 - 1)}}]
lmap extra {{} {Inf -Inf} {5e-324 1.7e308 -1.7e308}} {digest [lsort -real -indices [concat $reals $extra]]}
#=> 942354 715973 413414

# A comparison that has become hot can still fail, look at its frame, or be replaced.
proc hot {a b} {if {[incr ::count] == $::odd} {return [expr {$a / 0}]}; expr {$a - $b}}
set count 0; set odd 3000; catch {lsort -command hot [scatter 900 1]}; list $count [lrange [split $errorInfo \n] 0 end-2]
#=> 3000 {{divide by zero} {    while executing} {"expr {$a / 0}"} {    (procedure "hot" line 1)} {    invoked from within} {"hot -132 -144"} {    (-compare command)}}
proc hot {a b} {if {[incr ::count] == $::odd} {set ::seen [info level 0]; proc hot {a b} {expr {$b - $a}}}; expr {$a - $b}}
set count 0; list [digest [lsort -indices -command hot [scatter 900 1]]] $count $seen
#=> 528982 3000 {hot -132 -144}
