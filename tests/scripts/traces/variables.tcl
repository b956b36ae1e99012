proc note args {lappend ::log $args}
set log {}
trace add variable watched {read write unset} note
set watched 1
set watched
unset watched
set log
#=> {watched {} write} {watched {} read} {watched {} unset}

set log {}
trace add variable table {array write} {note whole}
trace add variable table(k) write {note element}
set table(k) 1
array size table
list $log [trace info variable table] [trace info variable table(k)]
#=> {{whole table k write} {element table k write} {whole table {} array}} {{{array write} {note whole}}} {{write {note element}}}

trace remove variable table {write array} {note whole}
trace info variable table
#=>

# The old forms name operations by letter.
set log {}
trace variable old uw note
set old 1
list $log [trace vinfo old] [trace vdelete old wu note] [trace vinfo old]
#=> {{old {} w}} {{wu note}} {} {}

trace add variable guarded write {error refused ;#}
set guarded 1
#!> can't set "guarded": refused

# A local's unset trace runs when the call ends.
set log {}
apply {{} {set local 1; trace add variable local unset note}}
set log
#=> {local {} unset}

trace add variable x {} note
#!> bad operation list "": must be one or more of array, read, unset, or write

trace add variable x rea note
#!> bad operation "rea": must be array, read, unset, or write

trace variable x z note
#!> bad operations "z": should be one or more of rwua
