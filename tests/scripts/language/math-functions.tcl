# A math function words a wrong number of arguments in its own way, however it is called.
expr {sin(1, 2)}
#!> too many arguments for math function "sin"
tcl::mathfunc::hypot 1
#!> not enough arguments for math function "hypot"
eval [list tcl::mathfunc::max]
#!> not enough arguments to math function "max"
tcl::mathfunc::srand
#!> not enough arguments for math function "srand"

# An argument that is already the answer keeps its spelling, until it is the result of the expression.
proc spellings x {
    list [tcl::mathfunc::abs $x] [tcl::mathfunc::entier $x] [tcl::mathfunc::round $x] [tcl::mathfunc::max $x -99] \
        [expr {abs($x) eq $x}] [expr {min($x, 99) eq $x}] [expr {entier(entier($x)) > "4 5"}] [expr {wide($x) eq $x}] \
        [expr {abs($x)}] [expr {entier($x)}] [expr {round($x)}] [expr {min(99, $x)}] [expr {$x ? abs($x) : -1}]
}
lmap x {7 010 -010 0x10 00 -0 1.50 -1.50 0.00 -0.0} {spellings $x}
#=> {7 7 7 7 1 1 1 1 7 7 7 7 7} {010 010 010 010 1 1 0 0 8 8 8 8 8} {8 -010 -010 -010 0 1 0 0 8 -8 -8 -8 8} {0x10 0x10 0x10 0x10 1 1 0 0 16 16 16 16 16} {00 00 00 00 1 1 0 0 0 0 0 0 -1} {0 -0 -0 -0 0 1 0 0 0 0 0 0 -1} {1.50 1 2 1.50 1 1 0 0 1.5 1 2 1.5 1.5} {1.5 -1 -2 -1.50 0 1 0 0 1.5 -1 -2 -1.5 1.5} {0.00 0 0 0.00 1 1 0 0 0.0 0 0 0.0 -1} {0.0 0 0 -0.0 0 1 0 0 0.0 0 0 -0.0 -1}

list [expr {entier(entier(010)) > "4 5"}] [expr {abs(1.50)}] [expr {max(0x10, 16) eq "0x10"}] [expr {round(0x10)}]
#=> 0 1.5 1 16
