# Each value of an append is a write of its own.
proc note {name key op} {upvar 1 $name v; lappend ::seen [expr {$key eq "" ? $v : $v($key)}]}
apply {{} {trace add variable text write note; list [append text a b c] $::seen}}
#=> abc {a ab abc}
set seen {}
apply {{} {trace add variable parts write note; list [append parts(x) a b] $::seen}}
#=> ab {a ab}
# So a refusal stops the rest.
apply {{} {trace add variable text write {error refused}; list [catch {append text a b}] $text}}
#=> 1 a
