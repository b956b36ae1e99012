set turns 0
list [lrange [time {incr turns} 5] 1 end] $turns [time {error never} 0]
#=> {microseconds per iteration} 5 {0 microseconds per iteration}

time {error stop} 2
#!> stop

time {} often
#!> expected integer but got "often"
