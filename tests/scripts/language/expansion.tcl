list {*}{a {b c} "d e"} {*}{} {*}[list f g] {*}{h\ i}
#=> a {b c} {d e} f g {h i}

proc choose {flag} {if {*}{$flag {return yes} else {return no}}}
list [choose 1] [choose 0] [{*}{}]
#=> yes no {}

list {*}{a "b}
#!> unmatched open quote in list
