# Each check runs its pattern often enough to meet both engines, and lists the different answers.
proc answers {args} {
    for {set round 0} {$round < 1100} {incr round} {dict set seen [{*}$args] {}}
    dict keys $seen
}
proc match {pattern text} {answers regexp -inline -- $pattern $text}
proc spans {pattern text} {answers regexp -inline -indices -- $pattern $text}
#=>

# The earliest match wins, and then the longest.
list [match {do|done|don} undone] [match {b?(bc)?} bc] [match {cde|b} abcde]
#=> done {{bc bc}} b

# The first quantifier with a preference decides for the whole branch.
list [match {(\w+)=(.*?);} {a=1;b=2;}] [match {(\w+?)=(.*);} {a=1;b=2;}] [match {x*?y+} xyyy] [match {(?:a+){1,1}?} aaa]
#=> {{{a=1;b=2;} a {1;b=2}}} {{{a=1;} a 1}} xy a

# Earlier parts choose first, and a run without groups chooses as one.
list [match {(x|xy)(yz|z)} xyz] [match {a*(?:ab)?(b*)} aabb] [match {^(.*?)(\d*)$} ab12]
#=> {{xyz xy z}} {{aabb b}} {{ab12 ab 12}}

list [match {(a*){1,1}?(a*)$} aaa] [match {(a*?){1,1}(a*)} aaa]
#=> {{aaa aaa {}}} {{aaa {} aaa}}

# Only the last round captures; with a plus, the rounds before it take all that they can.
list [match {(a+)+} aaa] [match {(a+)*} aaa] [match {(?:(a)|(b))*} ab] [match {(a|ab|c|bc){0,2}} abc]
#=> {{aaa a}} {{aaa aaa}} {{ab {} b}} {{abc c}}

list [spans {(x*)*} y] [spans {(x*)+} y] [spans {(x)?()y} y] [spans {(a){0}(b)(c){0}} b]
#=> {{{0 -1} {-1 -1}}} {{{0 -1} {0 -1}}} {{{0 0} {-1 -1} {0 -1}}} {{{0 0} {-1 -1} {0 0} {-1 -1}}}

# Lookahead.
list [match {\d+(?!\d|%)} {10% 25}] [match {(?=(a))(\w)} ba] [match {(?=((a)))(\w)} ba] [match {(a*)(?=ab)(.*)} aaab]
#=> 25 {{a a}} {{a {} a}} {{aaab aa ab}}

# Back-references.
list [match {\m(\w+) \1\M} {is this this it}] [match {^(a+)\1\1$} aaaaaa] [match {(a)?b\1} b] [match {(a.)\1{2,}} abababab]
#=> {{{this this} this}} {{aaaaaa aa}} {{}} {{abababab ab}}

list [match {^(?:(\w)\1)+$} aabbcc] [match {^(?:(\w)\1)+$} aabcc] [match {(['"]).*?\1} {"it's" 'x'}]
#=> {{aabbcc c}} {{}} {{{"it's"} {"}}}

# Words are made of Unicode letters.
answers regexp -all -inline -indices {\m\w|\w\M} "\u00e9t\u00e9 a\u203fb"
#=> {{0 0} {1 1} {2 2} {4 4} {5 5} {6 6}}

# A search that resumes sees a new start of text, but not of a line.
list [answers regexp -start 1 {^b} ab] [answers regexp -start 2 {^b} a\nb] [answers regexp -start 1 {\Ab} ab] \
    [answers regexp -start 1 {\mb} ab] [answers regexp -all -line {^.} ab\ncd]
#=> 0 1 1 1 2

# In a long text the automaton finds the start, and the native engine the groups.
set long "[string repeat {word } 200]key=value"
list [match {(\w+)=(\w+)} $long] [spans {\m(\w+)=(\w+)} $long] [match {(.*)!} $long]
#=> {{key=value key value}} {{{1000 1008} {1000 1002} {1004 1008}}} {{}}

# All matches at once.
list [answers regexp -all {[aeiou]+} sequoia] [answers regexp -all -inline {\d+} {1 22 x}] [answers regexp -all -inline q x]
#=> 2 {{1 22}} {{}}

answers regsub -all {(\d)(x)?(y){0}} a1b2x {<$1$&\1\2\3\4\&\\\q>}
#=> {a<$1$11&\\q>b<$1$2x2x&\\q>}

answers apply {{} {list [regsub -all o+ {foo boo} 0 out] $out [regsub -all z abc 0 out] $out}}
#=> {2 {f0 b0} 0 abc}

# Nested repetition does not take exponential time, nor a long text a deep stack.
list [regexp {^(x+x+)+y} [string repeat x 500]] [regexp -indices -inline {^(?:(a)|(b))*$} [string repeat ab 60000]]
#=> 0 {{0 119999} {-1 -1} {119999 119999}}

# The automaton has more states than it keeps.
set text {}
for {set i 0} {$i < 1500} {incr i} {append text [string map {0 a 1 b} [format %b [expr {$i * 7919}]]]}
regexp -indices -inline {(a|b)*a[ab]{14}} $text
#=> {0 33862} {33847 33847}

# A class holds the same members for a text within Latin-1 and for one beyond it, in either order.
lmap text [list "\u00e9a1 \u00d7" "\u0416a\u0661\u2003-" "b2\u00a0."] {lmap part [regexp -inline -indices {^(\w+)(\d)\s(\W)} $text] {lindex $part 1}}
#=> {4 1 2 4} {4 1 2 4} {3 0 1 3}

# In a long text, a match is found whether or not it starts at the first place where it could.
set filler [string repeat x 400]
lmap text [list <$filler> <$filler<a> "<$filler <b>" <$filler] {list [regexp {<[a-z]+>} $text] [regexp -inline -indices {<([a-z]+)>} $text] [regexp -inline -indices -start 1 {<[a-z]+>} $text]}
#=> {1 {{0 401} {1 400}} {}} {1 {{401 403} {402 402}} {{401 403}}} {1 {{402 404} {403 403}} {{402 404}}} {0 {} {}}

# Only the last round captures.
list [regexp -inline {^(?:(.)(.)|x(y))*$} abcdef] [regexp -inline -indices {((a)|(b))*c} abbac]
#=> {abcdef e f {}} {{0 4} {3 3} {3 3} {-1 -1}}
