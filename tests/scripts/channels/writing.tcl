proc save {bytes} {set f [open data wb]; puts -nonewline $f $bytes; close $f}
proc hex {} {set f [open data rb]; set bytes [read $f]; close $f; binary encode hex $bytes}
proc with {access options body} {
    set f [open data $access]
    if {$options ne ""} {fconfigure $f {*}$options}
    try $body on error message {string map [list $f CHANNEL] $message} finally {close $f}
}
#=>

lmap mode {lf cr crlf} {with w [list -translation $mode] {puts $f a\nb}; hex}
#=> 610a620a 610d620d 610d0a620d0a

lmap name {utf-8 iso8859-1 unicode binary} {with w [list -encoding $name] {puts -nonewline $f \u00e9\u3042}; hex}
#=> c3a9e38182 e93f e9004230 e942

# What is buffered keeps the encoding that it was written in.
with w {-encoding utf-8} {puts -nonewline $f \u00e9; fconfigure $f -encoding iso8859-1; puts -nonewline $f \u00e9}
hex
#=> c3a9e9

lmap mode {full line none} {with w [list -buffering $mode] {puts $f ab; puts -nonewline $f c; file size data}}
#=> 0 3 4

with w {-buffersize 10} {puts $f [string repeat x 24]; list [file size data] [chan pending output $f] [tell $f]}
#=> 20 5 25

with w {-encoding utf-8 -translation crlf} {puts $f \u3042; tell $f}
#=> 5

with w [list -eofchar \x1a] {puts -nonewline $f a}
hex
#=> 611a

with w {} {puts -nonewline $f [string repeat abc 100000]}
file size data
#=> 300000

# Reads and writes share one position.
save abcdefgh
with r+ {} {lappend seen [read $f 2]; puts -nonewline $f XY; lappend seen [read $f 2] [tell $f]; seek $f 0; lappend seen [read $f]}
#=> ab ef 6 abXYefgh

with a {} {lappend seen [tell $f]; seek $f 0; puts -nonewline $f Z; flush $f; lappend seen [tell $f] [hex]}
#=> 8 9 61625859656667685a

with a+ {} {seek $f -2 end; read $f}
#=> hZ

with r+ {} {read $f 3; chan truncate $f; hex}
#=> 616258

with r {} {seek $f -1}
#=> error during seek on "CHANNEL": invalid argument

with {WRONLY CREAT EXCL} {} {}
#!> couldn't open "data": file already exists

open data rw
#!> illegal access mode "rw"

open data {RDONLY FAST}
#!> invalid access mode "FAST": must be RDONLY, WRONLY, RDWR, APPEND, BINARY, CREAT, EXCL, NOCTTY, NONBLOCK, or TRUNC

close [open private w 0600]
file attributes private -permissions
#=> 00600

with w+ {-encoding utf-8} {fconfigure $f}
#=> -blocking 1 -buffering full -buffersize 4096 -encoding utf-8 -eofchar {{} {}} -translation {auto lf}

with w+ {-translation binary} {list [fconfigure $f -enc] [fconfigure $f -translation] [fconfigure $f -eofchar]}
#=> binary {lf lf} {{} {}}

with r {} {fconfigure $f -speed 1}
#=> bad option "-speed": should be one of -blocking, -buffering, -buffersize, -encoding, -eofchar, or -translation

with r {} {fconfigure $f -buffering sometimes}
#=> bad value for -buffering: must be one of full, line, or none

# Copies convert only between different encodings.
save [encoding convertto utf-8 \u00e9\u00e9\n]
proc copied {from to args} {
    set in [open data]; set out [open copy w]
    fconfigure $in -encoding $from; fconfigure $out -encoding $to
    set count [fcopy $in $out {*}$args]
    close $in; close $out
    list $count [file size copy]
}
list [copied utf-8 utf-8] [copied utf-8 iso8859-1] [copied binary binary -size 3]
#=> {5 5} {3 3} {3 3}

set in [open data rb]; set out [open copy wb]
fcopy $in $out -command {lappend done}
set busy [catch {gets $in}]
vwait done
close $in; close $out
list $busy $done [file size copy]
#=> 1 5 5

# A shared channel stays open until its last interpreter closes it.
set f [open data w]
interp share {} $f [interp create child]
close $f
child eval [list puts $f kept]
interp delete child
hex
#=> 6b6570740a

# A channel shows nothing of the buffer that it has from a closed one.
with w {} {puts $f [string repeat x 3000]}
with r {} {read $f}
with w {-encoding iso2022-jp} {puts -nonewline $f \u3042}
list [hex] [with r {-encoding iso2022-jp} {scan [read $f] %c%c}]
#=> 1b244224221b2842 {12354 {}}

with w {} {chan truncate $f 9000000000000000000}
#=> error during truncate on "CHANNEL": file too large
