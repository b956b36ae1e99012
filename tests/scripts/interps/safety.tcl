interp create -safe safe
lsort [safe hidden]
#=> cd encoding exec exit fconfigure file glob load open pwd socket source tcl:encoding:dirs tcl:file:atime tcl:file:attributes tcl:file:copy tcl:file:delete tcl:file:dirname tcl:file:executable tcl:file:exists tcl:file:extension tcl:file:isdirectory tcl:file:isfile tcl:file:link tcl:file:lstat tcl:file:mkdir tcl:file:mtime tcl:file:nativename tcl:file:normalize tcl:file:owned tcl:file:readable tcl:file:readlink tcl:file:rename tcl:file:rootname tcl:file:size tcl:file:stat tcl:file:tail tcl:file:tempfile tcl:file:type tcl:file:volumes tcl:file:writable unload

lmap script {{open x} {tcl::file::exists /} {puts hello} {set env(PATH)} {set tcl_platform(user)} {package require http}} {
    catch {safe eval $script} message
    set message
}
#=> {invalid command name "open"} {not allowed to invoke subcommand exists of file} {can not find channel named "stdout"} {can't read "env(PATH)": no such variable} {can't read "tcl_platform(user)": no such element in array} {can't find package http}

# A safe interpreter cannot gain rights, by itself or through a child.
safe eval {interp create inner}
lmap script {{interp expose {} open} {inner invokehidden pwd} {inner marktrusted} {inner recursionlimit 9} {inner issafe}} {
    catch {safe eval $script} message
    set message
}
#=> {permission denied: safe interpreter cannot expose commands} {not allowed to invoke hidden commands from safe interpreter} {permission denied: safe interpreter cannot mark trusted} {permission denied: safe interpreters cannot change recursion limit} 1

# Making a safe child leaves the parent's environment alone.
set env(KEPT) yes
interp delete [interp create -safe]
list $env(KEPT) [interp eval [interp create] {set env(KEPT)}]
#=> yes yes

# The Safe Base lets a child load packages from its access path, and nothing from elsewhere.
file mkdir allowed
foreach {name text} {
    allowed/pkgIndex.tcl {package ifneeded p 1 [list source [file join $dir p.tcl]]}
    allowed/p.tcl {package provide p 1; set where [file tail [info script]]}
    secret.tcl {set leaked 1}
} {
    set channel [open $name w]
    puts $channel $text
    close $channel
}
safe::interpCreate guest -deleteHook {lappend ::deleted}
set token [safe::interpAddToAccessPath guest [file normalize allowed]]
guest eval {list [package require p] $where}
#=> 1 p.tcl

lmap script [list {source secret.tcl} [list source $token/../secret.tcl] [list source $token/none.tcl] {glob *} {file size x}] {
    catch {guest eval $script} message
    set message
}
#=> {permission denied} {permission denied} {no such file or directory} {permission denied} {not allowed to invoke subcommand size of file}

# After the access path is rearranged, packages that were seen but not loaded are found afresh.
file mkdir other
safe::interpCreate mover -accesspath [list $tcl_library [file normalize allowed] [file normalize other]]
mover eval {catch {package require absent}}
safe::interpConfigure mover -accessPath [list $tcl_library [file normalize other] [file normalize allowed]]
mover eval {package require p}
#=> 1

# A safe interpreter cannot manage children of its own, which would read files for it.
list [guest eval {catch {safe::interpCreate inner}}] [safe eval {catch {tcl::LibraryCall ::safe::interpInit inner}}]
#=> 1 1

guest eval exit
list $deleted [interp exists guest]
#=> guest 0

# A delete hook that is not a list is refused when it is set.
safe::interpCreate hooked
list [catch {safe::interpConfigure hooked -deleteHook \{}] [safe::interpDelete hooked] [interp exists hooked]
#=> 1 {} 0

# What is done to the hidden and the refused commands of one safe interpreter does not reach the next.
set first [interp create -safe]
interp expose $first file
$first eval {rename ::tcl::file::exists {}; rename set assign}
set second [interp create -safe]
list [$first eval {file join a b}] [expr {"file" in [$first hidden]}] [expr {"file" in [$second hidden]}] \
    [$second eval {list [info commands file] [info commands set] [catch {::tcl::file::exists /} m] $m}]
#=> a/b 0 1 {{} set 1 {not allowed to invoke subcommand exists of file}}

# A hidden command is the built-in, whatever has taken its name since.
$second eval {proc file args {return mine}; proc ::tcl::file::tail args {return mine}}
list [$second invokehidden file join a b] [$second invokehidden tcl:file:tail a/b]
#=> a/b b

# A safe interpreter has no handler for unknown packages, even if it is trusted before it asks.
$second marktrusted
$second eval {list [package unknown] [info exists env] [info exists tcl_platform(user)] [info commands auto_load]}
#=> {} 0 0 {}
