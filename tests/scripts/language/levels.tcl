# A level is a 32-bit integer, which wraps.
proc wrapped {} {uplevel -4294967295 {info level}}
expr {[wrapped] - [info level]}
#=> 0

namespace eval leaving {proc away {} {namespace delete ::leaving; tailcall list a}}
leaving::away
#!> namespace "::leaving" not found
