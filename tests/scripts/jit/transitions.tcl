# A sum that outgrows the safe integers, and then the wide ones, stays exact.
proc grow {} {set x 1; for {set i 0} {$i < 2000} {incr i} {set x [expr {$i < 1930 ? $x + 1 : $x * 2 + 1}]}; return $x}
grow
#=> 2280903011226038638215167

# A variable changes between integer, double and text while its loop runs.
proc mixed {} {
    set sum 0
    for {set i 0} {$i < 3000} {incr i} {
        set step [expr {$i == 1000 ? 0.5 : 1}]
        if {$i == 2000} {set sum 0x10}
        if {$i == 2500} {set step " 2 "}
        set sum [expr {$sum + $step}]
        if {$i % 500 == 499} {lappend seen $sum}
    }
    return $seen
}
mixed
#=> 500 1000 1499.5 1999.5 516 1017

# Zero has no sign, and division rounds down.
proc signs {a b} {list [expr {$a * $b}] [expr {$a / $b}] [expr {$a % $b}] [expr {-$a}] [expr {1.0 / ($a * $b)}]}
for {set i 0} {$i < 1000} {incr i} {signs $i 7}
list [signs 0 -3] [signs -6 3] [signs -7 2] [signs 9007199254740991 -2]
#=> {0 0 0 0 Inf} {-18 -2 0 6 -0.05555555555555555} {-14 -4 1 7 -0.07142857142857142} {-18014398509481982 -4503599627370496 -1 -9007199254740991 -5.551115123125784e-17}

# An error deep in calls that ran without frames has its whole trace, levels and lines.
proc down {n} {
    if {$n == 0} {return [expr {1 / $::divisor}]}
    expr {1 + [down [expr {$n - 1}]]}
}
set divisor 1
for {set i 0} {$i < 1000} {incr i} {down 2}
set divisor 0
catch {down 2} message options
list [dict get $options -errorinfo] [lrange [dict get $options -errorstack] 2 7]
#=> {divide by zero
#..     while executing
#.. "expr {1 / $::divisor}"
#..     (procedure "down" line 2)
#..     invoked from within
#.. "down [expr {$n - 1}]"
#..     (procedure "down" line 3)
#..     invoked from within
#.. "down [expr {$n - 1}]"
#..     (procedure "down" line 3)
#..     invoked from within
#.. "down 2"} {CALL {down 0} CALL {down 1} CALL {down 2}}

# A callee that has never looked at its callers can start to.
proc inner {n} {if {$n == 1500} {uplevel 1 {lappend all late}; return [list [info level -1] [uplevel 1 {set half}]]}}
proc outer {n} {set half [expr {$n / 2.0}]; lappend all early; incr n 0; list [inner $n] $all}
proc drive {} {for {set i 0} {$i <= 1500} {incr i} {set last [outer $i]}; return $last}
drive
#=> {{outer 1500} 750.0} {early late}

# A trace that is added in the middle of a loop fires.
proc watched {} {
    for {set i 0} {$i < 2000} {incr i} {
        if {$i == 1997} {trace add variable total write {apply {{name args} {upvar 1 $name v; lappend ::writes $v}}}}
        incr total
    }
    return $::writes
}
watched
#=> 1998 1999 2000

# A callee that is redefined in the middle of a loop is called anew.
proc weight {} {return 1}
proc weigh {} {for {set i 0} {$i < 2000} {incr i} {if {$i == 1990} {proc weight {} {return 1000}}; incr sum [weight]}; return $sum}
weigh
#=> 11990

# Code whose callee keeps being redefined settles, and stays right.
proc churn {} {for {set i 0} {$i < 3000} {incr i} {proc weight {} [list return $i]; incr sum [weight]}; return $sum}
churn
#=> 4498500

# yield keeps unboxed locals and half-built commands.
proc leaves {n} {if {$n == 0} {return [yield]}; set x [expr {$n * 0.5}]; expr {$x + [leaves [expr {$n - 1}]] + [leaves 0]}}
proc gather {} {for {set i 0} {$i < 500} {incr i} {set last [leaves 3]}; return $last}
coroutine next gather
while {[set result [next [incr count]]] eq ""} {}
set result
#=> 7997.0

# Recursion goes as deep as the limit allows, and no deeper.
proc depth {n} {if {$n == 0} {return 0}; expr {1 + [depth [expr {$n - 1}]]}}
list [depth 900] [depth 900] [catch {depth 1100} message] $message
#=> 900 900 1 {too many nested evaluations (infinite loop?)}

# A row that has been handed out is not changed by a later lset.
proc rows {} {
    set table {{0 0} {0 0}}
    for {set i 0} {$i < 1000} {incr i} {lset table 0 0 $i; set row [lindex $table 0]; lset table 0 1 $i; set copy $table; lset table 0 0 x}
    list $row $copy $table
}
rows
#=> {999 998} {{999 999} {0 0}} {{x 999} {0 0}}

# Names and literals that would mean something to JavaScript are only text.
set odd [list "'); throw 1; ('" "`\${0}`" "\"\n//" "*/ /*" "\\" "\u2028" __proto__ r0 "</script>"]
lmap text $odd {
    proc $text [list [list a$text.]] "[list set v$text. $text]; [list append v$text. $text]; [list switch -- $text [list $text [list set v$text.]]]"
    proc caller {} "for {set i 0} {\$i < 700} {incr i} {set r \[[list $text $text]\]}; return \$r"
    expr {[caller] eq "$text$text"}
}
#=> 1 1 1 1 1 1 1 1 1

# Methods that ran without frames have their levels, objects and trace when one is needed after all.
oo::class create Base {
    variable count
    constructor {} {set count 0}
    method step {n} {if {$n == 1999} {return [list [self] [info level] [info level 0] [self class] $count]}; expr {[incr count] / ($n - 2000)}}
}
oo::class create Derived {superclass Base; method step {n} {next $n}; method run {n} {my step $n}}
Derived create counter
proc count {from to} {for {set i $from} {$i <= $to} {incr i} {set last [counter run $i]}; return $last}
list [count 0 1999] [catch {count 2000 2000}] $errorInfo
#=> {::counter 3 {next 1999} ::Base 1999} 1 {divide by zero
#..     while executing
#.. "expr {[incr count] / ($n - 2000)}"
#..     (class "::Base" method "step" line 1)
#..     invoked from within
#.. "next $n"
#..     (class "::Derived" method "step" line 1)
#..     invoked from within
#.. "my step $n"
#..     (class "::Derived" method "run" line 1)
#..     invoked from within
#.. "counter run $i"
#..     (procedure "count" line 1)
#..     invoked from within
#.. "count 2000 2000"}

# A method that is redefined, filtered or destroyed in a loop is seen to be.
proc vary {} {
    for {set i 0} {$i < 1500} {incr i} {
        switch $i {
            1200 {oo::define Base method step {n} {return new}}
            1300 {oo::objdefine counter {method Log args {return filtered}; filter Log}}
            1400 {counter destroy; rename counter {}}
        }
        catch {counter run $i} result
        if {$i > 1100 && $i % 100 == 50} {lappend seen $result}
    }
    return $seen
}
vary
#=> -4 new filtered {invalid command name "counter"}

# A callee without a frame reaches whichever variable of its caller it is given.
proc bump {name} {upvar 1 $name v; incr v}
proc bumps {} {set a 0; set b 0.5; for {set i 0} {$i < 2000} {incr i} {set b [expr {$i + 1}]; bump [expr {$i < 1999 ? "a" : "b"}]}; list $a $b}
bumps
#=> 1999 2001

# Keys of two integers are the text that they would be, whatever the integers.
proc grid {} {
    for {set i -600} {$i < 600} {incr i} {foreach j [list 0 131 [expr {$i * 131}] 4294967296 07] {set cells($i,$j) $i/$j}}
    list [array size cells] $cells(-1,131) $cells(0,0) $cells(5,4294967296) $cells(599,07)
}
grid
#=> 5998 -1/131 0/0 5/4294967296 599/07

# Bitwise operators go on from unsigned words to negative and wider numbers.
proc bits {a b} {list [expr {$a & $b}] [expr {$a | $b}] [expr {$a ^ $b}] [expr {$a >> ($b & 63)}]}
proc words {} {for {set i 0} {$i < 1000} {incr i} {bits 4294967295 $i}; list [bits 4294967295 40] [bits -5 3] [bits 1099511627777 33]}
words
#=> {40 4294967295 4294967255 0} {3 -5 -8 -1} {1 1099511627809 1099511627808 128}
