# Malformed patterns.
join [lmap pattern {
    ( a) {[a} {[b-a]} {[a-c-e]} {[[:nope:]]} {[[.nope.]]} {[\W]} a\\ {\q} {\x} {\1} {(a\1)} {(a)(?=\1)} {(a){0}\1}
    * a** ^* {a{2,1}} {a{256}} a\{1 {a{1x}} (?z)a (?<a) ***?a ***xa {[[:constructor:]]}
} {catch {regexp -- $pattern {}} message options; list $pattern [lindex [dict get $options -errorcode] 1]}] \n
#=> ( REG_EPAREN
#.. a) REG_EPAREN
#.. {[a} REG_EBRACK
#.. {[b-a]} REG_ERANGE
#.. {[a-c-e]} REG_ERANGE
#.. {[[:nope:]]} REG_ECTYPE
#.. {[[.nope.]]} REG_ECOLLATE
#.. {[\W]} REG_EESCAPE
#.. a\\ REG_EESCAPE
#.. {\q} REG_EESCAPE
#.. {\x} REG_EESCAPE
#.. {\1} REG_ESUBREG
#.. {(a\1)} REG_ESUBREG
#.. {(a)(?=\1)} REG_ESUBREG
#.. {(a){0}\1} REG_ESUBREG
#.. * REG_BADRPT
#.. a** REG_BADRPT
#.. ^* REG_BADRPT
#.. a{2,1} REG_BADBR
#.. a{256} REG_BADBR
#.. a\{1 REG_EBRACE
#.. a{1x} REG_BADBR
#.. (?z)a REG_BADOPT
#.. (?<a) REG_BADRPT
#.. ***?a REG_BADPAT
#.. ***xa REG_BADRPT
#.. {[[:constructor:]]} REG_ECTYPE

list [catch {regexp ( a} message] $message $errorCode
#=> 1 {couldn't compile regular expression pattern: parentheses () not balanced} {REGEXP REG_EPAREN {parentheses () not balanced}}

# Character entries.
regexp {^\a\b\B\cA\e\f\n\r\t\v\x41\u42\U43\103\0\400$} "\a\b\\\1\x1b\f\n\r\t\vABCC\0 0"
#=> 1

# Two digits are octal unless there are that many groups.
list [regexp {(a)\11} a\t] [regexp {(a)()()()()()()()()(b)\10} abb]
#=> 1 1

# Bracket expressions.
lmap pattern {{[]a]+} {[^]a]+} {[a-]+} {[--0]+} {[[.hyphen.][.zero.]-2]+} {[[=a=]]} {[\d.]+} {[[:blank:][:upper:]]+}} {
    regexp -inline $pattern {]a-./012 X}
}
#=> {\]a} {{-./012 X}} a- -./0 - a . {{ X}}

# Classes cover Unicode.
lmap class {alpha digit lower upper space punct xdigit cntrl graph print ascii} {
    regexp -all "\[\[:$class:\]\]" "aG\u00e9\u0416\u0663\u2003\u00bf\u200b\t+"
}
#=> 4 1 2 2 3 1 1 2 7 9 4

# Case is ignored in characters, ranges and back-references.
list [regexp -nocase \u00e9 \u00c9] [regexp -nocase {^[\u0430-\u044f]$} \u0416] [regexp -nocase {[^a]} A] \
    [regexp -nocase {(ab)\1} abAB] [regexp -nocase {(?c)a} A] [regexp -nocase {[[:lower:]]} 1]
#=> 1 1 0 1 0 1

# Basic syntax.
lmap pattern {{\(a\)\1} {a\{2\}} {*a} {^*} a+ {(a|b)} {\<b\>} {a^} {$a}} {
    regexp -inline (?b)$pattern {*aa+ (a|b) a^ $a}
}
#=> {aa a} aa *a * a+ (a|b) b a^ {{$a}}

# Extended syntax has no escapes, and a stray parenthesis is ordinary.
list [regexp -inline {(?e)\d+)} 1dd)] [regexp -inline {(?e)[\d]+} {1\d}] [catch {regexp (?e)a*? a}]
#=> dd) {{\d}} 1

# Literal syntax.
list [regexp -inline {***=(a.} {(ab(a.}] [regexp -inline {(?qi)A*} aa*] [regexp {***:a+} aa]
#=> (a. a* 1

# Expanded syntax and comments.
list [regexp -expanded -inline "a b # c\n \\  \[ \] d{1, 2}" {ab  ddd}] [regexp -inline {a(?#note)+} aa]
#=> {{ab  dd}} aa

# Newlines.
lmap option {s n p w} {regexp -all -inline (?$option)^a.*$ "ab\nac"}
#=> {{ab
#.. ac}} {ab ac} {} {{ab
#.. ac}}

list [regexp -line {a[^x]b} a\nb] [regexp -line {a\Wb} a\nb] [regexp -line {a\sb} a\nb] [regexp {a$} a\n]
#=> 0 0 1 0

join [lmap pattern {a (a)(b)? {(a)\1} {a{1,2}?} a{} {\d[a-c]} {[\.]} a^b (?=a) a| {(?e)\d)}} {
    regexp -about $pattern
}] \n
#=> 0 {}
#.. 2 {}
#.. 1 {REG_UBACKREF REG_UNONPOSIX}
#.. 0 {REG_UBOUNDS REG_UNONPOSIX REG_USHORTEST}
#.. 0 {REG_UBRACES REG_UUNSPEC}
#.. 0 {REG_UNONPOSIX REG_UUNPORT REG_ULOCALE}
#.. 0 {REG_UBBS REG_UNONPOSIX}
#.. 0 REG_UIMPOSSIBLE
#.. 0 {REG_ULOOKAHEAD REG_UNONPOSIX}
#.. 0 {REG_UUNSPEC REG_UEMPTYMATCH}
#.. 0 {REG_UBSALNUM REG_UPBOTCH REG_UNONPOSIX REG_UUNSPEC}

list [regexp -about {\m\W}] [regexp -about {\m[^a]}]
#=> {0 {REG_UNONPOSIX REG_ULOCALE REG_UIMPOSSIBLE}} {0 {REG_UNONPOSIX REG_ULOCALE}}
