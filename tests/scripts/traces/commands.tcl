proc note args {lappend ::log $args}
set log {}
proc moving {} {}
trace add command moving {delete rename} note
rename moving moved
set traces [trace info command moved]
proc moved {} {}
list $log $traces [trace info command moved]
#=> {{::moving ::moved rename} {::moved {} delete}} {{{rename delete} note}} {}

trace add command moved delete {error ignored ;#}
rename moved {}
#=>

trace add command absent delete note
#!> unknown command "absent"
