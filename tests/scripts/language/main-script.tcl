# What escapes a command of the main script is traced to that command.
proc outcome {script} {
    set channel [open main.tcl w]
    puts $channel "set first 1\n$script\nputs unreached"
    close $channel
    catch {exec [info nameofexecutable] main.tcl} output
    return $output
}
outcome break
#=> invoked "break" outside of a loop
#..     while executing
#.. "break"
#..     (file "main.tcl" line 2)

outcome {if {$first} {return -code error refused}}
#=> refused
#..     while executing
#.. "if {$first} {return -code error refused}"
#..     (file "main.tcl" line 2)

outcome {return -code error -errorinfo given refused}
#=> given
#..     (file "main.tcl" line 1)

outcome {return -level 2}
#=> command returned bad code: 2
#..     while executing
#.. "return -level 2"
#..     (file "main.tcl" line 2)

outcome {return -code 7}
#=> command returned bad code: 7
#..     while executing
#.. "return -code 7"
#..     (file "main.tcl" line 2)

outcome {return early}
#=>
