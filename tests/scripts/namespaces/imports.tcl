namespace eval source {
    namespace export get* put
    proc getOne {} {return 1}
    proc getTwo {} {return 2}
    proc hidden {} {}
}
namespace eval user {namespace import ::source::*; lsort [namespace import]}
#=> getOne getTwo

list [user::getTwo] [namespace origin user::getTwo] [namespace eval source {namespace export}]
#=> 2 ::source::getTwo {get* put}

# Importing the same command again is harmless, but another of that name needs -force.
namespace eval other {namespace export *; proc getOne {} {return other}}
namespace eval user {namespace import ::source::getOne; namespace import ::other::getOne}
#!> can't import command "getOne": already exists

namespace eval user {namespace import -force ::other::getOne; getOne}
#=> other

# An import follows a redefinition, and goes with a deletion.
proc source::getTwo {} {return new}
list [user::getTwo] [rename source::getTwo {}] [info commands user::getTwo]
#=> new {} {}

namespace eval user {namespace export *}
namespace eval other {namespace import -force ::user::getOne}
#!> import pattern "::user::getOne" would create a loop containing command "::other::getOne"

namespace eval user {namespace forget ::other::*; namespace import}
#=>

namespace import nowhere::*
#!> unknown namespace in import pattern "nowhere::*"

namespace import plain
#!> no namespace specified in import pattern "plain"

namespace export a::b
#!> invalid export pattern "a::b": pattern can't specify a namespace
