# A key that comes and goes in a large dict is found each time, and goes to the end.
for {set i 0} {$i < 100} {incr i} {dict set d k$i $i}
set before $d
for {set i 0} {$i < 300} {incr i} {dict unset d k5; lappend seen [dict exists $d k5]; dict set d k5 $i}
list [lsort -unique $seen] [dict size $d] [lrange $d end-3 end] [dict get $before k5]
#=> 0 100 {k99 99 k5 299} 5

# The keys of a very large dict stay as they were.
for {set i 0} {$i < 17000} {incr i} {dict set huge k$i $i}
set keys [dict keys $huge]
dict set huge new 1
lappend keys other
dict unset huge k0
list [llength $keys] [lindex $keys 0] [lrange $keys end-1 end] [lrange [dict keys $huge] end-1 end]
#=> 17001 k0 {k16999 other} {k16999 new}
