# Evaluating in a namespace creates it and its parents.
namespace eval shop::till {list [namespace current] [namespace parent] [info level] [info level 0]}
#=> ::shop::till ::shop 1 {namespace eval shop::till {list [namespace current] [namespace parent] [info level] [info level 0]}}

namespace eval shop::shelf {}
list [lsort [namespace children shop]] [namespace children shop t*] [namespace children :: ::sho?]
#=> {::shop::shelf ::shop::till} ::shop::till ::shop

list [namespace qualifiers ::a::b:::c] [namespace tail a::b::] [namespace qualifiers ::a] [namespace tail plain]
#=> ::a::b {} {} plain

namespace eval shop {namespace children nowhere}
#!> namespace "nowhere" not found in "::shop"

namespace eval shop {namespace eval {} {}}
#!> can't create namespace "": only global namespace can have empty name

# Nothing is deleted unless every name is known.
list [catch {namespace delete shop::till nowhere} message] $message [namespace exists shop::till]
#=> 1 {unknown namespace "nowhere" in namespace delete command} 1

# A namespace that is deleted while in use keeps its commands and variables until the call ends.
namespace eval doomed {
    variable left 3
    proc helper {} {return still}
    proc run {} {variable left; namespace delete ::doomed; list [helper] $left [namespace exists ::doomed]}
}
list [doomed::run] [info commands doomed::*]
#=> {still 3 0} {}

# A script that is wrapped for later runs where it was wrapped, with its extra words quoted.
set callback [namespace eval shop {variable stock 4; namespace code {lappend stock}}]
list $callback [{*}$callback {a b}] [namespace code $callback]
#=> {::namespace inscope ::shop {lappend stock}} {4 {a b}} {::namespace inscope ::shop {lappend stock}}

catch {namespace eval shop {
    error inside
}}
set errorInfo
#=> inside
#..     while executing
#.. "error inside"
#..     (in namespace eval "::shop" script line 2)
#..     invoked from within
#.. "namespace eval shop {
#..     error inside
#.. }"

proc peek {} {namespace upvar ::shop stock mine; set mine}
peek
#=> 4 {a b}

namespace upvar shop lonely
#!> wrong # args: should be "namespace upvar ns ?otherVar myVar ...?"

namespace eval shop {list [namespace which -variable stock] [namespace which -variable callback] [namespace which set]}
#=> ::shop::stock ::callback ::set

namespace which -kind x
#!> wrong # args: should be "namespace which ?-command? ?-variable? name"

# The path is searched before the global namespace, and forgets what is deleted.
namespace eval tools {proc llength args {return shadowed}}
namespace eval shop {namespace path ::tools; proc size {} {llength {a b}}}
list [shop::size] [namespace delete tools] [shop::size] [namespace eval shop {namespace path}]
#=> shadowed {} 2 {}

namespace eval shop {namespace unknown {::list missing}; nothing here}
#=> missing nothing here

# A relative name is never looked for in the global namespace.
namespace eval sibling {}
namespace eval shop {list [namespace exists sibling] [namespace eval sibling {namespace current}]}
#=> 0 ::shop::sibling

# A proc is still defined if a trace on the one that it replaces deletes its namespace.
namespace eval fragile {proc only {} {}}
trace add command fragile::only delete {namespace delete ::fragile ;#}
proc fragile::only {} {return second}
fragile::only
#=> second
