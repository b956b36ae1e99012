proc write {path text} {
    file mkdir [file dirname $path]
    set channel [open $path w]
    puts $channel $text
    close $channel
}
# An index is found in a directory of auto_path or just below one, and the earlier directory wins.
write first/p/pkgIndex.tcl {package ifneeded p 1 "set from [list $dir]; package provide p 1"}
write second/pkgIndex.tcl {package ifneeded p 1 {set from second; package provide p 1}}
set auto_path [list first second $tcl_library]
list [package require p] $from [info exists dir]
#=> 1 first/p 0

# An index can add to the path, and a faulty one is logged and passed over.
write third/pkgIndex.tcl {lappend auto_path fourth}
write third/bad/pkgIndex.tcl {error faulty}
write fourth/pkgIndex.tcl {package ifneeded q 2 {package provide q 2}}
proc tclLog text {lappend ::log $text}
lappend auto_path third
list [package require q] $log
#=> 2 {{error reading package index file third/bad/pkgIndex.tcl: faulty}}

# A module's file name gives its package and version.
write modules/shapes/square-1.2.tm {set loaded [file tail [info script]]}
write modules/shapes/square-1.10.tm {set loaded [file tail [info script]]}
write modules/shapes/square-1.x.tm {error never}
tcl::tm::path add modules
list [package require shapes::square] $loaded [package ifneeded shapes::square 1.2]
#=> 1.10 square-1.10.tm {package provide shapes::square 1.2;source -encoding utf-8 modules/shapes/square-1.2.tm}

tcl::tm::path add modules/shapes
#!> modules/shapes is subdirectory of existing module path modules.

# auto_mkindex lists what files define, and unknown then loads it.
write library/a.tcl {
    proc plain {} {return plain}
    namespace eval tools {namespace export cut; proc cut {} {return cut}; namespace eval deep {proc {a b} {} {}}}
}
auto_mkindex library
lappend auto_path library
list [plain] [lsort [array names auto_index ::tools::*]]
#=> plain {::tools::cut {::tools::deep::a b}}

# namespace import loads what it is about to import.
namespace delete tools
namespace import tools::c*
cut
#=> cut

write wrong/tclIndex {not an index}
lappend auto_path wrong
catch nothing message
set auto_path [list $tcl_library]
set message
#=> wrong/tclIndex isn't a proper Tcl index file

# pkg_mkIndex finds the packages that files provide; with -lazy a file waits for its first command.
write made/m.tcl {package require absent; package provide m 3.1; proc mine {} {}; namespace eval m {proc own {} {}}}
pkg_mkIndex -lazy made
set auto_path [list made $tcl_library]
list [package require m] [info commands mine] $auto_index(mine)
#=> 3.1 {} {source made/m.tcl}

pkg::create -name n -version 1 -source a.tcl -source {b.tcl {x y}} -load c.so
#=> package ifneeded n 1 [list load [file join $dir c.so]]\n[list source [file join $dir a.tcl]]\n[list tclPkgSetup $dir n 1 {{b.tcl source {x y}}}]

write found/thing1.0/thing.tcl {set started $thing_library}
set auto_path [list found $tcl_library]
tcl_findLibrary thing 1.0 1.0.0 thing.tcl THING_LIBRARY thing_library
set started
#=> found/thing1.0

write bin/program {}
write bin/data {}
file attributes bin/program -permissions 0755
set env(PATH) nowhere:bin
lmap name {program data bin/program bin} {auto_execok $name}
#=> bin/program {} bin/program {}
