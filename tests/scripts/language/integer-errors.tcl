# What is not an integer is shown whole by incr and by counts.
set long [string repeat {ab } 30]
lmap script {{incr long} {incr fresh $long} {string repeat a $long} {lrepeat $long a}} {
    catch $script message options
    list [string length $message] [dict get $options -errorcode]
}
#=> {117 {TCL VALUE INTEGER}} {117 {TCL VALUE INTEGER}} {117 {TCL VALUE INTEGER}} {117 {TCL VALUE INTEGER}}

# Where a wide integer is wanted it is cut short.
lmap offset [list $long 1.5] {
    catch {seek stdin $offset} message options
    list [string length $message] [dict get $options -errorcode]
}
#=> {77 {TCL VALUE NUMBER}} {30 {TCL VALUE NUMBER}}

# Of the operands of incr, one that is no number is reported before a double.
lmap {old amount} {1.50 abc abc 1.50 1.50 2.5 abc def 1.50 {}} {
    set entries [dict create key $old]
    catch {incr old $amount} message
    catch {dict incr entries key $amount} entryMessage
    list $message [expr {$message eq $entryMessage}]
}
#=> {{expected integer but got "abc"} 1} {{expected integer but got "abc"} 1} {{expected integer but got "1.50"} 1} {{expected integer but got "abc"} 1} {{expected integer but got ""} 1}

# NaN is too large to be an integer.
set nan NaN
lmap script {{incr nan} {incr fresh $nan} {string repeat a $nan} {format %c $nan}} {
    catch $script message options
    lrange [dict get $options -errorcode] 0 1
}
#=> {ARITH IOVERFLOW} {ARITH IOVERFLOW} {ARITH IOVERFLOW} {ARITH IOVERFLOW}
