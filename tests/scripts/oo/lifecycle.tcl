# The first use of anything in ::oo finds it all there.
list [lsort [info commands oo::*]] $oo::version [package require TclOO] [oo::object new]
#=> {::oo::InfoClass ::oo::InfoObject ::oo::Slot ::oo::UnknownDefinition ::oo::class ::oo::copy ::oo::define ::oo::objdefine ::oo::object} 1.1.0 1.1.0 ::oo::Obj11

oo::class create Noted {
    constructor {{script {}}} {eval $script}
    destructor {lappend ::log [self]}
}
set log {}
[Noted create byMethod] destroy
rename [Noted create byRename] {}
namespace delete [info object namespace [Noted create byNamespace]]
namespace eval home {Noted create resident}
namespace delete home
Noted create replaced
proc replaced {} {}
list $log [info class instances Noted]
#=> {::byMethod ::byRename ::byNamespace ::home::resident ::replaced} {}

set log {}
lmap script {{error broken} {my destroy} {return -code break}} {
    list [catch {Noted create doomed $script} message options] $message [dict get $options -errorcode] $log
}
#=> {1 broken NONE ::doomed} {1 {object deleted in constructor} {TCL OO STILLBORN} {::doomed ::doomed}} {1 {} NONE {::doomed ::doomed ::doomed}}

lmap name {{} set} {list [catch {Noted create $name} message options] $message [dict get $options -errorcode]}
#=> {1 {object name must not be empty} {TCL OO EMPTY_NAME}} {1 {can't create object "set": command already exists with that name} {TCL OO OVERWRITE_OBJECT}}

# A class takes with it whatever mixes it in, its subclasses and its instances, newest first.
oo::class create Base {superclass Noted}
oo::class create Derived {superclass Base}
oo::class create Mixing {superclass Noted; mixin Base}
Base create first
Derived create second
Mixing create third
oo::objdefine [Noted create fourth] mixin Base
set log {}
Base destroy
list $log [info commands Derived] [info commands Mixing]
#=> {::third ::second ::fourth ::first} {} {}

oo::class create Brief {method end {} {my destroy; list [self] [catch {my end} message] $message}}
[Brief new] end
#=> {} 1 {invalid command name "my"}

rename [Noted create early] late
set log {}
late destroy
set log
#=> ::late

oo::class create Stubborn {destructor {error refused}}
list [catch {[Stubborn create stubborn] destroy} message] $message [info commands stubborn]
#=> 1 refused {}

# Where no command can fail with a destructor's error, it is reported in the background.
proc bgerror {message} {set ::reported $message}
list [rename [Stubborn new] {}] [update idletasks] $reported
#=> {} {} refused

# Constructors and destructors can yield, and tailcall.
oo::class create Patient {
    constructor {} {yield constructing; tailcall yield tail}
    destructor {yield destroying}
    method wait {} {yield waiting}
}
list [coroutine life apply {{} {[Patient create patient] wait; patient destroy; return over}}] [life] [life] [life] \
    [info commands patient] [life] [info commands patient]
#=> constructing tail waiting destroying patient over {}

oo::class create Sheep {
    variable name tags empty
    constructor {} {set name Dolly; set tags(a) 1; array set empty {}; proc call {{sound baa}} {return $sound}}
    method rename {new} {set name $new}
    method show {} {list $name [array get tags] [array exists empty] [call]}
}
oo::objdefine [Sheep create dolly] method own {} self
list [oo::copy dolly polly ::pen] [polly rename Polly] [dolly show] [polly show] [polly own] [info object namespace polly]
#=> ::polly Polly {Dolly {a 1} 1 baa} {Polly {a 1} 1 baa} ::polly ::pen

oo::copy Sheep Goat
oo::define Goat method rename {new} {}
list [[Goat new] show] [[Sheep new] rename Molly]
#=> {Dolly {a 1} 1 baa} Molly

oo::define Sheep method <cloned> {source} {error "not $source"}
list [catch {oo::copy dolly molly} - options] [dict get $options -errorinfo] [info commands molly]
#=> 1 {not ::dolly
#..     while executing
#.. "error "not $source""
#..     (class "::Sheep" method "<cloned>" line 1)
#..     (while performing post-copy callback)
#..     invoked from within
#.. "oo::copy dolly molly"} {}

# Instances are listed in the order of their arrival, whether they were made or mixed in.
oo::class create Arriving
Arriving create first
oo::object create second
oo::objdefine second mixin Arriving
Arriving create third
Arriving create fourth
info class instances Arriving
#=> ::first ::second ::third ::fourth

oo::class destroy
list [info commands oo::object] [info commands dolly] [info commands Sheep]
#=> {} {} {}
