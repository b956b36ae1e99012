# Glob matching is the default. Numbers match as text unless an option says otherwise.
list [lsearch {ab cd ce} c*] [lsearch -exact {ab c* cd} c*] [lsearch {a b} z] [lsearch -nocase {a B} b] [lsearch -regexp {ab c1} {\d}]
#=> 1 1 -1 1 1
list [lsearch [list 1 [expr {1 + 1}] 02] 2] [lsearch [list 1 2 02] 02] [lsearch -exact -integer {1 0x2} 2] [lsearch -exact -real {1 2e0} 2]
#=> 1 2 1 1
list [lsearch -all {a b a} a] [lsearch -all -inline -not {a b c} a] [lsearch -inline {ab cd} z] [lsearch -start end {a b a} a] [lsearch -start 5 {a} a]
#=> {0 2} {b c} {} 2 -1

# Sorted lists give the first match, and -bisect the last element that is not after the pattern.
list [lsearch -sorted {a b b b c} b] [lsearch -bisect {a b b b c} b] [lsearch -bisect {b d} c] [lsearch -bisect {b d} a]
#=> 1 3 0 -1
list [lsearch -sorted -decreasing -integer {30 20 10} 10] [lsearch -sorted -dictionary {a2 a10} a10] [lsearch -sorted -all {a b b} b]
#=> 2 1 {1 2}

# Keys within elements.
list [lsearch -index 1 {{a b} {c d}} d] [lsearch -index 1 -subindices {{a b} {c d}} d] [lsearch -index 0 -all -inline -subindices {{a b} {ab c}} a*]
#=> 1 {1 1} {a ab}
catch {lsearch -index 1 {a} b} message options; list $message [dict get $options -errorcode]
#=> {element 1 missing from sublist "a"} {TCL OPERATION LSORT INDEXFAILED}
catch {lsearch -subindices {a} b} message options; list $message [dict get $options -errorcode]
#=> {-subindices cannot be used without -index option} {TCL OPERATION LSEARCH BAD_OPTION_MIX}
catch {lsearch -bisect -not {a} b} message options; list $message [dict get $options -errorcode]
#=> {-bisect is not compatible with -all or -not} {TCL OPERATION LSEARCH BAD_OPTION_MIX}
catch {lsearch -start {a} b} message options; list $message [dict get $options -errorcode]
#=> {missing starting index} {TCL ARGUMENT MISSING}
lsearch -regexp {} (
#!> couldn't compile regular expression pattern: parentheses () not balanced

# Options that are written out mean the same in a body, and a fault in them waits until it is reached.
proc find {list what} {list [lsearch -all -index 1 -nocase $list $what] [lsearch -start end -inline $list *$what] [lsearch -regexp $list $what]}
list [find {{a X} {b x}} x] [find {} x]
#=> {{0 1} {b x} 1} {{} {} -1}
proc find {reach} {if {$reach} {lsearch -bisect -all {a} a}}; list [find 0] [catch {find 1} message] $message
#=> {} 1 {-bisect is not compatible with -all or -not}
