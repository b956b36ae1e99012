# The first key in the list wins, whatever its length, and an empty key never does.
lmap text {abcab cab b {}} {string map [list {} x ab 1 abc 2 [string index abc 2] [list p q]] $text}
#=> {1p q1} {p q1} b {}

# Long lists that are made anew share a table only if they are equal.
proc escape {last text} {
  for {set i 0} {$i < 20} {incr i} {lappend map \\($i <$i>}
  string map [lappend map \\(z $last] $text
}
lsort -unique [lmap i [lrepeat 20 A B 7] {escape $i {\(1\(19 \(z\(}}]
#=> {<1><1>9 7\(} {<1><1>9 A\(} {<1><1>9 B\(}

# A list that grows after it was used is a new mapping.
set map [lrepeat 15 a b]
list [string map $map abc] [string map [lappend map c d] abc] [string map [lset map 1 e] abc]
#=> bbc bbd ebd

# A table that has been used enough searches natively, for keys that a regular expression would misread too.
lsort -unique [lmap i [lrepeat 200 {}] {string map {^ 1 \] 2 - 3 \\ 4} "some text^ and] a-z, then\\ the end$i"}]
#=> {some text1 and2 a3z, then4 the end}

lsort -unique [lmap i [lrepeat 200 {}] {string map -nocase {a.c 1 a|bd 2} "xx abc xxxxxxxxx A.C a|b a|Bd xxxxxxxxxa.$i"}]
#=> {xx abc xxxxxxxxx 1 a|b 2 xxxxxxxxxa.}

# Dense keys, of which the last is cut short.
string map {00 a 01 b 10 c 11 d} [string repeat 00011011 10]1
#=> abcdabcdabcdabcdabcdabcdabcdabcdabcdabcd1
