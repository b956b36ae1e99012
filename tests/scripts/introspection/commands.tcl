proc greet {who {how hello} args} { list $how $who }
list [info args greet] [info body greet] [info default greet how value] $value [info default greet who value] $value
#=> {who how args} { list $how $who } 1 hello 0 {}

info default greet nobody value
#!> procedure "greet" doesn't have an argument "nobody"

info body set
#!> "set" isn't a procedure

namespace eval inner {proc greeter {} {}}
list [lsort [namespace eval inner {info commands gree*}]] [namespace eval inner {info procs gree*}] [info procs inner::*]
#=> {greet greeter} greeter ::inner::greeter

lsort [info functions a*]
#=> abs acos asin atan atan2

lmap text [list {set x} "set x \{" {set x "a} {set x [a} "a \\\n" {set x {a}b} "# \{"] {info complete $text}
#=> 1 0 0 0 0 1 1

set before [info cmdcount]
greet you
expr {[info cmdcount] > $before}
#=> 1

# A pattern finds built-ins that have not been used, once each, and not those that are gone.
namespace eval shadowing {proc lrepeat {} {}}
list [lsort [namespace eval shadowing {info commands lre*}]] [lsort [info commands ::tcl::string::trim*]]
#=> {lrepeat lreplace lreverse} {::tcl::string::trim ::tcl::string::trimleft ::tcl::string::trimright}
