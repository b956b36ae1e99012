proc fault script {catch {uplevel 1 $script} message options; list $message [dict get $options -errorcode]}
scan "12 0x1f 017 101 abc 2.5e1" {%d %x %o %b %s %f}
#=> 12 31 15 5 abc 25.0

list [scan 0x1f/017/19 %i/%i/%i] [scan 12345 %2d%*1d%d] [scan -1 %u] [scan 0xg %x%s] [scan 1e+ %f%s]
#=> {31 15 19} {12 45} 18446744073709551615 {0 xg} {1.0 e+}

lmap f {%d %lld} {scan 123456789012345678901234567890 $f}
#=> 9223372036854775807 123456789012345678901234567890

# Running out of text is not the same as a mismatch.
list [scan {} %d] [scan x %d] [scan {} %d n] [scan x %d n] [scan - %d n] [scan 1 %d%d] [scan {} %c]
#=> {} {{}} -1 0 -1 {1 {}} {}

list [scan "7 up" {%d %s %s} count word rest] $count $word [info exists rest]
#=> 2 7 up 0

list [scan " a" %c%c] [scan \u00e9a %c%n] [scan 50% %d%%%n] [scan {1 2} {%3$d %1$d}]
#=> {32 97} {233 2} {50 3} {2 {} 1}

# Sets.
list [scan abc-12 {%[a-c]%[^0-9]%[0-9]}] [scan {]a-} {%[]a-]}] [scan cba {%[c-a]}] [scan abcdef {%[a-b-e]}]
#=> {abc - 12} {\]a-} cba abcde

# The same format with different numbers of variables.
list [scan {1 2} {%d %d}] [scan {1 2} {%d %d} a b] [fault {scan {1 2} {%d %d} a}] [fault {scan {1 2} {%d %d} a b c}]
#=> {1 2} 2 {{different numbers of variable names and field specifiers} {TCL FORMAT FIELDVARMISMATCH}} {{variable is not assigned by any conversion specifiers} {TCL FORMAT UNASSIGNED}}

# A variable that cannot be set does not stop the others.
array set table {}
list [catch {scan {1 2} {%d %d} table second} message] $message $second
#=> 1 {can't set "table": variable is array} 2

join [lmap f {%2c %ls %llu {%[a} {%[^]} %y {%1$d%d} {%0$d} {%1$d%1$d}} {fault {scan x $f}}] \n
#=> {field width may not be specified in %c conversion} {TCL FORMAT BADWIDTH}
#.. {field size modifier may not be specified in %s conversion} {TCL FORMAT BADSIZE}
#.. {unsigned bignum scans are invalid} {TCL FORMAT BADUNSIGNED}
#.. {unmatched [ in format string} {TCL FORMAT BRACKET}
#.. {unmatched [ in format string} {TCL FORMAT BRACKET}
#.. {bad scan conversion character "y"} {TCL FORMAT BADTYPE}
#.. {cannot mix "%" and "%n$" conversion specifiers} {TCL FORMAT MIXEDSPECTYPES}
#.. {"%n$" argument index out of range} {TCL FORMAT INDEXRANGE}
#.. {variable is assigned by multiple "%n$" conversion specifiers} {TCL FORMAT POLYASSIGNED}

# Integers far beyond 64 bits.
list [scan [string repeat 9 400] %d] [scan -[string repeat 9 30] %ld] [scan [string repeat 0 400]12 %d] [string length [scan [string repeat 9 400] %lld]]
#=> 9223372036854775807 -9223372036854775808 12 400
