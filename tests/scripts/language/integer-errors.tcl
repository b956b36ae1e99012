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
