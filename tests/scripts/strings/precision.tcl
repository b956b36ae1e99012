set tcl_precision
#=> 0

proc third {} {string cat [expr {1 / [set three 3.0]}] |}
lmap tcl_precision {3 12 17 0} {third}
#=> 0.333| 0.333333333333| 0.33333333333333331| 0.3333333333333333|

# Ties go to the even digit.
set tcl_precision 2
lmap x {0.125 0.375 1250 1e-7} {string cat [expr {$x * 1.0}] |}
#=> 0.12| 0.38| 1200.0| 1e-07|

list [catch {set tcl_precision 18} message] $message $tcl_precision
#=> 1 {can't set "tcl_precision": improper value for precision} 2

# The setting outlives the variable.
unset tcl_precision
list $tcl_precision [set tcl_precision 0] [third]
#=> 2 0 0.3333333333333333|

# Children share it, and a safe one cannot change it.
interp create plain
interp create -safe guest
plain eval {set tcl_precision 5}
list $tcl_precision [catch {guest eval {set tcl_precision 9}} message] $message [guest eval {set tcl_precision}] [set tcl_precision 0]
#=> 5 1 {can't set "tcl_precision": can't modify precision from a safe interpreter} 5 0
