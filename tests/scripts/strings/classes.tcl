# Which classes each character is in.
set classes {alnum alpha ascii control digit graph lower print punct space upper wordchar xdigit}
join [lmap code {0 9 32 36 45 55 70 95 122 0xa0 0xe9 0x663 0x200b 0x203f 0xd801 0xe000} {
    list $code [lmap class $classes {expr {[string is $class [format %c $code]] ? $class : [continue]}}]
}] \n
#=> 0 {ascii control}
#.. 9 {ascii control space}
#.. 32 {ascii print space}
#.. 36 {ascii graph print}
#.. 45 {ascii graph print punct}
#.. 55 {alnum ascii digit graph print wordchar xdigit}
#.. 70 {alnum alpha ascii graph print upper wordchar xdigit}
#.. 95 {ascii graph print punct wordchar}
#.. 122 {alnum alpha ascii graph lower print wordchar}
#.. 0xa0 {print space}
#.. 0xe9 {alnum alpha graph lower print wordchar}
#.. 0x663 {alnum digit graph print wordchar}
#.. 0x200b {control space}
#.. 0x203f {graph print punct wordchar}
#.. 0xd801 {}
#.. 0xe000 control

# The empty string, compiled and through the command.
set class digit
list [string is digit {}] [string is digit -strict {}] [string is $class {}] [string is $class -strict {}] [string is list -strict {}]
#=> 1 0 1 0 1

# Where a value stops belonging.
proc failure {class value} {expr {[string is $class -failindex at $value] ? "ok" : $at}}
lmap value {12 { 12 } {12 x} 0x1g 089 1.5 - 4294967295 4294967296} {failure integer $value}
#=> ok ok 3 3 1 1 0 ok -1

lmap value {18446744073709551615 18446744073709551616} {list [failure wideinteger $value] [failure entier $value]}
#=> {ok ok} {-1 ok}

lmap value {1e3 1e 1.5.2 .e1 08 08.5 NaN infinite 1e999} {failure double $value}
#=> ok 1 3 0 1 ok ok 3 ok

lmap value {0 1 2 01 tr OFF o yes!} {list [failure boolean $value] [failure true $value] [failure false $value]}
#=> {ok 0 ok} {ok ok 0} {0 0 0} {0 0 0} {ok ok 0} {ok 0 ok} {0 0 0} {0 0 0}

lmap value [list {a b} "a {b}c" "a  \{b" {x "y}] {failure list $value}
#=> ok 2 3 2

failure alpha ab1c
#=> 2

string is al x
#!> ambiguous class "al": must be alnum, alpha, ascii, control, boolean, digit, double, entier, false, graph, integer, list, lower, print, punct, space, true, upper, wideinteger, wordchar, or xdigit

string is alpha -failindex x
#!> wrong # args: should be "string is alpha ?-strict? ?-failindex var? str"

string is alpha -loose x
#!> bad option "-loose": must be -strict or -failindex
