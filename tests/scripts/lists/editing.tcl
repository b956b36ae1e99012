# Indices are clamped, and the result is always in canonical form.
list [lrange {a b c d} 1 end-1] [lrange {a b c} -5 9] [lrange {a b c} 2 1] [lrange { a   "b" } 0 end]
#=> {b c} {a b c} {} {a b}
list [lreplace {a b c} 1 1] [lreplace {a b c} 1 0 x] [lreplace {a b c} 7 9 x y] [lreplace {a b c} -3 0 {x y} z] [lreplace {} 0 0]
#=> {a c} {a x b c} {a b c x y} {{x y} z b c} {}
list [linsert {a b} end x] [linsert {a b} end-1 x y] [linsert {a b} -4 #x] [linsert { a  b } 9]
#=> {a b x} {a x y b} {{#x} a b} {a b}
lrange {a b} x 1
#!> bad index "x": must be integer?[+-]integer? or end?[+-]integer?
linsert "a {" 0 b
#!> unmatched open brace in list

# Edits near the end of a long list leave the original as it was.
set long {}; for {set i 0} {$i < 100} {incr i} {lappend long $i}
lmap each [list [lrange $long 0 end-1] [lreplace $long end-1 end-1] [linsert $long end-1 x] [lreplace $long 98 98 y] $long] {lrange $each 96 end}
#=> {96 97 98} {96 97 99} {96 97 98 x 99} {96 97 y 99} {96 97 98 99}

# Repeating and reversing.
list [lrepeat 3 a {b c}] [lrepeat 0 a] [lrepeat 5] [lreverse {a {b c} d}] [lreverse {  }]
#=> {a {b c} a {b c} a {b c}} {} {} {d {b c} a} {  }
catch {lrepeat -1 a} message options; list $message [dict get $options -errorcode]
#=> {bad count "-1": must be integer >= 0} {TCL OPERATION LREPEAT NEGARG}
catch {lrepeat 2000000000 a b}
#=> 1

# Joining and splitting.
list [join {a {b c} 1.50} ", "] [join {{a  b}}] [join {} -] [join [list 1 [list 2 3] [expr {0.5 * 2}]] {}]
#=> {a, b c, 1.50} {a  b} {} {12 31.0}
list [split "a b\tc\n"] [split a,,b, ,] [split abc {}] [split {} ,] [split "a;b,c\[" ",;"] [split "a\u00e9b\u0109" \u00e9\u0109]
#=> {a b c {}} {a {} b {}} {a b c} {} {a b {c[}} {a b {}}
llength [split [string repeat ab, 200] ,]
#=> 201
list [concat { a } {} {b  c }] [concat [list a b] [list {c d}]] [concat]
#=> {a b  c} {a b {c d}} {}

# Splitting where one, several or none of the separators occur.
lmap text {{a b  c} "a b\tc" abc " " "\n\n" "a\u00e9b"} {list [split $text] [split $text "\u00e9  "]}
#=> {{a b {} c} {a b {} c}} {{a b c} {a {b\u0009c}}} {abc abc} {{{} {}} {{} {}}} {{{} {} {}} {{
#..
#.. }}} {aéb {a b}}

# Indices that only look plain.
lmap index {end-0 end-1 end-010 end-0x2 end--1 end+0 010 9 end-999999999 end-1234567890} {
  lindex {a b c d e f g h i j k} $index
}
#=> k j c i {} k i j {} {}
