# An error that is raised again with its trace keeps the line of the first.
proc again {} {
    set unused 1
    catch {error first} message
    error $message $::errorInfo
}
catch again
set errorInfo
#=> first
#..     while executing
#.. "error first"
#..     (procedure "again" line 3)
#..     invoked from within
#.. "again"

# A computed script is traced up to the command that caught its error.
proc guard {script} {
    catch $script message options
    list [dict get $options -errorinfo] [dict get $options -errorline]
}
guard {error inside}
#=> {inside
#..     while executing
#.. "error inside"
#..     invoked from within
#.. "catch $script message options"} 2

proc literal {} {expr {7 / 0}}
proc computed {} {set zero 0; expr {7 / $zero}}
list [catch literal] $errorInfo [catch computed] $errorInfo
#=> 1 {divide by zero
#..     invoked from within
#.. "expr {7 / 0}"
#..     (procedure "literal" line 1)
#..     invoked from within
#.. "literal"} 1 {divide by zero
#..     while executing
#.. "expr {7 / $zero}"
#..     (procedure "computed" line 1)
#..     invoked from within
#.. "computed"}

catch {coroutine worker apply {{} {error inside}}}
set errorInfo
#=> inside
#..     while executing
#.. "error inside"
#..     (lambda term "{} {error inside}" line 1)
#..     invoked from within
#.. "apply {{} {error inside}}"
#..     invoked from within
#.. "coroutine worker apply {{} {error inside}}"

# Quoted text is cut by its length in bytes.
catch {expr "\"[string repeat \u00e9 30]\" # 1"} message
string map {\u00e9 e} $message
#=> invalid character "#"
#.. in expression "...eeeeeeeeee" # 1"

catch "error [string repeat \u20ac 60]"
string length $errorInfo
#=> 206

list [catch {expr {3 << 9999999999}} message] $message $errorCode
#=> 1 {integer value too large to represent} NONE

# Any error among literals is traced alike, but not in an expression that is computed.
proc heading {script} {catch $script; lindex [split $::errorInfo \n] 1}
lmap script {{expr {1.5 % 2}} {expr {-"x"}} {expr {1 + 2 * "x"}} {expr [list 1 / 0]}} {heading $script}
#=> {    invoked from within} {    invoked from within} {    invoked from within} {    while executing}

# What a handler interrupted comes after the error's own options.
proc interrupted {} {try {error first} on error {} {error second} finally {error third}}
catch interrupted message options
list [dict keys [dict get $options -during]] [dict get $options -during -during -errorinfo]
#=> {-code -level -errorstack -errorcode -errorinfo -errorline -during} {first
#..     while executing
#.. "error first"}

# A negated condition wants a boolean; a negated value, or a computed condition, complains of its operand.
proc negations {text} {
    set test {!$text}
    list [catch {if {!$text} {}} first] $first [catch {expr {!$text}} second] $second [catch {if $test {}} third] $third
}
negations word
#=> 1 {expected boolean value but got "word"} 1 {can't use non-numeric string as operand of "!"} 1 {can't use non-numeric string as operand of "!"}

# A stray break is not traced to its line.
proc stray {} {
    set unused 1
    break
}
catch stray
set errorInfo
#=> invoked "break" outside of a loop
#..     (procedure "stray" line 1)
#..     invoked from within
#.. "stray"

# A script that is one `expr` is compiled, so its constant error is folded, from the first time that it runs.
lmap turn {1 2} {catch {eval [string cat expr " 7/0"]}; lindex [split $::errorInfo \n] 1}
#=> {    invoked from within} {    invoked from within}
