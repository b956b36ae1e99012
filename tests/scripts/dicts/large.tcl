# A key that comes and goes in a large dict is found each time, and goes to the end.
for {set i 0} {$i < 100} {incr i} {dict set d k$i $i}
set before $d
for {set i 0} {$i < 300} {incr i} {dict unset d k5; lappend seen [dict exists $d k5]; dict set d k5 $i}
list [lsort -unique $seen] [dict size $d] [lrange $d end-3 end] [dict get $before k5]
#=> 0 100 {k99 99 k5 299} 5
