# An array that was once large keeps the order of its large table.
for {set i 0} {$i < 20000} {incr i} {set a($i) $i}
array unset a ??*
array unset a 5
array set a {x 1 yy 2 some/long/key 3 19999 4}
list [array names a] [array get a *y*]
#=> {some/long/key 0 1 2 3 4 6 7 8 9 x yy 19999} {some/long/key 3 yy 2}

# A search visits the same keys, and another started part of the way through is on its own.
set keys {}
set search [array startsearch a]
while {[array anymore a $search]} {
    lappend keys [array nextelement a $search]
    if {[llength $keys] == 3} {set other [array startsearch a]}
}
list [expr {$keys eq [array names a]}] [array nextelement a $search] [array nextelement a $other]
#=> 1 {} some/long/key

# Taking the first key each time, while others come and go.
for {set i 0} {$i < 3000} {incr i} {set b(k$i) 1}
set keys {}
for {set i 0} {[array size b] > 0} {incr i} {
    lappend keys [array nextelement b [array startsearch b]]
    unset b([lindex $keys end])
    if {$i % 3 == 0} {set b(n$i) 1}
}
list [llength $keys] [zlib crc32 $keys]
#=> 4500 3158671199

# What `array get` gave does not change with the element.
lappend c(k) 1
lappend c(k) 2
set pairs [array get c]
lappend c(k) 3
set pairs
#=> k {1 2}

# A link to an element outlives `array unset`.
upvar 0 c(k) element
array unset c k*
set element 4
array get c
#=> k 4

# Long keys come in tclsh's order too, whatever characters they have, and a dict tells them apart.
foreach prefix [list [string repeat ab/ 71] [string repeat abc/ 2100] [string repeat \u00e9/ 150] [string repeat a\0 150]] {
    for {set i 0} {$i < 40} {incr i} {set long($prefix$i) $i; dict set byKey $prefix$i $i}
}
list [zlib crc32 [dict values [array get long]]] [dict size $byKey] [dict get $byKey [string repeat abc/ 2100]17]
#=> 4039736760 160 17

# Unsetting every element leaves the array, its links and its large table, and ends its searches.
set search [array startsearch a]
upvar 0 a(x) linked
array unset a *
set linked 1
array set a {some/long/key 2 19999 3}
list [array get a] [catch {array nextelement a $search}]
#=> {some/long/key 2 x 1 19999 3} 1
