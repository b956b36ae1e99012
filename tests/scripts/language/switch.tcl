# The command is named by a variable here, so that it is not inlined.
set switch switch
list [$switch b a {list 1} b {list 2}] [$switch c {a {list 1} default {list 2}}] [$switch c a {list 1}]
#?

$switch x default {list early} y {list late}
#?

$switch a {a - b - c {list shared}}
#?

list [switch -nocase AB ab {list 1}] [switch -glob -nocase AB a* {list 2}] [switch -regexp -nocase AB {^a {list 3}}]
#?

$switch -x {-x {list dash}}
#?

switch -regexp -matchvar m -indexvar i abc {(x)?()(b) {list $m $i}}
#?

switch -regexp -matchvar m -indexvar i abc {^() {list $m $i}}
#?

switch -regexp -matchvar m -indexvar i abc {x {} default {list $m $i}}
#?

join [lmap words {
    a {a {}} {a b} {a {#note b c}} {a {b -}} {-x a b} {-e -g a b} {-matchvar a b} {-indexvar v a b} {-regexp a ( {}}
} {catch {$switch {*}$words} message; list $message $errorCode}] \n
#?

# The trace names the pattern that matched.
catch {$switch a {a - b {
    error oops
}}}
lrange [split $errorInfo \n] 0 3
#?

set seen {}
foreach word {a b c d} {switch -regexp $word {a continue c break}; lappend seen $word}
set seen
#?

list [coroutine arm switch -regexp a {a {yield in}}] [arm out]
#?
