# A math function words a wrong number of arguments in its own way, however it is called.
expr {sin(1, 2)}
#!> too many arguments for math function "sin"
tcl::mathfunc::hypot 1
#!> not enough arguments for math function "hypot"
eval [list tcl::mathfunc::max]
#!> not enough arguments to math function "max"
tcl::mathfunc::srand
#!> not enough arguments for math function "srand"
