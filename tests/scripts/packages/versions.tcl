# Versions compare part by part, with missing parts as zero and pre-releases first.
lmap {a b} {1 1.0.0  1.10 1.9  2a1 2b1  2b9 2  007 7  1.99999999999999999999 1.99999999999999999998} {
    package vcompare $a $b
}
#=> 0 1 -1 -1 0 1

# A lone requirement keeps to its major version, and a range leaves out its end and that end's pre-releases.
lmap {v r} {1.5 1.2  2.0 1.2  1.2a0 1.2  9 1-  2b1 1-2  1.9 1-2  1.0 1-1  1.1 1-1} {package vsatisfies $v $r}
#=> 1 0 1 1 0 1 1 0

lmap v {1. a1 1a2b3 {} 1..2} {catch {package vcompare $v 1} message; set message}
#=> {expected version number but got "1."} {expected version number but got "a1"} {expected version number but got "1a2b3"} {expected version number but got ""} {expected version number but got "1..2"}

package vsatisfies 1 1-2-3
#!> expected versionMin-versionMax but got "1-2-3"

# The highest stable version wins, until the latest is preferred.
proc offer {name args} {foreach v $args {package ifneeded $name $v [list package provide $name $v]}}
offer one 1.1 1.10 1.9 2.0b1
offer two 1.1 2.0b1
list [package require one] [package prefer latest] [package require two] [package prefer stable]
#=> 1.10 latest 2.0b1 latest

list [catch {package require -exact one 1.1} message] $message $errorCode
#=> 1 {version conflict for package "one": have 1.10, need exactly 1.1} {TCL PACKAGE VERSIONCONFLICT}

list [catch {package provide one 3} message] $message $errorCode
#=> 1 {conflicting versions provided for package "one": 1.10, then 3} {TCL PACKAGE VERSIONCONFLICT}

lmap request {{absent} {absent 1.2} {-exact absent 3}} {catch {package present {*}$request} message; set message}
#=> {package absent is not present} {package absent 1.2 is not present} {package absent 3 is not present}

# A script that fails leaves the package unprovided.
package ifneeded broken 1 {package provide broken 1; error oops}
catch {package require broken}
list [package provide broken] $errorInfo
#=> {} {oops
#..     while executing
#.. "error oops"
#..     ("package ifneeded broken 1" script)
#..     invoked from within
#.. "package require broken"}

lmap script {{} {package provide odd 2} break {package require odd}} {
    package forget odd
    package ifneeded odd 1 $script
    catch {package require odd} message
    list $message $errorCode
}
#=> {{attempt to provide package odd 1 failed: no version of package odd provided} {TCL PACKAGE UNPROVIDED}} {{attempt to provide package odd 1 failed: package odd 2 provided instead} {TCL PACKAGE WRONGPROVIDE}} {{attempt to provide package odd 1 failed: bad return code: 3} {TCL PACKAGE BADRESULT}} {{circular package dependency: attempt to provide odd 1 requires odd} {TCL PACKAGE CIRCULARITY}}

# The unknown handler gets the requirements, and runs only if no offer will do.
set saved [package unknown]
package unknown {lappend ::asked}
catch {package require missing}
catch {package require -exact missing 2}
catch {package require missing 1 3-} message
package unknown $saved
list $asked $message
#=> {missing 0- missing 2-2 missing 1 3-} {can't find package missing 1 3-}

# A package's script runs at global level, and can yield.
package ifneeded slow 1 {set level [info level]; yield waiting; package provide slow 1}
list [coroutine loader apply {{} {package require slow}}] [loader] $level
#=> waiting 1 0

# Numbers compare exactly, however long they are and however they are padded.
list [package vcompare 1.9007199254740993 1.9007199254740992] [package vcompare 0000000000000000002 2] \
    [package vsatisfies 0000000000000000002.1 2] [package vsatisfies 3 0000000000000000002] [package vsatisfies 1.9 2]
#=> 1 0 1 0 0
