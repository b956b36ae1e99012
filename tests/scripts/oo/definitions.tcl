proc outcome {script} {
    if {[catch {uplevel #0 $script} result options]} {list $result [dict get $options -errorcode]} else {set result}
}
oo::class create Part
oo::class create Whole {super Part; meth add {a {b 1}} {expr {$a + $b}}; forward size llength; self method kind {} {return whole}}
Whole create whole
list [whole add 2] [whole size {a b}] [Whole kind]
#=> 3 2 whole

join [lmap script {
    {oo::define Whole meth short}
    {oo::define Whole m a b}
    {oo::define whole method a {} {}}
    {oo::define::method a {} {}}
    {oo::objdefine whole {::oo::define::method a {} {}}}
    {oo::define Whole deletemethod missing}
    {oo::define Whole renamemethod add add}
    {oo::define Whole renamemethod add size}
    {oo::define Part superclass Whole}
    {oo::define Whole superclass Part Part}
    {oo::define Whole superclass whole}
    {oo::define Part mixin Whole}
    {oo::define Part variable a(b)}
    {oo::define Part filter -other}
    {oo::objdefine Part class Part}
    {oo::class create Extra a b}
} {outcome $script}] \n
#=> {wrong # args: should be "oo::define Whole meth name args body"} {TCL WRONGARGS}
#.. {invalid command name "m"} {TCL LOOKUP COMMAND m}
#.. {whole does not refer to a class} {TCL LOOKUP CLASS whole}
#.. {this command may only be called from within the context of an ::oo::define or ::oo::objdefine command} {TCL OO MONKEY_BUSINESS}
#.. {attempt to misuse API} {TCL OO MONKEY_BUSINESS}
#.. {method missing does not exist} {TCL LOOKUP METHOD missing}
#.. {cannot rename method to itself} {TCL OO RENAME_TO_SELF}
#.. {method called size already exists} {TCL OO RENAME_OVER}
#.. {attempt to form circular dependency graph} {TCL OO CIRCULARITY}
#.. {class should only be a direct superclass once} {TCL OO REPETITIOUS}
#.. {only a class can be a superclass} {TCL LOOKUP CLASS whole}
#.. {may not mix a class into itself} {TCL OO SELF_MIXIN}
#.. {invalid declared variable name "a(b)": must not refer to an array element} {TCL OO BAD_DECLVAR}
#.. {unknown method "-other": must be -append, -clear or -set} {TCL LOOKUP METHOD -other}
#.. {may not change classes into an instance of themselves} {TCL OO MONKEY_BUSINESS}
#.. {wrong # args: should be "oo::class create Extra ?definitionScript?"} {TCL WRONGARGS}

catch {oo::define Whole {
    self {error deep}
}} - options
dict get $options -errorinfo
#=> deep
#..     while executing
#.. "error deep"
#..     (in definition script for class object "::Whole" line 1)
#..     invoked from within
#.. "self {error deep}"
#..     (in definition script for class "::Whole" line 2)
#..     invoked from within
#.. "oo::define Whole {
#..     self {error deep}
#.. }"

# Some slots add to their lists and others replace them, unless told which.
oo::class create One
oo::class create Two
oo::define Part {variable a; variable b a; filter f; filter g; mixin One; mixin Two}
set before [lmap list {variables filters mixins} {info class $list Part}]
oo::define Part {variable -set c; filter -clear; mixin -append One}
list $before [lmap list {variables filters mixins} {info class $list Part}]
#=> {{a b} {f g} ::Two} {c {} {::Two ::One}}

# Classes are found from where the definition is written.
namespace eval inner {
    oo::class create filter
    oo::class create User {superclass filter}
    info class superclasses User
}
#=> ::inner::filter

oo::class create Shelf {
    superclass oo::Slot
    variable items
    method Get {} {lappend items}
    method Set {list} {set items $list}
}
Shelf create shelf
list [shelf a b] [shelf -append c] [shelf -set d] [shelf -clear]
#=> {a b} {a b c} d {}

proc oo::define::constant {name value} {uplevel 1 [list method $name {} [list return $value]]}
oo::define Whole constant answer 42
whole answer
#=> 42

oo::object create changeling
oo::objdefine changeling class oo::class
changeling create child
oo::objdefine changeling class oo::object
list [info object isa class changeling] [info commands child]
#=> 0 {}

join [lmap query {
    {class methods Whole}
    {class methods Whole -all -private}
    {class definition Whole add}
    {class definition Whole size}
    {class forward Whole size}
    {class methodtype oo::object destroy}
    {class constructor Whole}
    {class instances Whole ::w*}
    {class subclasses One}
    {class call Whole missing}
    {class superclasses whole}
    {object methods Whole}
    {object methods whole -all}
    {object class whole}
    {object class whole Two}
    {object call whole add}
    {object isa typeof whole Part}
    {object isa metaclass Whole}
    {object isa object nothing}
    {object isa mixin whole}
    {object namespace nothing}
    {object other}
} {outcome "info $query"}] \n
#=> answer add size
#.. <cloned> add answer destroy eval size unknown variable varname
#.. {a {b 1}} {expr {$a + $b}}
#.. {definition not available for this kind of method} {TCL LOOKUP METHOD size}
#.. llength
#.. core method: "destroy"
#..
#.. ::whole
#.. ::Part
#.. {unknown unknown ::oo::object {core method: "unknown"}}
#.. {"whole" is not a class} {TCL LOOKUP CLASS whole}
#.. kind
#.. add answer destroy size
#.. ::Whole
#.. 1
#.. {method add ::Whole method}
#.. 1
#.. 0
#.. 0
#.. {wrong # args: should be "info object isa mixin objName className"} {TCL WRONGARGS}
#.. {nothing does not refer to an object} {TCL LOOKUP OBJECT nothing}
#.. {unknown or ambiguous subcommand "other": must be call, class, definition, filters, forward, isa, methods, methodtype, mixins, namespace, variables, or vars} {TCL LOOKUP SUBCOMMAND other}
