proc outcome {script} {
    if {[catch {uplevel #0 $script} result options]} {list $result [dict get $options -errorcode]} else {set result}
}
oo::class create Shape {
    method describe {} {return shape}
    method Secret {} {return hidden}
    method reveal {} {my Secret}
    method scale {factor {origin 0} args} {list $factor $origin $args}
}
oo::class create Filled {superclass Shape; method describe {} {list filled {*}[next]}}
oo::class create Round {superclass Shape; method describe {} {list round {*}[next]}}
oo::class create Disc {superclass Filled Round; method describe {} {list disc {*}[next]}}
Disc create disc
#=> ::disc

# A shared ancestor comes last.
disc describe
#=> disc filled round shape

list [outcome {disc Secret}] [disc reveal]
#=> {{unknown method "Secret": must be describe, destroy, reveal or scale} {TCL LOOKUP METHOD Secret}} hidden

list [outcome disc] [outcome {disc scale}] [disc scale 2] [disc scale 2 1 x y]
#=> {{wrong # args: should be "disc method ?arg ...?"} {TCL WRONGARGS}} {{wrong # args: should be "disc scale factor ?origin? ?arg ...?"} {TCL WRONGARGS}} {2 0 {}} {2 1 {x y}}

# Mixins of the object, then of the class, then the object's own method.
oo::class create Loud {method describe {} {list loud {*}[next]}}
oo::class create Shiny {method describe {} {list shiny {*}[next]}}
oo::define Round mixin Shiny
oo::objdefine disc {mixin Loud; method describe {} {list own {*}[next]}}
list [disc describe] [[Disc new] describe]
#=> {loud shiny own disc filled round shape} {shiny disc filled round shape}

# A call that has been made before sees each later change.
set plain [Filled new]
proc ask {} {$::plain describe}
set seen [list [ask]]
oo::define Shape method describe {} {return figure}
lappend seen [ask]
oo::objdefine $plain class Round
lappend seen [ask]
oo::define Round {mixin -clear; renamemethod describe other}
lappend seen [ask]
oo::define Shape unexport describe
lappend seen [outcome ask]
#=> {filled shape} {filled figure} {shiny round figure} figure {{unknown method "describe": must be destroy, other, reveal or scale} {TCL LOOKUP METHOD describe}}

# next runs at the level of the method that calls it.
oo::class create Counter {method bump {name} {upvar 1 $name count; list [incr count] [info level] [info level 0]}}
oo::class create Subcounter {superclass Counter; method bump {name} {next $name}}
apply {{} {set n 4; list [[Subcounter new] bump n] $n}}
#=> {5 2 {next n}} 5

oo::class create A {method go {args} {list A $args}}
oo::class create B {superclass A; method go {args} {list B [next]}}
oo::class create C {superclass B; method go {class} {nextto $class skipped}}
C create c
lmap class {A B C Shape c nothing} {outcome [list c go $class]}
#=> {A skipped} {B {A {}}} {{method implementation by "C" not reachable from here} {TCL OO CLASS_NOT_REACHABLE}} {{method has no non-filter implementation by "Shape"} {TCL OO CLASS_NOT_THERE}} {{"c" is not a class} {TCL OO CLASS_REQUIRED}} {{nothing does not refer to an object} {TCL LOOKUP OBJECT nothing}}

oo::define A method last {} next
oo::define A constructor {} next
list [outcome {c last}] [outcome {A new}] [outcome oo::Helpers::self]
#=> {{no next method implementation} {TCL OO NOTHING_NEXT}} {{no next constructor implementation} {TCL OO NOTHING_NEXT}} {{self may only be called from inside a method} {TCL OO CONTEXT_REQUIRED}}

# Filters wrap calls from outside and from methods, but not the calls that they make themselves.
oo::class create Audited {
    method Audit {args} {lappend ::log [self target] [self filter] [my Stamp]; next {*}$args}
    method Stamp {} {return stamp}
    method outer {} {my inner}
    method inner {} {error failed}
    filter Audit
}
Audited create audited
set log {}
list [catch {audited outer}] [catch {audited inner}] [catch {audited missing}] $log
#=> 1 1 1 {{::Audited outer} {::Audited class Audit} stamp {::Audited inner} {::Audited class Audit} stamp {::Audited inner} {::Audited class Audit} stamp {::oo::object unknown} {::Audited class Audit} stamp}

oo::object create catcher
oo::objdefine catcher method unknown {args} {list caught $args}
for {set i 0} {$i < 5000} {incr i} {catcher name$i}
list [catcher] [catcher a b] [catcher eval x]
#=> {caught {}} {caught {a b}} {caught {eval x}}

# A forward finds its command from the object's namespace, and runs at the caller's level.
oo::class create Relay {
    forward put set
    forward pair my Pair left
    method Pair {a b} {list [self] $a $b}
}
Relay create relay
apply {{} {relay put local 7; list $local [relay pair right] [outcome {relay pair}]}}
#=> 7 {::relay left right} {{wrong # args: should be "relay pair b"} {TCL WRONGARGS}}

# `my` means the object whose namespace it is found from, whichever is current.
oo::class create Hopper {
    method who {} self
    method hop {} {tailcall my who}
    method via {other} {$other hop}
    method start {} {coroutine ::hopping my Wait}
    method Wait {} {yield [self]; yieldto my who}
    method callback {} {namespace code {my who}}
    method mine {} {expr {[namespace which my] eq "[namespace current]::my"}}
}
Hopper create one
Hopper create two
list [one via two] [two via one] [one start] [hopping] [{*}[two callback]] [one mine]
#=> ::two ::one ::one ::one ::two 1

# One object's changes to its commands do not reach the others.
oo::define Hopper method viaMy {} {my who}
one viaMy
rename [info object namespace one]::my ::oneMy
list [outcome {one viaMy}] [two viaMy] [oneMy who]
#=> {{invalid command name "my"} {TCL LOOKUP COMMAND my}} ::two ::one

set traced {}
Hopper create three
three viaMy
trace add execution [info object namespace three]::my enter {apply {{call _} {lappend ::traced $call}}}
list [two viaMy] [three viaMy] $traced
#=> ::two ::three {{my who}}

oo::class create Local {
    method shadow {} {proc incr {args} {return shadowed}}
    method count {} {set n 1; incr n}
}
Local create shadowing
Local create ordinary
list [shadowing count] [shadowing shadow] [shadowing count] [ordinary count] [shadowing count]
#=> 2 {} shadowed 2 shadowed

oo::class create Asker {
    method ask {} {my Answer}
    method Answer {} {list [self caller] [self class] [self method] [self next] [self call] [self o]}
    method try {args} {self {*}$args}
}
Asker create asker
list [asker ask] {*}[lmap words {caller filter target nothing {a b}} {outcome [list asker try {*}$words]}]
#=> {{::Asker ::asker ask} ::Asker Answer {} {{{method Answer ::Asker method}} 0} ::asker} {{caller is not an object} {TCL OO CONTEXT_REQUIRED}} {{not inside a filtering context} {TCL OO UNMATCHED_CONTEXT}} {{not inside a filtering context} {TCL OO UNMATCHED_CONTEXT}} {{bad subcommand "nothing": must be call, caller, class, filter, method, namespace, next, object, or target} {TCL LOOKUP INDEX subcommand nothing}} {{wrong # args: should be "self subcommand"} {TCL WRONGARGS}}

oo::class create Failing {method fail {} {
    error oops
}}
oo::objdefine [Failing create failing] method fail {} {my eval {[info object class ::failing] bad}}
catch {[Failing new] fail} - first
catch {failing fail} - second
list [dict get $first -errorinfo] [dict get $second -errorinfo]
#=> {oops
#..     while executing
#.. "error oops"
#..     (class "::Failing" method "fail" line 2)
#..     invoked from within
#.. "[Failing new] fail"} {unknown method "bad": must be create, destroy or new
#..     while executing
#.. "[info object class ::failing] bad"
#..     (in "my eval" script line 1)
#..     invoked from within
#.. "my eval {[info object class ::failing] bad}"
#..     (object "::failing" method "fail" line 1)
#..     invoked from within
#.. "failing fail"}
