set env(TCLVM_CHECK) é
exec sh -c {echo $TCLVM_CHECK}
#=> é

array get env TCLVM_CHECK
#=> TCLVM_CHECK é

unset env(TCLVM_CHECK)
list [info exists env(TCLVM_CHECK)] [exec sh -c {echo ${TCLVM_CHECK-unset}}]
#=> 0 unset

# Names that JavaScript objects have are nothing special.
list [info exists env(constructor)] [info exists env(__proto__)] [set env(toString) 1] [unset env(toString)]
#=> 0 0 1 {}

# Interpreters see each other's changes.
interp create child
child eval {set env(TCLVM_SHARED) 1}
set before $env(TCLVM_SHARED)
child eval {unset env(TCLVM_SHARED)}
list $before [catch {set env(TCLVM_SHARED)}] [array names env TCLVM_SHARED]
#=> 1 1 {}

list $tcl_platform(platform) $tcl_platform(pathSeparator) [expr {$tcl_platform(os) eq [exec uname -s]}]
#=> unix : 1

expr {"$tcl_platform(machine) $tcl_platform(osVersion)" eq "[exec uname -m] [exec uname -r]"}
#=> 1

# A fact about the platform is there through a link, and stays as it is written.
set fresh [interp create]
$fresh eval {
    upvar 0 tcl_platform(os) os
    set tcl_platform(machine) {}
    list [expr {$os ne ""}] $tcl_platform(machine)
}
#=> 1 {}
