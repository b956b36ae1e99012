# Hot procs and loops are compiled to JavaScript as they run.

proc fib {n} {
    if {$n < 2} { return $n }
    expr {[fib [expr {$n - 1}]] + [fib [expr {$n - 2}]]}
}

proc primes {limit} {
    set composite [lrepeat $limit 0]
    set count 0
    for {set n 2} {$n < $limit} {incr n} {
        if {[lindex $composite $n]} continue
        incr count
        for {set m [expr {$n * $n}]} {$m < $limit} {incr m $n} {
            lset composite $m 1
        }
    }
    return $count
}

foreach job {{fib 30} {primes 2000000}} {
    set micros [lindex [time { set answer [{*}$job] }] 0]
    puts [format "%-15s = %-7d %7.1f ms" $job $answer [expr {$micros / 1e3}]]
}
