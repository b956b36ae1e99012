timerate {} 100 0
#=> 0 µs/# 0 # 0 #/sec 0 net-ms

set turns 0
list [lindex [timerate {incr turns; continue} 60000 7] 2] $turns [lindex [timerate -direct -- break] 2]
#=> 7 7 1

# The overhead is left out.
timerate -overhead 1e9 {} 60000 2
#=> 0.000000 µs/# 2 # 2000000 #/sec 0.001 net-ms

proc early {} {timerate {return done}; return late}
early
#=> done

list [lmap {figure unit} [timerate -calibrate {} 1] {set unit}] [timerate -calibrate {} 0]
#=> {µs/#-overhead µs/# # #/sec} 0

timerate a 1 2 3
#!> wrong # args: should be "timerate ?-direct? ?-calibrate? ?-overhead double? command ?time ?max-count??"
lindex [tcl::unsupported::timerate {} 60000 3] 2
#=> 3
