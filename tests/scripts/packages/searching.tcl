proc write {path text} {
    file mkdir [file dirname $path]
    set channel [open $path w]
    puts $channel $text
    close $channel
}
# An index is found in a directory of auto_path or just below one, and the earlier directory wins.
write first/p/pkgIndex.tcl {package ifneeded p 1 "set from [list $dir]; package provide p 1"}
write second/pkgIndex.tcl {package ifneeded p 1 {set from second; package provide p 1}}
set auto_path {first second}
list [package require p] $from [info exists dir]
#!> invalid command name "::tcl::tm::UnknownHandler"

# An index can add to the path, and a faulty one is logged and passed over.
write third/pkgIndex.tcl {lappend auto_path fourth}
write third/bad/pkgIndex.tcl {error faulty}
write fourth/pkgIndex.tcl {package ifneeded q 2 {package provide q 2}}
proc tclLog text {lappend ::log $text}
lappend auto_path third
list [package require q] $log
#!> invalid command name "::tcl::tm::UnknownHandler"

# A module's file name gives its package and version.
write modules/shapes/square-1.2.tm {set loaded [file tail [info script]]}
write modules/shapes/square-1.10.tm {set loaded [file tail [info script]]}
write modules/shapes/square-1.x.tm {error never}
tcl::tm::path add modules
list [package require shapes::square] $loaded [package ifneeded shapes::square 1.2]
#!> invalid command name "tcl::tm::path"

tcl::tm::path add modules/shapes
#!> invalid command name "tcl::tm::path"

# auto_mkindex lists what files define, and unknown then loads it.
write library/a.tcl {
    proc plain {} {return plain}
    namespace eval tools {namespace export cut; proc cut {} {return cut}; namespace eval deep {proc {a b} {} {}}}
}
auto_mkindex library
lappend auto_path library
list [plain] [lsort [array names auto_index ::tools::*]]
#!> invalid command name "auto_mkindex"

# namespace import loads what it is about to import.
namespace delete tools
namespace import tools::c*
cut
#!> unknown namespace "tools" in namespace delete command

write wrong/tclIndex {not an index}
lappend auto_path wrong
catch nothing message
set auto_path {}
set message
#=> wrong/tclIndex isn't a proper Tcl index file

# pkg_mkIndex finds the packages that files provide; with -lazy a file waits for its first command.
write made/m.tcl {package require absent; package provide m 3.1; proc mine {} {}; namespace eval m {proc own {} {}}}
pkg_mkIndex -lazy made
set auto_path made
list [package require m] [info commands mine] $auto_index(mine)
#!> invalid command name "pkg_mkIndex"

pkg::create -name n -version 1 -source a.tcl -source {b.tcl {x y}} -load c.so
#!> invalid command name "pkg::create"

write found/thing1.0/thing.tcl {set started $thing_library}
set auto_path found
tcl_findLibrary thing 1.0 1.0.0 thing.tcl THING_LIBRARY thing_library
set started
#!> invalid command name "tcl_findLibrary"

write bin/program {}
write bin/data {}
file attributes bin/program -permissions 0755
set env(PATH) nowhere:bin
lmap name {program data bin/program bin} {auto_execok $name}
#=> bin/program {} bin/program {}
