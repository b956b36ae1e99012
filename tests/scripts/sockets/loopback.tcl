set server [socket -server {apply {{channel address port} {set ::accepted [list $channel $address]}}} -myaddr 127.0.0.1 0]
set port [lindex [fconfigure $server -sockname] 2]
set client [socket 127.0.0.1 $port]
vwait accepted
lassign $accepted peer address
list $address [fconfigure $client -translation] [expr {[lindex [fconfigure $client -peername] 2] == $port}]
#=> 127.0.0.1 {auto crlf} 1

puts $client hello; flush $client
fconfigure $peer -translation binary
binary encode hex [read $peer 7]
#=> 68656c6c6f0d0a

fconfigure $client -blocking 0
list [gets $client] [fblocked $client] [eof $client] [tell $client]
#=> {} 1 0 -1

# Each direction closes on its own.
fconfigure $client -blocking 1
puts -nonewline $client last
close $client write
set request [read $peer]
puts $peer "got $request"
close $peer
try {list [gets $client] [gets $client] [eof $client]} finally {close $client}
#=> {got last} {} 1

set client [socket -async 127.0.0.1 $port]
fileevent $client writable {set connected 1}
vwait connected
try {list [fconfigure $client -error] [fconfigure $client -connecting]} finally {close $client}
#=> {} 0

socket -server list -myaddr 127.0.0.1 $port
#!> couldn't open socket: address already in use

close $server
list [catch {socket 127.0.0.1 $port} message] $message $errorCode
#=> 1 {couldn't open socket: connection refused} {POSIX ECONNREFUSED {connection refused}}

set client [socket -async 127.0.0.1 $port]
fileevent $client writable {set connected 1}
vwait connected
try {fconfigure $client -error} finally {close $client}
#=> connection refused

socket 127.0.0.1 70000
#!> couldn't open socket: port number too high

socket -server list -async 0
#!> cannot set -async option for server sockets

socket
#!> wrong # args: should be "socket ?-myaddr addr? ?-myport myport? ?-async? host port" or "socket -server command ?-myaddr addr? port"
