# A script is walked on its first runs, and compiled later. Each run must give the same.
proc runs script {
    set endings [lmap run {1 2 3 4 5} {
        set code [catch {uplevel #0 $script} result options]
        expr {$code == 1 ? [dict get $options -errorinfo] : [list $code $result]}
    }]
    join [lsort -unique $endings] \n--\n
}
runs {set n 3; if {$n > 5} {error never} elseif {$n % 2 && "a" in {a b}} then {expr {max($n, 2) ** 2}} else {]}}
#=> 0 9

runs {if {1} {
    foreach n {1} {
        if {$n} {list [error inner]}
    }
}}
#=> inner
#..     while executing
#.. "error inner"
#..     ("foreach" body line 2)
#..     invoked from within
#.. "foreach n {1} {
#..         if {$n} {list [error inner]}
#..     }"
#..     ("uplevel" body line 2)
#..     invoked from within
#.. "uplevel #0 $script"

runs {if {1} {set n [expr {1 + 1 / 0}]}}
#=> divide by zero
#..     invoked from within
#.. "expr {1 + 1 / 0}"
#..     ("uplevel" body line 1)
#..     invoked from within
#.. "uplevel #0 $script"

runs {set n x; if {!$n} {}}
#=> expected boolean value but got "x"
#..     while executing
#.. "if {!$n} {}"
#..     ("uplevel" body line 1)
#..     invoked from within
#.. "uplevel #0 $script"

runs {if {!"x"} {}}
#=> can't use non-numeric string as operand of "!"
#..     invoked from within
#.. "if {!"x"} {}"
#..     ("uplevel" body line 1)
#..     invoked from within
#.. "uplevel #0 $script"

runs {set n before; list a {b}c}
#=> extra characters after close-brace
#..     while executing
#.. "list a {b}c"
#..     ("uplevel" body line 1)
#..     invoked from within
#.. "uplevel #0 $script"

runs {if 1 {catch {return -level 0 -code 5} n; break}}
#=> 3 {}

runs {subst {a[continue]b[return c][if 1 {set n d}][break]e}}
#=> 0 abcd

# An arm is parsed only if it is taken, and a built-in may change under the script.
runs {
    set n [llength {a b}]
    rename llength length; proc llength list {return own}
    lappend n [llength {a b}]
    rename llength {}; rename length llength
    set n
}
#=> 0 {2 own}

# A coroutine yields from inside words, keys, conditions and loops.
set table(k) v
set script {if {[yield 1] + [yield 2] == 2} {list $table([yield 3])[foreach n {4} {yield $n}] [subst {[yield 5]}]}}
lsort -unique [lmap run {1 2 3 4 5} {list [coroutine co eval $script] [co 1] [co 1] [co k] [co] [co end]}]
#=> {1 2 3 4 5 {v end}}
