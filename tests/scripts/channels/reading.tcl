proc save {bytes} {set f [open data wb]; puts -nonewline $f $bytes; close $f}
proc hex {} {set f [open data rb]; set bytes [read $f]; close $f; binary encode hex $bytes}
proc with {access options body} {
    set f [open data $access]
    if {$options ne ""} {fconfigure $f {*}$options}
    try $body on error message {string map [list $f CHANNEL] $message} finally {close $f}
}
#=>

# Every kind of line end, with the position after each line.
save "a\nb\r\nc\rd"
with r {} {lmap _ {1 2 3 4 5} {list [gets $f line] $line [tell $f] [eof $f]}}
#=> {1 a 2 0} {1 b 5 0} {1 c 7 0} {1 d 8 1} {-1 {} 8 1}

lmap mode {auto lf cr crlf} {with r [list -translation $mode] {binary encode hex [read $f]}}
#=> 610a620a630a64 610a620d0a630d64 610a620a0a630a64 610a620a630d64

lmap mode {auto lf cr crlf} {with r [list -translation $mode] {string length [gets $f]}}
#=> 1 1 3 3

# Positions count bytes, in a run of lines that is decoded in advance too.
save [encoding convertto utf-8 [string repeat "\u00e9\u3042x\r\n\n" 4]]
with r {-encoding utf-8} {lmap _ {1 2 3 4 5 6} {list [string length [gets $f]] [tell $f]}}
#=> {3 8} {0 9} {3 17} {0 18} {3 26} {0 27}

with r {-encoding utf-8} {gets $f; gets $f; gets $f; gets $f; list [scan [read $f 2] %c%c] [tell $f] [gets $f]}
#=> {233 12354} 23 x

# A CRLF that straddles two buffers is one line end.
save "[string repeat x 4095]\r\nnext\r\n"
with r {} {gets $f; seek $f [tell $f]; gets $f}
#=> next

with r {-translation crlf} {list [string length [read $f 4096]] [read $f 4]}
#=> 4096 next

# So is a character.
save [encoding convertto utf-8 "abc\u3042\u3044\n"]
with r {-encoding utf-8 -buffersize 4} {scan [gets $f] abc%c%c}
#=> 12354 12356

save [encoding convertto unicode "\u0a0a\u010d\nb\n"]
with r {-encoding unicode} {list [scan [gets $f] %c%c] [tell $f] [gets $f]}
#=> {2570 269} 6 b

# The encoding may change in the middle of a buffer.
save "one\ntwo\nthree\n\xc3\xa9\n\xc3\xa9\n"
with r {-encoding utf-8} {
    lappend lengths [gets $f _] [gets $f _] [gets $f _] [gets $f _]
    fconfigure $f -encoding binary
    lappend lengths [gets $f _]
}
#=> 3 3 5 1 2

save "[string repeat abcdefghij 30000]\nend"
with r {} {list [gets $f _] [gets $f] [eof $f]}
#=> 300000 end 1

# The end-of-file character is not consumed.
save "a\nb\x1ac\n"
with r [list -eofchar \x1a] {
    lappend seen [gets $f] [eof $f] [gets $f] [eof $f] [tell $f] [read $f] [fblocked $f]
    fconfigure $f -eofchar {}
    lappend seen [string length [read $f]]
}
#=> a 0 b 1 3 {} 0 3

# The end of a file that grows is not final.
save a\n
with r {} {read $f; with a {} {puts $f b}; list [eof $f] [gets $f] [eof $f]}
#=> 1 b 0

with r {} {list [read $f 0] [read -nonewline $f] [chan pending input $f] [chan pending output $f]}
#=> {} {a
#.. b} 0 -1

with r {} {read $f -1}
#=> expected non-negative integer but got "-1"

with w {} {gets $f}
#=> channel "CHANNEL" wasn't opened for reading

gets nonesuch
#!> can not find channel named "nonesuch"

read
#!> wrong # args: should be "read channelId ?numChars?" or "read ?-nonewline? channelId"

# Files that are open together, after another has been closed, keep their own input.
save "a\nb\nc\n"; set out [open other w]; puts $out "x\ny\nz"; close $out; with r {} {read $f}
set one [open data]; set two [open other]
list [gets $one] [gets $two] [gets $one] [close $one] [with r {} {read $f 3}] [gets $two] [close $two]
#=> a x b {} {a
#.. b} y {}
