# A long string that is built or edited is kept in pieces, and read a part at a time.
proc random {limit} {expr {[set ::seed [expr {($::seed * 1103515245 + 12345) % 2147483648}]] / 64 % $limit}}
proc digest {text} {zlib crc32 [encoding convertto utf-8 $text]}
proc change {name} {
    upvar 1 $name s
    set at [random [string length $s]]
    switch [random 12] {
        0 - 1 {append s "row [random 1000] of \u03c1\n"}
        2 {append s [string repeat "ab " [random 300]]}
        3 {set s "head [random 100]\n$s"}
        4 {set s "$s [random 100]"}
        5 {set s [string replace $s $at $at [random 10]]}
        6 {set s [string replace $s[set s {}] $at $at+[random 400] [string repeat Q [random 300]]]}
        7 {set s [string range $s [random 30] end-[random 30]]}
        8 {set s [string replace $s $at $at+[random 9]]}
        9 {set s [string toupper $s $at $at+20]}
        10 {set s [concat $s " word "]}
        11 {set s [string trim [string cat " " $s "\t"]]}
    }
}
# Reads the string after each change, and at the end some of its old versions.
proc walk {read} {
    set ::seed 7
    for {set i 0} {$i < 1500} {incr i} {append s "line $i, Key=[expr {$i * 37}]\n"}
    for {set i 0} {$i < 150} {incr i} {
        change s
        set at [random [string length $s]]
        lappend seen [eval $read]
        if {$i % 20 == 0} {lappend old $s}
    }
    digest [list $seen $old $s]
}
walk {list [string length $s] [string index $s $at] [string range $s $at $at+[random 900]] [string bytelength $s]}
#=> 1607118954

walk {list [string first "\n" $s $at] [string first "1499, K" $s] [string first [string range $s $at $at+300] $s]}
#=> 3870379683

walk {list [string last "\n" $s] [string last "ne 1" $s $at] [string last absent $s] [string last e $s end+9]}
#=> 3947061945

walk {
    lmap pattern {* head* {*[0-9]} {*row*of*} {h?ad*Q?Q*[a-z]} {*\n} {*[0-]*} {*LINE*=1??[05]*} line {*[} *ab?ab*Q*} {
        list [string match $pattern $s] [string match -nocase $pattern $s]
    }
}
#=> 1349857068

walk {switch -glob -- $s {head*\n {expr 1} *word {expr 2} default {expr 3}}}
#=> 540094865

walk {
    set other [string replace $s $at $at k]
    list [string compare $s $other] [string equal -nocase $other $s] [expr {$s eq $other}] [expr {$s < "i"}] \
        [string compare -length $at $s $other] [string compare "$s " $s] [expr {$s == 1}]
}
#=> 1932332074

walk {list [regexp -inline -indices -start $at {(\d+), (\w+)} $s] [regexp -inline -start $at {^.} $s]}
#=> 1183190402

walk {list [regexp -inline -start $at {(?n)^\w+$} $s] [regexp {^head \d\n} $s] [regexp -indices -inline {Q+} $s]}
#=> 3252920809

walk {list [regexp -indices -inline -start $at {\m(\w)\w*\s\1} $s] [regexp -indices -inline {e(?=[^Q]*Q)} $s]}
#=> 2388642362

walk {list [regexp -all -start $at {\n} $s] [regexp -indices -inline -start end+3 {$} $s] [regexp -indices -inline {l.*} $s]}
#=> 2464630099

walk {list [scan $s {%s %d%n}] [scan $s %c] [scan $s {%[^Q]%s}] [binary scan $s @${at}a20 field]}
#=> 1410753505

walk {list [string wordstart $s $at] [string wordend $s $at] [string is ascii $s] [string is double $s] [string is true $s]}
#=> 1362034002

# A number may be as long as it likes.
set digits 1
for {set i 0} {$i < 300} {incr i} {append digits 1234}
set hex 0x
for {set i 0} {$i < 300} {incr i} {append hex beef}
set padded ""
for {set i 0} {$i < 600} {incr i} {append padded " "}
append padded 1.5e3
list [expr {$digits % 1000}] [expr {$hex % 1000}] [expr {$padded + 1}] [string trim $padded]
#=> 234 575 1501.0 1.5e3

# A large repetition is edited like any other string.
set buffer [binary format a3x300000@400000a2 abc de]
set before $buffer
for {set i 0} {$i < 3000} {incr i} {
    set at [expr {$i * 7919 % 400000}]
    set buffer [string replace $buffer[set buffer {}] $at $at [binary format c $i]]
    if {$i == 1500} {set halfway $buffer}
}
list [zlib crc32 $buffer] [zlib crc32 $halfway -1] [zlib crc32 $before] [digest [string repeat abcde 100001]]
#=> 3734755447 920106940 2412139068 304067143

# Old versions of a string that is overwritten many times, whatever else is done to it in between.
proc overwrite {filler} {
    set ::seed 11
    set s [string repeat $filler 1500]
    for {set i 0} {$i < 4000} {incr i} {
        set at [random 4000]
        set s [string replace $s $at $at+1 [format %02d [random 100]]]
        switch [random 400] {
            0 {append s tail}
            1 {set s [string replace $s $at $at \u4e16]}
            2 {lappend seen [digest $s]}
            3 {set s [string range $s 1 end]}
            4 - 5 - 6 - 7 {lappend old $s}
            8 - 9 {lappend old $s; set s [lindex $old [random [llength $old]]]}
            10 {lappend seen [string length [binary format a*a $s x]]}
        }
        lappend seen [string index $s $at-1] [string first 7 $s $at]
    }
    digest [list $seen [lreverse $old] $s]
}
list [overwrite abcd] [overwrite ab\u03c1d]
#=> 917710363 2619200668

# Buffers of one size, made one after another and all kept, stay apart.
set buffers {}
foreach count {100 300 2000 100 100} {
    set buffer [string repeat $count [expr {120000 / [string length $count]}]]
    for {set i 0} {$i < $count} {incr i} {
        set at [expr {$i * 53}]
        set buffer [string replace $buffer $at $at x]
        if {$i == 60} {lappend buffers $buffer}
    }
    lappend buffers $buffer
}
lappend buffers [string replace [lindex $buffers 1] 5 5 y]
lmap buffer $buffers {zlib crc32 $buffer}
#=> 3513125571 2384702337 2945995881 1219999633 2541807791 1328960699 3513125571 2384702337 3513125571 2384702337 1807865571

# Binary data that grows by `binary format` keeps only low bytes.
set data ""
for {set i 0} {$i < 3000} {incr i} {
    set data [binary format a*I $data $i]
    if {$i % 1000 == 999} {append data \u0141}
}
digest $data
#=> 2401230580

# Whether a growing script is complete.
set ::seed 3
set lines [list "set a \{\n" "\}\n" "\}\n" "x \"\n" "y \[\n" "\]\n" "# \{ \\\n" "\\" "z \$\{" "a; b\n" "q {r} " "\$v(" ")\n"]
set seen {}
for {set round 0} {$round < 60} {incr round} {
    set script ""
    for {set i 0} {$i < 60} {incr i} {append script "set v$i {$i}\n"}
    for {set i 0} {$i < 30} {incr i} {
        append script [lindex $lines [random [llength $lines]]]
        append seen [info complete $script]
    }
}
digest $seen
#=> 1339959855

# Pieces of a long string are copied, and are the same for it.
set ::seed 5
set page ""
for {set i 0} {$i < 400} {incr i} {append page "{[string repeat x$i [random 12]] [string repeat y [random 400]]} \"a\\t$i-quoted-element\"\n"}
digest [list [split $page \n] [split $page "\n\{"] [lrange $page 0 end] [regexp -all -inline {x\w+} $page]]
#=> 1465101449
