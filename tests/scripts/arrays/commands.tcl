# Elements come in the order of tclsh's hash table, as it grows and after it has shrunk.
array set a {one 1 two 2 three 3 four 4 five 5 \u00e9t\u00e9 6 \u4e16 7}; lmap key [array names a] {set a($key)}
#?
for {set i 0} {$i < 60} {incr i} {set big(k[expr {$i * 37}]) $i}; array names big
#?
array unset big {k[1-7]*}; array get big
#?
array statistics big
#?

# Choosing elements.
list [array names a t*] [array names a -exact t*] [array names a -regexp {^f}] [array get a one] [array size a] [array size none]
#?
array names a -loose x
#?
array unset a t*; list [array exists a] [array size a] [array unset a] [array exists a] [array unset a]
#?

# What is not an array.
set scalar 1; list [array exists scalar] [array names scalar] [array unset scalar] $scalar
#?
array set empty {}; list [array exists empty] [array size empty]
#?
catch {array set scalar {}} message options; list $message [dict get $options -errorcode]
#?
catch {array set scalar {a b}} message options; list $message [dict get $options -errorcode]
#?
catch {array set odd {a}} message options; list $message [dict get $options -errorcode]
#?
catch {array set nowhere::a {}} message options; list $message [dict get $options -errorcode]
#?
catch {array startsearch scalar} message options; list $message [dict get $options -errorcode]
#?

# Searches end when an element is added or removed.
array set s {x 1 y 2}; list [array startsearch s] [array startsearch s]
#?
list [array nextelement s s-1-s] [array anymore s s-1-s] [array nextelement s s-1-s] [array anymore s s-1-s] [array nextelement s s-1-s]
#?
array donesearch s s-1-s; set s(x) 3; array nextelement s s-2-s
#?
catch {set s(z) 1; unset s(z); array anymore s s-2-s} message options; list $message [dict get $options -errorcode]
#?
array anymore s s-1-t
#?
array anymore s first
#?

# Traces.
trace add variable lazy array {apply {{name args} {set ::lazy(made) 1}}}; array get lazy
#?
array set t {a 1 b 2}; trace add variable t(a) read {apply {args {unset ::t(b)}}}; array get t
#?
array set u {a 1}; trace add variable u(ghost) write list; list [array names u] [array size u]
#?
array set v {a 1}; trace add variable v array {error refused}; catch {array size v}
#?
