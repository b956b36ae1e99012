# Substituted numbers mean what their text would.
proc unbraced {a b} {list [expr $a - $b] [expr $a ** 2] [expr -$b] [expr "$a < $b ? $a : $b"] [expr abs($a)]}
list [unbraced -3 -4] [unbraced 0x10 1.50] [unbraced { 7 } 1e2]
#=> {1 9 4 -4 3} {14.5 256 -1.5 1.5 16} {-93.0 49 -100.0 7 7}

# Anything else is parsed as part of the expression.
list [unbraced 1+2 3-4] [unbraced {[string length abc]} {$a}]
#!> can't use non-numeric string as operand of "-"

# A substitution next to a digit or a dot is part of a number.
apply {{a} {list [expr 1$a + 1] [expr $a.5 * 2] [expr 1e-$a] [expr 0x$a$a] [expr $a eq 02]}} 2
#=> 13 5.0 0.01 34 0

apply {{a} {expr $a + 1}} {}
#=> 1

# A condition may be computed.
lmap test {1 0 {2 > 3} yes {[string equal a a]}} {if $test {string cat t} else {string cat f}}
#=> t f f t t

# An error in expanding a word comes before the words after it.
apply {{bad} {set ran 0; list [catch {format {*}$bad [set ran 1]} message] $message $ran}} \{
#=> 1 {unmatched open brace in list} 0

# An index may be a substitution with an offset, whatever that gives.
lmap i {1 end 0x1 1+1 4294967295 x} {catch {list [lindex {a b c d} $i-1] [string range abcd $i-1 $i+1]} result; set result}
#=> {a abc} {c cd} {a abc} {bad index "1+1-1": must be integer?[+-]integer? or end?[+-]integer?} {{} a} {bad index "x-1": must be integer?[+-]integer? or end?[+-]integer?}
