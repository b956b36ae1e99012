# A long list that is cut, joined or edited shares its elements with its other versions.
proc random {limit} {expr {[set ::seed [expr {($::seed * 1103515245 + 12345) % 2147483648}]] / 64 % $limit}}
proc numbers {count} {for {set i 0; set all {}} {$i < $count} {incr i} {lappend all [list [random 1000]]}; set all}
proc change {name} {
    upvar 1 $name l
    set at [random [llength $l]]
    switch [random 16] {
        0 {lappend l {*}[numbers [random 40]]}
        1 {lappend l [random 1000]}
        2 {lset l $at [random 1000]}
        3 {lset l $at 0 [random 1000]; lset l $at 0 [random 1000]}
        4 {set l [linsert $l[set l {}] 0 [random 1000]]}
        5 {set l [linsert $l $at {*}[numbers [random 100]]]}
        6 {set l [lreplace $l[set l {}] 0 0]}
        7 {set l [lreplace $l $at $at+[random 80] {*}[numbers [random 3]]]}
        8 {set l [lrange $l [random 20] end-[random 20]]}
        9 {set l [lassign $l first second]}
        10 {set l [concat $l [numbers [random 5]]]}
        11 {set l [concat [numbers [random 300]] [lrange $l $at end] {} [lrange $l 0 $at]]}
        12 {set l [lreplace $l end-[random 3] end]}
        13 {set l [list 1 {*}$l 2]}
        14 {for {set i 0} {$i < 60} {incr i} {lset l [random [llength $l]] $i}}
        15 {set l [lrange $l 0 end-1]}
    }
    if {[llength $l] < 100} {set l [concat $l [numbers 300]]}
}
# Reads the list after each change, and at the end some of its old versions.
proc walk {size read} {
    set ::seed $size
    set l [numbers $size]
    for {set i 0} {$i < 200} {incr i} {
        change l
        set at [random [llength $l]]
        lappend seen [eval $read]
        if {$i % 7 == 0} {lappend old $l}
    }
    zlib crc32 [list $seen $old $l]
}
walk 300 {list [llength $l] [lindex $l $at] [lindex $l end 0] [lrange $l $at $at+40]}
#=> 3202066490

walk 2000 {list [lsearch -exact $l 7] [lsearch -start $at $l *1] [lsearch -sorted -integer $l 500] [expr {3 in $l}]}
#=> 2504916604

walk 1000 {foreach {a b} $l {if {$a < 50} break}; list $a $b}
#=> 3263737311

walk 400 {set copy $l; lappend copy x; lset copy 0 y; list [lindex $l 0] [lindex $l end] [llength $copy]}
#=> 1350465873

# A loop sees the list as it was.
set queue [lrange [numbers 1000] 1 end]
set before [join $queue]
set seen {}
foreach item $queue {lappend seen $item; set queue [lreplace $queue 0 0]; lappend queue x; lset queue 0 y}
list [expr {[join $seen] eq $before}] [lsort -unique $queue]
#=> 1 {x y}

# A row that arrived as text keeps its spelling once it has been parsed, and so does the table.
set table [list "1  2   0x3" " a {b  c} " "x \{"]
set pairs [dict create k " a  1 b {c  2} "]
list [lindex $table 0 2] [lindex $table 1 1 0] [catch {lindex $table 2 0} message] $message $table \
    [dict get $pairs k b c] [dict exists $pairs k a z] $pairs
#=> 0x3 b 1 {unmatched open brace in list} {{1  2   0x3} { a {b  c} } x\ \{} 2 0 {k { a  1 b {c  2} }}

# Equal texts share a parse, but a change to one is not seen in another.
set rows {}
for {set i 0} {$i < 200} {incr i} {lappend rows [string repeat "$i  " 40]}
set sum 0
for {set pass 0} {$pass < 30} {incr pass} {
    foreach row $rows {incr sum [lindex $row 0]; incr sum [llength $row]; lset row 0 1; lappend row 5}
}
list $sum [string range [lindex $rows 7] 0 8]
#=> 837000 {7  7  7  }

# Long text of digits keeps each spelling.
lmap odd {0 007 1234567890 12345678901234567890 -0} {lrange "[string repeat "12\t" 80] $odd\n0 " end-2 end}
#=> {12 0 0} {12 007 0} {12 1234567890 0} {12 12345678901234567890 0} {12 -0 0}

# Integers of every size print alike late in a long list.
set late [lrepeat 1100 0]
foreach integer {9999 10000 10007 20090 9999999 10000000 -20005} {lappend late [expr {$integer + 0}]}
string range $late 2200 end
#=> 9999 10000 10007 20090 9999999 10000000 -20005
