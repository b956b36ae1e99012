proc hex args {binary encode hex [binary format {*}$args]}
proc fields {digits format} {
    set count [binary scan [binary decode hex $digits] $format 1 2 3 4]
    lmap name [lrange {1 2 3 4} 0 $count-1] {set $name}
}
list [hex a3A3a* x y \u0141z] [hex b5B5 10011 10011] [hex h3H* abc abc] [hex B12 1]
#=> 780000792020417a 1998 ba0cabc0 8000

list [hex csSiI -1 258 258 -2 0x01020304] [hex wW 0x0102030405060708 -2] [hex c2S* {1 2 3} {4 5}]
#=> ff02010102feffffff01020304 0807060504030201fffffffffffffffe 010200040005

list [hex RQ 1.5 1.5] [hex rq 1e40 -0.0] [hex RQ -NaN NaN(1f)]
#=> 3fc000003ff8000000000000 ffff7f7f0000000000000080 ffc000007ff800000000001f

# Moving the cursor.
list [hex a4X3a1 abcd Z] [hex a1@4a1X*x a b] [hex a3@1@*c abc 1]
#=> 615a6364 0000000062 61626301

list [fields 6120000062 A4a] [fields a1 b*] [fields a1b2 H3] [fields ff80ffff ccus] [fields 0102 cI]
#=> {a b} 10000101 a1b {-1 128 -1} 1

list [fields ffffffffffffffff w] [fields ffffffffffffffff wu] [fields 0020000000000001 W] [fields ffffffff00 Iu*]
#=> -1 18446744073709551615 9007199254740993 4294967295

list [fields 3fc00000 R] [fields fff8000000000005 Q] [fields 7fc00001 R] [fields 010203 x2cX*c@1c]
#=> 1.5 -NaN(5) NaN(20000000) {3 1 2}

join [lmap call {{y} {a} {c3 {1 2}} {x*} {@} {b 2} {H g} {c 1.5} {cc x}} {catch {hex {*}$call} message; set message}] \n
#=> bad field specifier "y"
#.. not enough arguments for all format specifiers
#.. number of elements in list does not match count
#.. cannot use "*" in format string with "x"
#.. missing count for "@" field specifier
#.. expected binary string but got "2" instead
#.. expected hexadecimal string but got "g" instead
#.. expected integer but got "1.5"
#.. not enough arguments for all format specifiers

binary scan abc a1a1 only
#!> not enough arguments for all format specifiers

# Encodings.
list [binary encode base64 hello] [binary encode base64 -maxlen 4 -wrapchar | "hello, world"] [binary encode base64 \u0141]
#=> aGVsbG8= aGVs|bG8s|IHdv|cmxk QQ==

list [binary decode base64 "aGVs\nbG8="] [binary decode base64 a*GU] [binary decode hex "68 69 6"]
#=> hello he hi

binary encode uuencode -maxlen 9 "hello, world!"
#=> &:&5L;&\L
#.. &('=O<FQD
#.. !(0
#..

binary decode uuencode [binary encode uuencode [string repeat "round trip " 6]]
#=> round trip round trip round trip round trip round trip round trip\u0020

join [lmap call {
    {decode base64 -strict {aG U}} {decode base64 -strict aQ==aQ==} {decode base64 -strict aGVsb} {decode hex 6x}
    {decode uuencode -strict &86)C} {encode base64 -maxlen -1 x} {encode uuencode -wrapchar x y} {encode base64 -maxlen 3}
} {catch {binary {*}$call} message options; list $message [dict get $options -errorcode]}] \n
#=> {invalid base64 character " " at position 2} {TCL BINARY DECODE INVALID}
#.. {invalid base64 character "=" at position 3} {TCL BINARY DECODE INVALID}
#.. {invalid base64 character "b" at position 4} {TCL BINARY DECODE INVALID}
#.. {invalid hexadecimal digit "x" at position 1} {TCL BINARY DECODE INVALID}
#.. {short uuencode data} {TCL BINARY DECODE SHORT}
#.. {line length out of range} {TCL BINARY ENCODE LINE_LENGTH}
#.. {invalid wrapchar; will defeat decoding} {TCL BINARY ENCODE WRAPCHAR}
#.. {wrong # args: should be "binary encode base64 ?-maxlen len? ?-wrapchar char? data"} {TCL WRONGARGS}

# White space in the bits of a NaN does not count towards their limit.
hex Q {NaN( 1234567 890abc )}
#=> 7ff9234567890abc

# Longer than the shared buffer.
set bytes [string repeat \0\x7f\x80\xff 6000]
binary scan $bytes B*@0i* bits words
list [string equal [binary format B* $bits] $bytes] [string equal [binary format i* $words] $bytes] [string range $bits end-9 end]
#=> 1 1 0011111111

# Long runs of digits, odd counts, and characters beyond a byte.
set bytes [string repeat \x01\xab\u01ff 15]
binary scan $bytes H89X*h89X*B91 high low bits
list [binary encode hex $bytes] $high $low $bits
#=> 01abff01abff01abff01abff01abff01abff01abff01abff01abff01abff01abff01abff01abff01abff01abff 01abff01abff01abff01abff01abff01abff01abff01abff01abff01abff01abff01abff01abff01abff01abf 10baff10baff10baff10baff10baff10baff10baff10baff10baff10baff10baff10baff10baff10baff10baf 0000000110101011111111110000000110101011111111110000000110101011111111110000000110101011111

list [binary encode hex [binary decode hex [string repeat "0aF \n1" 30]7]] [fault {binary decode hex [string repeat 00 40]\u01610}]
#!> invalid command name "fault"

set spaced [string repeat "Q U\nJ D" 5000]
expr {[binary decode base64 $spaced] eq [string repeat ABC 5000]}
#=> 1

binary encode hex [binary format "ccc  cu " -1 257 4294967298 0x41]
#=> ff010241
