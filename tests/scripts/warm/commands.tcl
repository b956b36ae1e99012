# Each check runs a site until it is warm, changes what a name means, and runs it again.
proc warm script {for {set i 0} {$i < 300} {incr i} {catch {uplevel #0 $script} result}; return $result}
proc call ns {${ns}::p}
namespace eval a {proc p {} {return first}}
list [warm {call a}] [proc a::p {} {return second}] [call a] [rename a::p a::q] [warm {call a}] [rename a::q a::p] [call a]
#=> first {} second {} {invalid command name "a::p"} {} second

# Its namespace is deleted and made again.
namespace delete a
list [warm {call a}] [namespace eval a {proc p {} {return third}}] [call a]
#=> {invalid command name "a::p"} {} third

# A nearer command comes to hide a global one, and goes.
proc p {} {return global}
namespace eval b {proc run command {{*}$command}}
list [warm {b::run p}] [proc b::p {} {return near}] [b::run p] [rename b::p {}] [b::run p]
#=> global {} near {} global

# So does one on the path.
list [warm {b::run p}] [namespace eval b {namespace path ::a}] [b::run p] [namespace eval b {namespace path {}}] [b::run p]
#=> global {} third {} global

# One body serves namespaces in which a built-in means different things.
set body {list [namespace current] $x}
namespace eval c {proc list args {return shadowed}}
foreach ns {a b c} {proc ${ns}::same x $body}
list [warm {a::same 1}] [warm {c::same 1}] [b::same 1] [rename c::list {}] [c::same 1]
#=> {::a 1} shadowed {::b 1} {} {::c 1}

# A lambda outlives its namespace.
set lambda {x {p} ::c}
list [warm {apply $lambda 1}] [namespace delete c] [warm {apply $lambda 1}] [namespace eval c {proc p {} {return again}}] [apply $lambda 1]
#=> global {} {namespace "::c" not found} {} again

# One script runs in interpreters that differ.
set script {proc twice x {list $x $x}; for {set i 0} {$i < 300} {incr i} {set result [twice $i]}; set result}
interp create child
child eval {proc list args {join $args +}}
list [eval $script] [child eval $script] [eval $script]
#=> {299 299} 299+299 {299 299}

# An import follows its origin.
namespace eval a {namespace export p}
namespace eval user {namespace import ::a::p}
list [warm {call user}] [proc a::p {} {return fourth}] [call user] [rename a::p {}] [warm {call user}]
#=> third {} fourth {} {invalid command name "user::p"}

# An alias looks its target up at each call.
proc target {x y} {list $x $y}
interp alias {} short {} target 1
list [warm {b::run {short 2}}] [proc target x {}] [warm {b::run {short 2}}] [interp alias {} short {} list] [b::run {short 2}]
#=> {1 2} {} {wrong # args: should be "short"} short 2

# A prefix stops being unique.
namespace eval tool {namespace export *; namespace ensemble create; proc push x {info level 0}}
proc use args {tool {*}$args}
list [warm {use pu 1}] [proc tool::pull {} {}] [warm {use pu 1}] [warm {use push}]
#=> {::tool::push 1} {} {unknown or ambiguous subcommand "pu": must be pull, or push} {wrong # args: should be "tool push x"}

# An ensemble's map and options change.
proc fixed {} {tool push 1}
set results [list [warm fixed]]
foreach options {{-map {push {::list mapped}}} {-map {} -subcommands pull} {-subcommands {} -parameters first}} {
    namespace ensemble configure tool {*}$options
    lappend results [warm fixed]
}
set results
#=> {::tool::push 1} {mapped 1} {unknown or ambiguous subcommand "push": must be pull} {unknown or ambiguous subcommand "1": must be pull, or push}

# A trace sees calls from a warm site, in each way of making one.
proc leaf x {return $x}
proc jump x {tailcall leaf $x}
proc ways {} {set name leaf; list [$name 1] [eval [list leaf 2]] [uplevel 1 "leaf 3"] [{*}[namespace code leaf] 4] [jump 5]}
warm ways
trace add execution leaf enter {lappend ::seen}
list [ways] $seen
#=> {1 2 3 4 5} {{leaf 1} enter {leaf 2} enter {leaf 3} enter {leaf 4} enter {leaf 5} enter}

# A method is overridden, and its object replaced by a proc.
oo::class create Shape {method area {} {return class}}
Shape create shape
list [warm {b::run {shape area}}] [oo::objdefine shape method area {} {list own [next]}] [b::run {shape area}] \
    [shape destroy] [warm {b::run {shape area}}] [proc shape args {return proc}] [b::run {shape area}]
#=> class {} {own class} {} {invalid command name "shape"} {} proc

# What `info commands` and `namespace which` said is not kept.
proc known name {list [info commands $name] [namespace which $name] [namespace exists [namespace qualifiers $name]]}
list [warm {known ::d::p}] [namespace eval d {proc p {} {}}] [known ::d::p] [namespace delete d] [known ::d::p]
#=> {{} {} 0} {} {::d::p ::d::p 1} {} {{} {} 0}
