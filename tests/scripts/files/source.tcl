proc save {name bytes} {set f [open $name wb]; puts -nonewline $f $bytes; close $f; return $name}
source [save a.tcl {list [info script] [file tail [dict get [info frame 0] file]]}]
#=> a.tcl a.tcl

source [save a.tcl {return early; error late}]
#=> early

list [catch {source [save a.tcl {return -code error -errorcode {A B} bad}]} message] $message $errorCode
#=> 1 bad {A B}

proc outer {} {source [save a.tcl {return -level 2 through}]; return no}
outer
#=> through

catch {source [save a.tcl "set x 1\nerror oops"]}
lindex [split $errorInfo \n] 3
#=>     (file "a.tcl" line 2)

proc local {} {set v 1; source [save a.tcl {incr v}]; return $v}
local
#=> 2

save a.tcl {yield first; return second}
list [coroutine co source a.tcl] [co]
#=> first second

# Line ends, a byte-order mark and a closing ^Z.
lmap text [list "list a \\\r\nb\r\n" "list a \\\rb\r" "\xef\xbb\xbflist a b" "list a b\x1a junk"] {source [save a.tcl $text]}
#=> {a b} {a b} {a b} {a b}

# A stray Latin-1 byte among UTF-8.
source [save {é b.tcl} "list \xe9t\xc3\xa9"]
#=> été

source -encoding cp1251 [save a.tcl "list \xc4\xe0"]
#=> Да

source -encoding unicode [save a.tcl [encoding convertto unicode "\ufefflist é\x1a junk"]]
#=> é

source -encoding no-such a.tcl
#!> unknown encoding "no-such"

list [catch {source missing.tcl} message] $message $errorCode
#=> 1 {couldn't read file "missing.tcl": no such file or directory} {POSIX ENOENT {no such file or directory}}

source .
#!> couldn't read file ".": illegal operation on a directory

source a b
#!> wrong # args: should be "source ?-encoding name? fileName"

# A file that is read again is as it is then, and two files with one text are each themselves.
proc save {name text} {set out [open $name w]; puts $out $text; close $out}
set text {list [incr reads] [file tail [dict get [info frame 0] file]]}
save first.tcl $text
save second.tcl $text
set reads 0
list [source first.tcl] [source second.tcl] [source first.tcl] [save first.tcl {list changed}] [source first.tcl]
#=> {1 first.tcl} {2 second.tcl} {3 first.tcl} {} changed
