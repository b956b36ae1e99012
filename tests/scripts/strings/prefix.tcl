set fruit {apple apricot banana}
list [tcl::prefix all $fruit ap] [tcl::prefix longest $fruit a] [tcl::prefix longest $fruit c] [tcl::prefix match $fruit b]
#=> {apple apricot} ap {} banana

tcl::prefix match -message fruit $fruit ap
#!> ambiguous fruit "ap": must be apple, apricot, or banana

tcl::prefix match -exact $fruit b
#!> bad option "b": must be apple, apricot, or banana

tcl::prefix match {} b
#!> bad option "b": no valid options

tcl::prefix match -error {} $fruit c
#=>

# With -error, the failure belongs to the caller's call.
proc pick word {tcl::prefix match -error {-errorcode PICK} $::fruit $word}
catch {pick c} message options
list [dict get $options -errorcode] [lrange [split [dict get $options -errorinfo] \n] 0 2]
#=> PICK {{bad option "c": must be apple, apricot, or banana} {    while executing} {"pick c"}}

tcl::prefix match -error odd $fruit b
#!> error options must have an even number of elements
