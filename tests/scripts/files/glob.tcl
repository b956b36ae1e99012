proc found args {lsort [glob -nocomplain {*}$args]}
file mkdir d/sub e {x[1]} .hidden
foreach name {a.c b.c a.h .dot ./~t d/one.c d/sub/two.c {x[1]/in} {s p}} {close [open $name w]}
file link l d
found *
#=> a.c a.h b.c d e l {s p} {x[1]} ~t

found .*
#=> . .. .dot .hidden

list [found *.c] [found ?.\[ch\]] [found {{a,b}.c}] [found {{a.{c,h},d/*.c}}] [found */*.c] [found */]
#=> {a.c b.c} {a.c a.h b.c} {a.c b.c} {a.c a.h d/one.c} {d/one.c l/one.c} {d/ e/ l/ {x[1]/}}

list [found -types d *] [found -types f *] [found -types l *] [found -types {d hidden} *] [found -types {f x} *]
#=> {d e l {x[1]}} {a.c a.h b.c {s p} ~t} l {. .. .hidden} {}

list [found -directory d *] [found -directory d/ -tails *] [found -directory {x[1]} *] [found -directory d -tails */*]
#=> {d/one.c d/sub} {one.c sub} {{x[1]/in}} sub/two.c

list [found -path d/o *] [found -path d/o -tails *] [found -path {x[} */in] [found -path d/ *]
#=> d/one.c one.c {{x[1]/in}} {d/one.c d/sub}

list [found -join d * *.c] [found d//sub/] [found d/../a.c] [found {d\/one\.c}] [found {}] [found a.c/*]
#=> d/sub/two.c d/sub/ d/../a.c d/one.c . {}

glob missing*
#!> no files matched glob pattern "missing*"

list [catch {glob no such} message] $message $errorCode
#=> 1 {no files matched glob patterns "no such"} {TCL OPERATION GLOB NOMATCH}

glob a\{
#!> unmatched open-brace in file name

glob a\}
#!> unmatched close-brace in file name

glob -tails *
#!> "-tails" must be used with either "-directory" or "-path"

glob -path a -directory b *
#!> "-directory" cannot be used with "-path"

glob -types q *
#!> bad argument to "-types": q

glob -directory
#!> missing argument to "-directory"

glob ~no-such-user/*
#!> user "no-such-user" doesn't exist

glob -types {abcd efgh} *
#!> only one MacOS type or creator argument to "-types" allowed
