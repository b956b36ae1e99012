# No shell sees the words.
exec echo {$HOME; *} `a` {'b}
#=> $HOME; * `a` 'b

list [exec printf a\n\n] [exec -keepnewline printf a\n]
#=> {a
#.. } {a
#.. }

exec cat << b\na | sort | tr a-z A-Z
#=> A
#.. B

# The streams are real pipes, which a program can open by name.
exec echo early | sh -c {sleep 0.1; cat /dev/stdin > /dev/stdout}
#=> early

string length [exec head -c 3000000 /dev/zero | cat]
#=> 3000000

set both {echo out; echo err >&2}
list [exec sh -c $both 2>@1] [exec sh -c $both |& sort] [exec sh -c $both 2> errors] [exec cat < errors]
#=> {out
#.. err} {err
#.. out} out err

exec sh -c $both >& log
exec echo more >> log
exec cat log
#=> out
#.. err
#.. more

list [catch {exec sh -c $both} message] $message $errorCode
#=> 1 {out
#.. err} NONE

list [catch {exec sh -c {exit 3}} message] $message [lreplace $errorCode 1 1]
#=> 1 {child process exited abnormally} {CHILDSTATUS 3}

list [catch {exec sh -c {kill $$}} message] $message [lreplace $errorCode 1 1]
#=> 1 {child killed: software termination signal} {CHILDKILLED SIGTERM {software termination signal}}

list [catch {exec no-such-program} message] $message $errorCode
#=> 1 {couldn't execute "no-such-program": no such file or directory} {POSIX ENOENT {no such file or directory}}

exec echo a | | cat
#!> illegal use of | or |& in command

exec echo a >
#!> can't specify ">" as last word in command

exec cat < missing
#!> couldn't read file "missing": no such file or directory

# A child takes its turn at a channel's position.
set f [open log w+]
puts $f one
exec echo two >@ $f
puts $f three
set end [tell $f]
seek $f 4
try {list $end [exec cat <@ $f]} finally {close $f}
#=> 14 {two
#.. three}

set env(GREETING) hello
file mkdir inner
cd inner
try {exec sh -c {echo $GREETING ${PWD##*/}}} finally {cd ..}
#=> hello inner

llength [exec true | true &]
#=> 2

set p [open |sort r+]
puts $p b\na
close $p write
list [read $p] [llength [pid $p]] [tell $p] [close $p]
#=> {a
#.. b
#.. } 1 -1 {}

close [open {|sh -c {echo complaint >&2; exit 1}}]
#!> complaint

open {|cat > log} r
#!> can't read output from command: standard output was redirected

lassign [chan pipe] reader writer
close $reader
puts $writer lost
list [catch {flush $writer}] $errorCode [close $writer]
#=> 1 {POSIX EPIPE {broken pipe}} {}

# A pipe is used again only once nothing else can read or write it.
set partly [open {|printf "one\ntwo\n"}]
fconfigure $partly -buffersize 1
set seen [gets $partly]
catch {close $partly}
lassign [chan pipe] reader writer
close $writer
lappend seen [read $reader] [exec cat <@ $reader]
close $reader
for {set i 0} {$i < 8} {incr i} {lappend seen [exec sh -c "echo $i > /dev/stdout"]}
set seen
#=> one {} {} 0 1 2 3 4 5 6 7
