# Each check runs a site until it is warm, changes what a name means, and runs it again.
proc warm script {for {set i 0} {$i < 300} {incr i} {catch {uplevel #0 $script} result}; return $result}
proc fetch ns {set ${ns}::v}
namespace eval a {variable v 1}
list [warm {fetch ::a}] [namespace delete a] [warm {fetch ::a}] [namespace eval a {variable v 2}] [fetch ::a]
#=> 1 {} {can't read "::a::v": no such variable} {} 2

# An unset variable is made again, and as an array.
list [warm {fetch ::a}] [unset a::v] [warm {fetch ::a}] [set a::v 3] [fetch ::a] [unset a::v] [set a::v(x) 1] [warm {fetch ::a}]
#=> 2 {} {can't read "::a::v": no such variable} 3 3 {} 1 {can't read "::a::v": variable is array}

# A relative name falls back to the global namespace until a nearer variable exists.
namespace eval b {variable v outer}
namespace eval a {proc fetch ns {set ${ns}::v}}
list [warm {a::fetch b}] [namespace eval a::b {variable v inner}] [a::fetch b] [fetch b] [namespace delete a::b] [a::fetch b]
#=> outer {} inner outer {} outer

# The same holds for a plain name in a namespace's own script.
set plain global
set script {set plain}
list [warm {namespace eval b $script}] [namespace eval b {variable plain own}] [namespace eval b $script]
#=> global {} own

# A trace that is added later fires with the name as it was written.
proc count {ns key} {incr ${ns}::hits($key)}
warm {count b x}
trace add variable b::hits write {lappend ::seen}
list [count b x] [count ::b y] $seen
#=> 301 1 {b::hits x write ::b::hits y write}

# An array that is made anew has none of the old elements.
warm {count a x}
array unset a::hits
array set a::hits {y 5}
list [count a x] [count a y] [unset a::hits(x)] [count a x]
#=> 1 6 {} 1

# A link is pointed somewhere else.
lassign {1 2} first second
namespace eval c {upvar #0 first v}
list [warm {fetch c}] [namespace eval c {upvar #0 second v}] [fetch c]
#=> 1 {} 2

# One site meets a local, an element and a qualified name.
proc read-name name {set local 1; set table(k) 2; set $name}
list [warm {read-name local}] [read-name table(k)] [read-name ::second] [warm {read-name second}]
#=> 1 2 2 {can't read "second": no such variable}

# State that is held under a token is dropped, and the token used again.
proc step token {variable $token; upvar 0 $token state; incr state(steps)}
list [warm {step ::c::job}] [unset c::job] [step ::c::job] [namespace delete c] [namespace eval c {}] [step ::c::job]
#=> 300 {} 1 {} {} 1

# `namespace upvar` finds a relative namespace from where it runs.
namespace eval a {proc peek ns {namespace upvar $ns v it; return $it}}
list [warm {a::peek ::b}] [warm {a::peek b}] [namespace eval a::b {variable v near}] [a::peek b]
#=> outer {namespace "b" not found in "::a"} {} near

# A computed level changes.
proc at level {upvar $level where it; return $it}
proc middle level {set where middle; at $level}
set where top
list [warm {middle 1}] [middle 2] [middle #0] [middle #1] [warm {middle 3}]
#=> middle top top middle {bad level "3"}

# A value that was read earlier does not see an update through a computed name.
proc grow {ns item} {lappend ${ns}::items $item; dict set ${ns}::table $item 1; append ${ns}::text $item; return}
warm {grow c x}
set kept [list $c::items $c::table $c::text]
grow c y
list [llength [lindex $kept 0]] [lindex $kept 1] [string length [lindex $kept 2]] $c::table
#=> 300 {x 1} 300 {x 1 y 1}

# A namespace is deleted under a frame that has a link into it.
proc survive {ns doom} {namespace upvar $ns v it; set it 1; if {$doom} {namespace delete $ns}; incr it}
list [warm {survive ::c 0}] [catch {survive ::c 1} message] $message
#=> 2 1 {can't set "it": upvar refers to variable in deleted namespace}

# `regexp` and `scan` write to variables that have become links or arrays.
proc take {text how} {eval $how; regexp {(\d+)} $text -> got; scan $text %c code; list $got $code}
list [warm {take a12 {}}] [take a34 {upvar #0 outside got}] $outside [warm {take a56 {set code(x) 1}}]
#=> {12 97} {34 97} 34 {can't set "code": variable is array}

# `dict with` meets other keys.
proc total record {set b 0; dict with record {incr a $b}; return $record}
list [warm {total {a 1}}] [total {b 5 a 1}] [total {c 1}]
#=> {a 1} {b 5 a 6} {c 1}

# A computed name is looked up after the value has been read.
proc lateName {} {
    set v 1
    trace add variable v read {apply {args {namespace eval ::madeByTrace {}}}}
    set name ::madeByTrace::x
    set $name $v
}
lateName
#=> 1

# A qualified name leads to the new namespace, even in a proc that is still running in the deleted one.
namespace eval ::reborn {variable v old}
proc ::reborn::h {} {
    set before $::reborn::v
    namespace delete ::reborn
    namespace eval ::reborn {variable v new}
    list $before $::reborn::v
}
::reborn::h
#=> old new

# A list that is evaluated has one line, whatever line the last error was on.
catch {eval "\n\nerror first"}
catch {eval [list throw A second]} message options
lindex [split [dict get $options -errorinfo] \n] 3
#=>     ("eval" body line 1)
