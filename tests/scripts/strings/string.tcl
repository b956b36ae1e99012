# Fails, and gives the message with the error code.
proc fault script {catch {uplevel 1 $script} message options; list $message [dict get $options -errorcode]}
fault {string size x}
#=> {unknown or ambiguous subcommand "size": must be bytelength, cat, compare, equal, first, index, is, last, length, map, match, range, repeat, replace, reverse, tolower, totitle, toupper, trim, trimleft, trimright, wordend, or wordstart} {TCL LOOKUP SUBCOMMAND size}

# Indices.
list [string index hello end-1] [string index hello 9] [string range hello 1+1 end+3] [string range hello 3 1]
#=> l {} llo {}

list [string length "caf\u00e9"] [string bytelength "caf\u00e9\u20ac\0"] [string cat] [string cat a { b} 3]
#=> 4 10 {} {a b3}

# Searching.
lmap start {-4 0 2 end 99} {string first an bananan $start}
#=> 1 1 3 -1 -1

lmap end {-1 1 2 3 end 99} {string last an bananan $end}
#=> -1 -1 1 1 5 5

list [string first {} abc] [string last {} abc]
#=> -1 -1

# Searching the end of a string while it grows.
set log [string repeat . 2000]
lmap word {alpha beta gamma} {
    set from [string length $log]
    append log $word\n
    string first \n $log $from
}
#=> 2005 2010 2016

# Comparing, compiled and through the command.
set s string
list [string compare b a] [string compare -nocase \u00c9 \u00e9] [$s compare -length 2 abx aby] [$s equal -no -len 1 Ax ay]
#=> 1 0 0 1

list [fault {string compare -length a b}] [fault {string equal - a b}] [fault {string match -x a b}]
#=> {{wrong # args: should be "string compare ?-nocase? ?-length int? string1 string2"} {TCL WRONGARGS}} {{bad option "-": must be -nocase or -length} {TCL LOOKUP INDEX option -}} {{bad option "-x": must be -nocase} {TCL LOOKUP INDEX option -x}}

list [string match -nocase {[A-C]*\?} b..?] [string match {*a*b*c} xaxbxcx] [string match {*ab} aaab] [string match {*\*} a*]
#=> 1 0 1 1

# The first key that fits wins, and replacements are not scanned again.
list [string map {ab 1 a 2 1 x {} y} aab1] [string map -nocase {\u00c9 e AB -} \u00e9aBc] [string map [list aa b] aaaaa]
#=> 21x e-c bba

# Keys that differ only in their high bits.
string map {a 1 \u00e1 2 \u0161 3} a\u00e1\u0161\u01e1
#=> 123ǡ

# A mapping that changes between calls.
set mapping {a 1 b 2 c 3 d 4}
lmap step {1 2 3} {
    lset mapping 1 <$step>
    lappend mapping e $step
    string map $mapping abe
}
#=> <1>21 <2>21 <3>21

fault {string map {a b c} x}
#=> {char map list unbalanced} {TCL OPERATION MAP UNBALANCED}

string length [string map {a bb c d} [string repeat ac 50000]]
#=> 150000

# Trimming.
list [string trim "\0\u00a0 a b\t\ufeff"] [string trimleft xyaxy yx] [string trimright xyaxy yx] [string trim abc {}]
#=> {a b} axy xya abc

string equal [string trim \ud83d\ude00a\ud83d\ude01 \ud83d\ude00] a\ud83d\ude01
#=> 1

# Replacing, repeating and reversing.
list [string replace abcde 1 2] [string replace abcde -3 0 X] [string replace abcde 3 1 X] [string replace abcde 5 9 X]
#=> ade Xbcde abcde abcde

list [string repeat ab 3] [string repeat ab -1] [fault {string repeat abc 1000000000}]
#=> ababab {} {{result exceeds max size for a Tcl value (2147483647 bytes)} {TCL MEMORY}}

list [string reverse abc] [string equal [string reverse a\ud83d\ude00b] b\ud83d\ude00a]
#=> cba 1

# Case maps one character to one.
list [string toupper stra\u00dfe\u1f80] [string tolower \u0130\u03a3] [string totitle \u01c6AB] [string tolower \u023a]
#=> STRAßEᾈ iσ ǅab Ⱥ

list [string toupper abcde 1] [string toupper abcde 1 end-1] [string totitle aBCD 1 2] [string tolower ABC 2 1]
#=> aBcde aBCDe aBcD ABC

# Words.
lmap at {-1 0 2 3 4 end 99} {list [string wordstart "a_1 .b" $at] [string wordend "a_1 .b" $at]}
#=> {0 3} {0 3} {0 3} {3 4} {4 5} {5 6} {5 6}

# Georgian has no title case.
string totitle \u10d0\u1c90A
#=> აᲐa

# The text after a star may occur several times, or overlap what came before.
lmap {pattern text} {*ab*ab abab *aba?c ababaxc ab*ba aba *a[bc]d acabd *ab*ba aba} {string match $pattern $text}
#=> 1 1 0 1 0

# Joining lists keeps the quoting of a leading hash.
proc joined {left right} {concat $left $right}
joined [list a] [list # b]
#=> a {#} b

# In a long text, keys are data even where they look like a pattern, and may differ only late.
set filler [string repeat - 300]
string map [list $filler _] [string map {.* 1 abcde 2 abcdf 3 ( 4} ${filler}.*abcdgabcdf(${filler}abcde]
#=> _1abcdg34_2

# A final sigma is lowered like any other.
string tolower \u039f\u0394\u039f\u03a3
#=> οδοσ

# Mapping where keys are dense, and where they are sparse in a long text.
string map {ab 1 a {} b \xe9\xe9 ba 2} [string repeat abbaac 6]ab
#=> 1ééc1ééc1ééc1ééc1ééc1ééc1

list [string map -nocase {A 1 \xc9x 2} aAaA\xe9XaAaAbB\xc9] [string map {a \u20ac b c} abababababab] [string map {a 1 b 2} ababababab\u0161]
#=> 111121111bBÉ €c€c€c€c€c€c 1212121212š

lmap keys {{a.c 1 (| 2} {a.cde 1 a.cdf 2 \\d+x 3} {{} 1 {} 2} {. 1 ] 2 ^ 3}} {
    string trim [string map $keys [string repeat _ 300]a.cd_a.cdf_abc_(|_\\d+x_\]^a.c] _
}
#=> {1d_1df_abc_2_\d+x_]^1} a.cd_2_abc_(|_3_\]^a.c {a.cd_a.cdf_abc_(|_\d+x_]^a.c} {a1cd_a1cdf_abc_(|_\d+x_23a1c}

list [string map [list a {$&$$}] banana] [string map [list {} x] abc] [string map [list aa b] aaaaa]
#=> {b$&$$n$&$$n$&$$} abc bba

string length [string map [list [string repeat a 3000]b x] [string repeat a 5000]bb]
#=> 2002

list [string trim xyzaxy [string repeat q 20]xyz] [string reverse abcdefghijkl] [string reverse abcdefghijkl\xe9]
#=> a lkjihgfedcba élkjihgfedcba
