# A long list of bare elements is divided at Tcl's white space only.
set items [string repeat " a\t\vb\u00a0c\r\n\fd\}\u2003 " 40]
list [llength $items] [lmap item [lrange $items end-2 end] {string length $item}] [llength [string repeat " " 300]]
#=> 120 {1 3 3} 0

# Braces keep a newline only after an even number of backslashes.
lmap count {1 2 3 4} {string index [list "a[string repeat \\ $count]\nb"] 0}
#=> a \{ a \{

# Braced elements around the length at which a pattern takes over.
lmap count {5 6 7 8 9} {lindex "{[string repeat a $count]\\\x7d} {[string repeat | $count]}" 0}
#=> {aaaaa\}} {aaaaaa\}} {aaaaaaa\}} {aaaaaaaa\}} {aaaaaaaaa\}}

# An escaped quote does not end an element.
list [lindex {"a\"b\\" c} 0] [catch {llength "\"a\\"} message] $message
#=> a\"b\\ 1 {unmatched open quote in list}
