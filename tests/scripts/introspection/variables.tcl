set outer 1
proc scopes {parameter} {
    global outer
    set own 2
    set gone 3
    unset gone
    list [lsort [info locals]] [lsort [info vars]] [info globals oute?]
}
scopes x
#=> {own parameter} {outer own parameter} outer

# A declared variable is listed before it has a value; one that only has a trace is not.
namespace eval store {variable declared; variable filled 1; trace add variable watched write list}
list [lsort [info vars store::*]] [info exists store::declared]
#=> {::store::declared ::store::filled} 0

namespace eval store {list [info vars oute*] [info vars fill*]}
#=> outer filled
