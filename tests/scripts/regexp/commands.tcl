regexp a
#!> wrong # args: should be "regexp ?-option ...? exp string ?matchVar? ?subMatchVar ...?"

regexp -all -bad a b
#!> bad option "-bad": must be -all, -about, -indices, -inline, -expanded, -line, -linestop, -lineanchor, -nocase, -start, or --

regexp -inline a b c
#!> regexp match variables not allowed when using -inline

regexp -start first a b
#!> bad index "first": must be integer?[+-]integer? or end?[+-]integer?

regsub a b
#!> wrong # args: should be "regsub ?-option ...? exp string subSpec ?varName?"

regsub -inline a b c
#!> bad option "-inline": must be -all, -nocase, -expanded, -line, -linestop, -lineanchor, -start, or --

regexp -noc A a
#=> 1

# Variables are left alone when there is no match, and spare ones are emptied.
set m old
list [regexp x y m] $m [regexp (a)(b)? a m one two spare] $one $two $spare [regexp -indices (a) a m one spare] $spare
#=> 0 old 1 a {} {} 1 {-1 -1}

list [regexp -all {(\d)} 123 m last] $last
#=> 3 3

set scalar 1
regexp a a scalar(x)
#!> can't set "scalar(x)": variable isn't array

lmap start {-3 1 end-1 end 9} {regexp -inline -indices -start $start {a|$} aba}
#=> {{0 0}} {{2 2}} {{2 2}} {{3 2}} {{9 8}}

list [regexp -all -inline -indices x* axb] [regexp -all {} {}] [regexp -- -a -a]
#=> {{0 -1} {1 1} {2 1}} 1 1

list [regsub -all x* axb -] [regsub -all {} ab -] [regsub -all {} ab <&>] [regsub {} {} -] [regsub -all -line ^ a\nb >]
#=> -a--b- -a-b <>a<>b<> - {>a
#.. >b}

list [regsub -start 1 a aaa b] [regsub -all -start 1 a aaa b] [regsub -start 9 {$} a b]
#=> aba abb a

regsub {(a)(b)} abc "\\2\\1&\\0\\&\\\\\\n\\"
#=> baabab&\\n\c

# The count is right whether the replacement is shorter, as long or longer.
lmap {exp with} {ab {} ab xy ab xyz {[ab]} {} a|bc {} q {} {a(?=b)} {} b &&} {list [regsub -all $exp abcabab $with out] $out}
#=> {3 c} {3 xycxyxy} {3 xyzcxyzxyz} {6 c} {4 bb} {0 abcabab} {3 bcbb} {3 abbcabbabb}

# A word that is computed may be an option or the pattern, and what follows it may be a variable.
proc computed {word} {
    set x old
    list [regexp $word a-b x] $x [regexp -- -b a-b x] $x [regsub -all -- -b a-b -c x] $x [regexp -start 1 -- b ab] [regsub $word a-b {} x] $x
}
list [computed b] [computed b] [computed -nocase]
#=> {1 b 1 -b 1 a-c 1 1 a-} {1 b 1 -b 1 a-c 1 1 a-} {0 old 1 -b 1 a-c 1 {} a-c}

proc plain {pattern text} {regexp $pattern $text}
list [plain b abc] [plain {\w} \u4e00] [plain {\w} .] [plain {-?\d+} x1] [apply {pattern {regexp -nocase $pattern -B}} {-[b]}] [catch {plain ( a} message] $message
#=> 1 1 0 1 1 1 {couldn't compile regular expression pattern: parentheses () not balanced}

lmap template {{\\&} {\&\x\} } {a\2b\1\0} {$1$&} \\} {regsub -all (b) abcb $template}
#=> {a\bc\b} {a&\x\} c&\x\} } aabbbcabbb {a$1$bc$1$b} a\\c\\

# Long texts, with short runs, with a long one, and without the pattern's literal part.
lmap text [list [string repeat "a  ;b " 200] [string repeat " " 999]\;x\; [string repeat "a  b" 300] [string repeat "\u2003;a" 300]] {
  list [regsub -all {\s*;} $text {} out] [string length $out] [regexp -start 3 -inline -indices {(a|\s+);} $text]
}
#=> {200 600 {{7 9} {7 8}}} {2 1 {{3 999} {3 998}}} {0 1200 {}} {300 300 {{3 4} {3 3}}}
