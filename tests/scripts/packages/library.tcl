lmap {name namespace} {a :: a ::n a::b ::n ::a ::n ::a:::b ::} {auto_qualify $name $namespace}
#=> a {::n::a a} {::n::a::b ::a::b} a ::a::b

# unknown loads from auto_index, relative to the calling namespace, and then runs the command in the caller's frame.
set auto_index(::n::peek) {namespace eval ::n {proc peek {} {uplevel 1 {set local}}}}
namespace eval n {proc run {} {set local seen; peek}}
n::run
#=> seen

catch {nothing at all}
list $errorInfo $errorCode
#=> {invalid command name "nothing"
#..     while executing
#.. "nothing at all"} {TCL LOOKUP COMMAND nothing}

set auto_index(again) again
again
#!> self-referential recursion in "unknown" for command "again"

# unknown is a proc: it can be wrapped, and its body can be copied.
rename unknown original
proc unknown args {if {$args eq "special"} {return handled}; uplevel 1 [list original {*}$args]}
set auto_index(late) {proc late {} {return loaded}}
list [special] [late] [info args original]
#=> handled loaded args

proc unknown args "incr ::calls\n[info body original]"
list [catch nothing message] $message [expr {$calls > 0}]
#=> 1 {invalid command name "nothing"} 1

# A library command is created on first use, and again after it is deleted.
list [info commands parray] [catch parray message] $message [rename parray {}] [auto_load parray] [info args parray]
#=> {} 1 {wrong # args: should be "parray a ?pattern?"} {} 1 {a pattern}

rename puts realPuts
proc puts args {if {[llength $args] == 2} {lappend ::printed [lindex $args 1]} else {realPuts {*}$args}}
array set table {b 2 long 3 a {1 1}}
parray table
parray table ?
rename puts {}
rename realPuts puts
set printed
#=> {table(a)    = 1 1} {table(b)    = 2} {table(long) = 3} {table(a) = 1 1} {table(b) = 2}

parray printed
#!> "printed" isn't an array

lmap find {tcl_endOfWord tcl_startOfNextWord tcl_startOfPreviousWord tcl_wordBreakAfter tcl_wordBreakBefore} {
    lmap start {0 2 3 5 8 20} {$find "one, two  é3" $start}
}
#=> {3 3 8 8 -1 -1} {5 5 5 10 10 -1} {-1 0 0 0 5 10} {3 3 5 8 10 -1} {-1 -1 3 5 8 10}

# History keeps a window of events, which are found by number, offset, prefix or pattern.
history keep 3
foreach command {{set a 1} {incr a} {list x} {list y}} {history add $command}
list [history nextid] [history event 2] [history event -1] [history event inc] [history event *x]
#=> 5 {incr a} {list x} {incr a} {list x}

history event 1
#!> event "1" is too far in the past

set a 5
list [history redo 2] [history change other -1] [history]
#=> 6 other {     2  incr a
#..      3  other
#..      4  incr a}

history event 1 2
#!> wrong # args: should be "history event ?event?"

list [catch {load {} Nothing} message] $message [catch {load nothing.so}] [unload -nocomplain nothing.so]
#=> 1 {package "Nothing" isn't loaded statically} 1 {}

list [tcl::pkgconfig get debug] [catch {tcl::pkgconfig get nothing} message] $message
#=> 0 1 {key not known}
tcl::pkgconfig get debug extra
#!> wrong # args: should be "tcl::pkgconfig subcommand ?arg?"
