# Commands that are complete run before a later syntax error in their bracket is reported.
set count 0
list [catch {subst {a[incr count; incr count; incr count}} message] $message $count
#=> 1 {missing close-bracket} 2

subst {kept [break; list {a}b] lost}
#=> kept\u0020

# In a proc it sees the locals as they change, and takes the completions of its own commands.
proc fill {} {
    set word one
    foreach turn {1 2} {lappend all [subst {$word[set word two]$word[continue]:[return $turn][break]lost}]}
    return $all
}
fill
#=> onetwotwo:1 twotwotwo:2

proc options {name} {list [subst -nocommands {[$name]\t}] [subst -novariables -nobackslashes {$name\t[set name]}]}
options x
#=> {[x]\u0009} {$name\tx}

proc failing {} {subst {[error inside]}}
catch failing
set errorInfo
#=> inside
#..     while executing
#.. "error inside"
#..     (procedure "failing" line 1)
#..     invoked from within
#.. "failing"

apply {{} {subst -nothing x}}
#!> bad option "-nothing": must be -nobackslashes, -nocommands, or -novariables
