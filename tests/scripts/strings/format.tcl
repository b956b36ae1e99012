proc fault script {catch {uplevel 1 $script} message options; list $message [dict get $options -errorcode]}
format {%5s|%-5s|%.2s|%05s|%c|%%|%*s|%.*s} ab ab abcd ab 0x20ac -3 a 1 xyz
#=>    ab|ab   |ab|000ab|€|%|a  |x

# Integers, at each size.
lmap f {%d %hd %u %x %hx %llx %o %#b} {format $f -70000}
#=> -70000 -4464 18446744073709481616 fffffffffffeee90 ee90 -11170 1777777777777777567220 0b1111111111111111111111111111111111111111111111101110111010010000

lmap f {%d %lld %x %#llX} {format $f 0x1234567890abcdef12}
#=> 3771334300722392850 335812727627494321938 34567890abcdef12 0X1234567890ABCDEF12

lmap f {%+d {% d} %+x %06d %-6d| %-06d %8.4d %#06x %#o %#.4o} {format $f 42}
#=> +42 { 42} 2a 000042 {42    |} 000042 {    0042} 0x002a 052 0052

lmap n {0 15 16 255 256 4294967296 9007199254740991} {format %x $n}
#=> 0 f 10 ff 100 100000000 1fffffffffffff

# Exact ties go to the even digit.
list [lmap x {0.5 1.5 2.5} {format %.0f $x}] [format %.2f 0.125] [format %.2f 0.375] [format %.1e 1250] [format %.1g 25]
#=> {0 2 2} 0.12 0.38 1.2e+03 2e+01

# Digits beyond the shortest form are exact.
list [format %.30f 0.1] [format %.0f 1e23] [format %.110e 0.3]
#=> 0.100000000000000005551115123126 99999999999999991611392 2.99999999999999988897769753748434595763683319091796875000000000000000000000000000000000000000000000000000000000e-01

lmap x {0 -0.0 100000 1000000 999999.5 0.0001 0.00001234 Inf} {format %g $x}
#=> 0 -0 100000 1e+06 1e+06 0.0001 1.234e-05 inf

lmap f {%#.0f %#.0e %#g %+010.2f %-010.2f| %E %G} {format $f 3}
#=> 3. 3.e+00 3.00000 +000003.00 {3.00      |} 3.000000E+00 3

format %08f -Inf
#=>     -inf

# Positions.
format {%2$s %1$s %2$s %3$*d} a b 4 7
#=> b a b    7

join [lmap script {
    {format %s} {format {%1$s %s} a b} {format {%3$s} a} {format %q 1} {format %5 1} {format %llu 1}
    {format %d 1.5} {format %f NaN} {format %3000000000d 1}
} {fault $script}] \n
#=> {not enough arguments for all format specifiers} {TCL FORMAT FIELDVARMISMATCH}
#.. {cannot mix "%" and "%n$" conversion specifiers} {TCL FORMAT MIXEDSPECTYPES}
#.. {"%n$" argument index out of range} {TCL FORMAT INDEXRANGE}
#.. {bad field specifier "q"} {TCL FORMAT BADTYPE}
#.. {format string ended in middle of field specifier} {TCL FORMAT INCOMPLETE}
#.. {unsigned bignum format is invalid} {TCL FORMAT BADUNSIGNED}
#.. {expected integer but got "1.5"} {TCL VALUE NUMBER}
#.. {floating point value is Not a Number} {TCL VALUE DOUBLE NAN}
#.. {max size for a Tcl value exceeded} {TCL FORMAT OVERFLOW}
