# Making and reading.
list [dict create b 1 a 2 b 3] [dict get {a  1 a 2}] [dict get {a {b c}} a b] [dict size {a 1 a 2}] [dict exists {a b} a b]
#=> {b 3 a 2} {a 2} c 1 0
list [dict keys {ab 1 b 2 ac 3} a*] [dict keys {a 1} a] [dict values {a x b y} y] [dict values {a x b y}]
#=> {ab ac} a y {x y}
dict create a
#!> wrong # args: should be "dict create ?key value ...?"
catch {dict get {a 1} b} message options; list $message [dict get $options -errorcode]
#=> {key "b" not known in dictionary} {TCL LOOKUP DICT b}
catch {dict size {a}} message options; list $message [dict get $options -errorcode]
#=> {missing value to go with key} {TCL VALUE DICTIONARY}
lindex [split [dict info {a 1 b 2}] \n] 0
#=> 2 entries in table, 4 buckets

# New dicts from old, which stay as they were.
set d {a 1  b 2}; list [dict remove $d a z] [dict replace $d b 3 c 4] [dict merge $d {a 9 z 0}] [dict merge $d {}] [dict remove $d] $d
#=> {b 2} {a 1 b 3 c 4} {a 9 b 2 z 0} {a 1  b 2} {a 1 b 2} {a 1  b 2}
dict replace {} a
#!> wrong # args: should be "dict replace dictionary ?key value ...?"
list [dict filter {ab 1 b 2 c 3} key a* c] [dict filter {a 1 b 2} value 2] [dict filter {a 1} key] [dict filter {a 1 b 2} key b]
#=> {ab 1 c 3} {b 2} {} {b 2}
dict filter {a 1 b 2 c 3 d 4 e 5} script {k v} {if {$k eq "a"} continue; if {$k eq "e"} break; expr {$v % 2 == 0}}
#=> b 2 d 4
catch {dict filter {a 1} script {k v} {error oops}}; set errorInfo
#=> oops
#..     while executing
#.. "error oops"
#..     ("dict filter" script line 1)
#..     invoked from within
#.. "dict filter {a 1} script {k v} {error oops}"
dict filter {} script k {}
#!> must have exactly two variable names

# Subcommands that are invoked rather than compiled.
set dict dict; unset d
$dict set d a b 1; $dict incr d n 5; $dict append d s x y; $dict lappend d l x {y z}; $dict unset d a b
#=> a {} n 5 s xy l {x {y z}}
$dict map {k v} {a 1 b 2} {expr {$v * 2}}
#=> a 2 b 4
set seen {}; $dict for {k v} {a 1 b 2} {lappend seen $v $k}; set seen
#=> 1 a 2 b

# Variables are written back however the script ends.
set d {a 1 b 2 c 3}; dict with d {incr a; unset b; set z 1}; set d
#=> a 2 c 3
set d {x {a 1}}; catch {dict with d x {set a 2; error oops}}; set d
#=> x {a 2}
set d {x {a 1}}; dict with d x {set d {}}; set d
#=>
set d {a 1}; set y old; dict update d a x b y {set had [info exists y]; unset x; set y 2}; list $d $had
#=> {b 2} 0
set d {a 1}; dict update d a x {unset d}; info exists d
#=> 0
set d {a 1}; dict with d {set d 1}
#!> missing value to go with key
dict update d a x b {}
#!> wrong # args: should be "dict update dictVarName key varName ?key varName ...? script"
proc early {} {set d {a 1}; dict with d {return $a}; return late}; early
#=> 1

# The same holds in a proc, where dict update is compiled.
apply {{} {set d {a 1 c 3}; set y old; set k c; dict update d a x b y $k z {set had [info exists y]; unset x; set y 2; incr z}; list $d $had}}
#=> {c 4 b 2} 0
apply {{} {set d {n 0}; foreach i {1 2 3 4} {dict update d n n {incr n $i; if {$i == 1} continue; if {$i == 3} break}}; set d}}
#=> n 6
apply {{} {set d {a 1}; set old $d; catch {dict update d a x {set x 2; error oops}}; list $old $d $::errorInfo}}
#=> {a 1} {a 2} {oops
#..     while executing
#.. "error oops"}
apply {{} {set d {a 1}; list [dict update d a x {unset d; list done}] [info exists d]}}
#=> done 0
apply {{} {set d {a {b 1}}; dict update d a d {dict set d b 2}; set d}}
#=> b 2 a {b 2}
apply {{} {dict update d a x {}}}
#!> can't read "d": no such variable
apply {{} {set d {a 1}; dict update d a x {set d odd}}}
#!> missing value to go with key
set d {a 1}; list [apply {{} {global d; dict update d a x {return [incr x]}}}] $d
#=> 2 {a 2}
apply {{} {set d {}; for {set i 0} {$i < 5000} {incr i} {dict update d [expr {$i % 3}] x {if {$i % 7} {incr x} else {unset -nocomplain x}}}; set d}}
#=> 1 5 2 2

# A coroutine can yield from the scripts.
proc walk {} {
    set d {a 1}
    dict with d {set a [yield with]}
    dict update d b b {set b [yield update]}
    return $d
}
list [coroutine walker walk] [walker 2] [walker 3]
#=> with update {a 2 b 3}
