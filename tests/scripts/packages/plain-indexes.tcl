# An index of the usual form is read without being evaluated. No script can tell.
proc index {directory text} {
    file mkdir $directory
    set channel [open $directory/pkgIndex.tcl w]
    puts -nonewline $channel [string map {~ \\} $text]
    close $channel
}
proc offers {directory args} {
    set ::auto_path [list $directory $::tcl_library]
    catch {package require absent}
    lmap name $args {lmap version [package versions $name] {list $version [package ifneeded $name $version]}}
}
index {a dir/one} {# A comment.
if {![package vsatisfies [package provide Tcl] 8.2]} {return}
package ifneeded a::b 1.02   [list source [file join $dir a.tcl]]
package ifneeded a::b 2 ~
    [list source [file join $dir sub//b.tcl]]
if { ![package vsatisfies [package require Tcl] 9-] } {
    # Too old.
    return
}
package ifneeded late 1 [list source [file join $dir late.tcl]]}
offers {a dir} a::b late
#=> {{1.02 {source {a dir/one/a.tcl}}} {2 {source {a dir/one/sub/b.tcl}}}} {}

# A comment that is continued hides the next line, and any other command has the whole file evaluated.
index b/one "# hidden ~\npackage ifneeded hidden 1 \[list source \[file join \$dir h.tcl\]\]\n"
index b/two {package ifneeded c 1 [list source [file join $dir /c.tcl]]
set ::evaluated [file tail [info script]]}
list [offers b hidden c] $evaluated
#=> {{} {{1 {source /c.tcl}}}} pkgIndex.tcl

# So does a trace on a command that the index would run.
index c {package ifneeded d 1 [list source [file join $dir d.tcl]]}
proc seen {command operation} {if {[string match *d.tcl* $command]} {lappend ::seen $command}}
trace add execution package enter seen
offers c
trace remove execution package enter seen
set seen
#=> {package ifneeded d 1 {source c/d.tcl}}

# And so does a command that has been replaced.
index d {package ifneeded e 1 [list source [file join $dir e.tcl]]}
rename ::tcl::file::join ::tcl::file::original
proc ::tcl::file::join args {string map {e.tcl other.tcl} [::tcl::file::original {*}$args]}
offers d e
#=> {{1 {source d/other.tcl}}}
