oo::class create Box {
    variable content extra
    export eval varname
    method put {value} {set content $value}
    method get {} {return $content}
    method clear {} {unset content}
    method has {} {info exists content}
    method named {name} {set $name}
    method shadowed {content} {return $content}
    method visible {} {set local 1; list [lsort [info vars]] [info locals]}
    method fill {key} {set extra($key) 1; lsort [array names extra]}
}
Box create a
Box create b
list [a put 1] [b put 2] [a get] [b get] [a named content] [a shadowed 9] [a get]
#=> 1 2 1 2 1 9 1

list [a clear] [a has] [catch {a get} message] $message [a eval {variable content 5}] [a get]
#=> {} 0 1 {can't read "content": no such variable} {} 5

list [a visible] [a fill x] [a fill y] [b fill z] [lsort [info object vars a]]
#=> {{content extra local} local} x {x y} z {content extra}

# A declared variable follows the link that its namespace has at the time of the call.
set first one
set second two
a clear
a eval {upvar #0 first content}
set seen [a get]
a eval {upvar #0 second content}
list $seen [a get] [a put three] $second [a varname content]
#=> one two three three ::second

set writes {}
trace add variable [b varname content] write {apply {{name args} {lappend ::writes $name}}}
list [b put 3] $writes
#=> 3 content

# Declarations hold for the class that makes them, and may change.
oo::class create Crate {superclass Box; method peek {} {info exists content}}
Crate create crate
crate put 1
set before [crate peek]
oo::define Crate variable content
list $before [crate peek]
#=> 0 1

# An object keeps its variables when its class changes, even in the middle of a call.
oo::class create Other {variable x y; method both {} {list [set x X] [set y Y]}}
[Other new] both
oo::define Crate method get {} {oo::objdefine [self] class Other; list [my both] [next]}
list [crate get] [lsort [info object vars crate]]
#=> {{X Y} 1} {content x y}

oo::class create Linker {method link {args} {my variable {*}$args; set v 1}}
Linker create linker
list [linker link v] [info object vars linker] [catch {linker link a::b} one] $one [catch {linker link a(b)} two] $two
#=> 1 v 1 {variable name "a::b" illegal: must not contain namespace separator} 1 {can't define "a(b)": name refers to an element in an array}

list [namespace tail [b varname extra(z)]] [catch {b varname no::such} - options] [dict get $options -errorcode]
#=> extra(z) 1 {TCL LOOKUP VARIABLE no::such}

# A name can come to be declared, and cease to be, after its method has become hot.
oo::class create Hot {method tick {} {if {[info exists n]} {set n [expr {$n + 1}]} else {set n 1}}}
Hot create hot
lmap declared {{} n {} n} {
    oo::define Hot variable -set {*}$declared
    for {set i 0} {$i < 2000} {incr i} {hot tick}
    hot tick
}
#=> 1 2001 1 4002

# A destroyed object's variables last until the methods that other coroutines have suspended end.
oo::class create Worker {
    variable running
    method work {} {
        set running 1
        trace add variable running unset {apply {args {lappend ::events unset}}}
        while {$running} {yield}
        lappend ::events [info coroutine]
    }
    method start {} {coroutine inside my work}
    destructor {set running 0}
}
Worker create worker
set home [info object namespace worker]
set events {}
coroutine early worker work
coroutine late worker work
worker start
worker destroy
list [namespace exists $home] [early] [rename late {}] $events
#=> 0 ::early {} {::early unset unset unset}
