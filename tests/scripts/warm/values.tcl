# Each check runs a site until it is warm, and then gives it something new.
proc warm script {for {set i 0} {$i < 300} {incr i} {catch {uplevel #0 $script} result}; return $result}
proc half x {expr {$x / 2}}
proc quarter x {half [half $x]}
warm {quarter 100}
catch {quarter word} message options
dict get $options -errorinfo
#=> can't use non-numeric string as operand of "/"
#..     while executing
#.. "expr {$x / 2}"
#..     (procedure "half" line 1)
#..     invoked from within
#.. "half $x"
#..     (procedure "quarter" line 1)
#..     invoked from within
#.. "quarter word"

# A small proc is redefined to look at its caller.
warm {quarter 100}
proc half x {upvar 1 x outer; list $outer [info level -1]}
quarter 8
#=> 8 {quarter 8}

# It is redefined between two calls in one statement.
proc one {} {if {$::swap} {proc one {} {return 10}}; return 1}
proc sum {} {expr {[one] + [one]}}
set swap 0
list [warm sum] [set swap 1] [sum]
#=> 2 1 11

# It starts to return another code.
proc check n {return -code [expr {$n == $::stop ? "break" : "ok"}] $n}
proc gather {} {lmap n {1 2 3} {check $n}}
set stop 0
list [warm gather] [set stop 3] [gather]
#=> {1 2 3} 3 {1 2}

# A computed level passes through `try`.
proc leave level {try {return -level $level left} finally {incr ::finals}; return stayed}
proc outer level {list [leave $level]-outer}
list [warm {outer 1}] [outer 0] [outer 2] $finals
#=> left-outer stayed-outer left 302

# A product that is masked in a later statement is exact when a trace looks at it.
proc fnv {h watch} {
    if {$watch} {trace add variable h write {apply {args {lappend ::seen [uplevel 1 {set h}]}}}}
    set h [expr {$h * 16777619}]
    set h [expr {$h & 0xffffffff}]
}
list [warm {fnv 2166136261 0}] [fnv 2166136261 1] $seen
#=> 84696351 84696351 {36342608889142559 84696351}

# And when an error comes before the mask.
proc risky {h divisor} {catch {set h [expr {$h * 0x100000001b3}]; expr {1 / $divisor}; set h [expr {wide($h)}]}; return $h}
list [warm {risky 0xcbf29ce484222325 1}] [risky 0xcbf29ce484222325 0]
#=> -5808590958014384161 16158402040730025834900042659807

# And when the proc that masked it no longer does.
proc times {x y} {expr {$x * $y}}
proc low x {expr {$x & 0xffffffff}}
proc mix h {low [times $h 2654435761]}
list [warm {mix 4000000007}] [proc low x {expr {$x >> 32}}] [mix 4000000007]
#=> 1770191831 {} 2472135951

# Numerals keep their spellings after they are used as numbers.
proc add numerals {set sum 0; foreach x $numerals {set sum [expr {$sum + $x}]; lappend spelled <$x>}; list $sum $spelled}
set numerals [list 0x1F 010 { 5} 1e2 +3 1.50]
list [warm {add {1 2 3}}] [warm {add $numerals}] $numerals [lsort -real $numerals]
#=> {6 {<1> <2> <3>}} {148.5 {<0x1F> <010> {< 5>} <1e2> <+3> <1.50>}} {0x1F 010 { 5} 1e2 +3 1.50} {1.50 +3 { 5} 010 0x1F 1e2}

# Text that is substituted is the same, but its names are not.
proc fill text {set x local; subst $text}
proc tag {} {return old}
list [warm {fill {$x [tag]}}] [proc tag {} {return -code break}] [fill {$x [tag] more}] [set x global] [subst {$x [tag]}]
#=> {local old} {} {local } global {global }
