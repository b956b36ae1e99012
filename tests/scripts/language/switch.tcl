# The command is named by a variable here, so that it is not inlined.
set switch switch
list [$switch b a {list 1} b {list 2}] [$switch c {a {list 1} default {list 2}}] [$switch c a {list 1}]
#=> 2 2 {}

$switch x default {list early} y {list late}
#=>

$switch a {a - b - c {list shared}}
#=> shared

list [switch -nocase AB ab {list 1}] [switch -glob -nocase AB a* {list 2}] [switch -regexp -nocase AB {^a {list 3}}]
#=> 1 2 3

$switch -x {-x {list dash}}
#=> dash

switch -regexp -matchvar m -indexvar i abc {(x)?()(b) {list $m $i}}
#=> {b {} {} b} {{1 1} {-1 -1} {1 0} {1 1}}

switch -regexp -matchvar m -indexvar i abc {^() {list $m $i}}
#=> {{} {}} {{-1 -1} {-1 -1}}

switch -regexp -matchvar m -indexvar i abc {x {} default {list $m $i}}
#=> {} {}

join [lmap words {
    a {a {}} {a b} {a {#note b c}} {a {b -}} {-x a b} {-e -g a b} {-matchvar a b} {-indexvar v a b} {-regexp a ( {}}
} {catch {$switch {*}$words} message; list $message $errorCode}] \n
#=> {wrong # args: should be "switch ?-option ...? string ?pattern body ...? ?default body?"} {TCL WRONGARGS}
#.. {wrong # args: should be "switch ?-option ...? string {?pattern body ...? ?default body?}"} {TCL WRONGARGS}
#.. {extra switch pattern with no body} {TCL OPERATION SWITCH BADARM}
#.. {extra switch pattern with no body, this may be due to a comment incorrectly placed outside of a switch body - see the "switch" documentation} {TCL OPERATION SWITCH BADARM COMMENT?}
#.. {no body specified for pattern "b"} {TCL OPERATION SWITCH BADARM FALLTHROUGH}
#.. {bad option "-x": must be -exact, -glob, -indexvar, -matchvar, -nocase, -regexp, or --} {TCL LOOKUP INDEX option -x}
#.. {bad option "-g": -exact option already found} {TCL OPERATION SWITCH DOUBLEOPT}
#.. {missing variable name argument to -matchvar option} {TCL OPERATION SWITCH NOVAR}
#.. {-indexvar option requires -regexp option} {TCL OPERATION SWITCH MODERESTRICTION}
#.. {couldn't compile regular expression pattern: parentheses () not balanced} {REGEXP REG_EPAREN {parentheses () not balanced}}

# The trace names the pattern that matched.
catch {$switch a {a - b {
    error oops
}}}
lrange [split $errorInfo \n] 0 3
#=> oops {    while executing} {"error oops"} {    ("a" arm line 2)}

set seen {}
foreach word {a b c d} {switch -regexp $word {a continue c break}; lappend seen $word}
set seen
#=> b

list [coroutine arm apply {{} {switch -regexp a {a {yield in}}}}] [arm out]
#=> in out
