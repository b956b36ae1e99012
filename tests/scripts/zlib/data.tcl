proc hex bytes {binary encode hex $bytes}
proc failure script {catch {uplevel 1 $script} message options; list $message [dict get $options -errorcode]}
list [hex [zlib compress abcabcabc]] [hex [zlib deflate abcabcabc 0]] [hex [zlib gzip abc -level 9]]
#=> 789c4b4c4a4e042300113d0373 010900f6ff616263616263616263 1f8b08000000000002034b4c4a0600c241243503000000

# Data longer than any buffer gives tclsh's bytes.
for {set i 0} {$i < 40000} {incr i} {append long [expr {$i * $i % 1009}] \xff}
set packed [zlib compress $long]
list [string length $packed] [zlib crc32 $packed] [expr {[zlib decompress $packed] eq $long}]
#=> 2976 715285939 1

list [zlib crc32 {}] [zlib crc32 123456789] [zlib crc32 6789 [zlib crc32 12345]] [zlib crc32 a -1] [zlib crc32 \u0161]
#=> 0 3421780262 3421780262 3310005809 3904355907

list [zlib adler32 {}] [zlib adler32 $long] [zlib adler32 b [zlib adler32 a]] [zlib adler32 {} 0xffffffff]
#=> 1 423455841 19267780 917518

list [zlib inflate [zlib deflate {}]] [zlib gunzip [zlib gzip a]trailing]
#=> {} a

zlib gunzip [zlib gzip a] -headerVar header
set header
#=> crc 0 os 3 type binary size 1

zlib gunzip [zlib gzip a -header {filename é.txt comment c time 5 os 7 type text crc 1}] -headerVar header
set header
#=> comment c crc 1 filename é.txt os 7 time 5 type text size 1

failure {zlib gunzip abcd}
#=> {data error} {TCL ZLIB DATA}

failure {zlib decompress [string range $packed 0 end-2]}
#=> {stream error} {TCL ZLIB STREAM}

failure {zlib gzip a -level 10}
#=> {level must be 0 to 9} {TCL VALUE COMPRESSIONLEVEL}

failure {zlib inflate a 1}
#=> {buffer size must be 16 to 65536} {TCL VALUE BUFFERSIZE}

zlib gzip a -level
#!> wrong # args: should be "zlib gzip data ?-level level? ?-header header?"

set s [zlib stream gzip]
$s put abc
$s put -finalize def
set packed [$s get 3][$s get]
list [zlib gunzip $packed] [$s checksum] [$s close] [info commands $s]
#=> abcdef 1267612143 {} {}

set s [zlib stream gunzip]
foreach byte [split $packed {}] {$s put $byte}
list [$s eof] [$s get 2] [$s eof] [$s get] [$s eof] [$s header]
#=> 0 ab 0 cdef 1 {crc 0 os 3 type binary}

failure {$s put more}
#=> {already past compressed stream end} {TCL ZIP CLOSED}

$s reset
$s add $packed
#=> abcdef

failure {$s put -flush -finalize a}
#=> {"-flush", "-fullflush" and "-finalize" options are mutually exclusive} {TCL ZIP EXCLUSIVE}

# What is flushed can be read before the end.
set in [zlib stream deflate]
set out [zlib stream inflate]
list [$out add [$in add -flush one]] [$out add [$in add -fullflush two]] [$out eof]
#=> one two 0

set packed [[zlib stream compress -dictionary abc] add -finalize abcabc]
list [failure {zlib decompress $packed}] [[zlib stream decompress -dictionary abc] add $packed]
#=> {{need dictionary} {TCL ZLIB NEED_DICT 38600999}} abcabc

zlib stream gunzip -level 1
#!> bad option "-level": no valid options

package present zlib
#=> 2.0.1

# A stream can be filled faster than it is emptied.
set packer [zlib stream deflate]
set unpacker [zlib stream inflate]
set text {}
for {set i 0} {$i < 200} {incr i} {
    $packer put -flush "line $i;"
    $unpacker put [$packer get 3]
}
$packer finalize
$unpacker put [$packer get]
while {![$unpacker eof]} {append text [$unpacker get 7]}
$packer close
$unpacker close
list [string length $text] [string range $text end-8 end]
#=> 1690 {line 199;}
