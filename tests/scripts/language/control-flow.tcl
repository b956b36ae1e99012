# break and continue reach the loop through catch, try and eval.
proc loops {} {
    foreach i {1 2 3 4 5} {
        try {if {$i == 2} continue; if {$i == 4} {eval break}} finally {lappend seen f$i}
        lappend seen $i [catch break]
    }
    return $seen
}
loops
#=> f1 1 3 f2 f3 3 3 f4

# Loops take several variables and lists, and pad with empty strings.
lmap {a b} {1 2 3} c {x y z} {list $a $b $c}
#=> {1 2 x} {3 {} y} {{} {} z}

# A control command whose words are computed works as an inlined one does.
set body {incr n $i}; set n 0; set loop for
$loop {set i 0} {$i < 4} {incr i} $body
foreach i {10 20} $body
set n
#=> 36

# A variable is read in its turn, before the substitutions after it.
apply {{} {set a 1; set l {x y}; lappend l z; list [expr {$a + [incr a]}] $a [lindex $l [lset l 0 q; set k 0]]}}
#=> 3 2 x

# The commands before a syntax error still run.
set ran 0
list [catch "set ran 1; set x \{" message] $message $ran
#=> 1 {missing close-brace} 1

if 1
#!> wrong # args: no script following "1" argument

# A built-in that is redefined takes effect in the loop that redefines it.
proc swap {} {
    foreach i {1 2 3} {
        lappend sizes [llength {a b}]
        if {$i == 1} {rename llength real; proc llength l {return many}}
        if {$i == 2} {rename llength {}; rename real llength}
    }
    return $sizes
}
swap
#=> 2 many 2

# errorInfo names the innermost failing command of each proc.
proc inner {} {
    foreach v {1} {
        set r [error boom]
    }
}
proc outer {} {uplevel 1 inner}
catch outer
set errorInfo
#=> boom
#..     while executing
#.. "error boom"
#..     (procedure "inner" line 3)
#..     invoked from within
#.. "inner"
#..     ("uplevel" body line 1)
#..     invoked from within
#.. "uplevel 1 inner"
#..     (procedure "outer" line 1)
#..     invoked from within
#.. "outer"

# yield passes through uplevel, catch and apply.
proc twice body {uplevel 1 $body; uplevel 1 $body}
proc generate {} {twice {catch {apply {{} {yield a}}}}; return done}
list [coroutine g generate] [g] [g] [catch g]
#=> a a done 1

subst {a[continue]b[return c]d[break]e}
#=> abcd

expr {(0x7fffffff * 1103515245 * 3 + 12345) & 0xffffffff}
#=> 3131917554
