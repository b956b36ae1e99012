# Splitting protects an inner tilde.
lmap name {~a/~b//c/./.. //a/b / {} a/ ./~b} {file split $name}
#=> {~a ./~b c . ..} {/ a b} / {} a {. ./~b}

# An absolute part starts again, and separators are tidied.
lmap parts {{a ./~b ~c d} {a ./~b} ./~b {a//b/ c/} {a b/./~c} {a {} b} {a /b c} {/ a} {{} {}} {/ /}} {file join {*}$parts}
#=> ~c/d a/~b ./~b a/b/c a/b/./~c a/b /b/c /a {} /

lmap name {/ /a /a/b/ a a/b {} . .. ~/a a/~b/c ./~b/c a//b//} {file dirname $name}
#=> / / /a . a . . . ~ a/~b ./~b a

lmap name {/ /a /a/b/ a {} . a/~b ./~b ~/a} {file tail $name}
#=> {} a b a {} . ./~b ./~b a

lmap name {a.b a.b/ a.b/c a..b .a a. {} /a.b/c.d.e} {list [file rootname $name] [file extension $name]}
#=> {a .b} {a.b/ {}} {a.b/c {}} {a. .b} {{} .a} {a .} {{} {}} {/a.b/c.d .e}

lmap name {/a a ~a ./~a {}} {file pathtype $name}
#=> absolute relative absolute relative relative

list [file separator] [file volumes] [file system /] [file nativename a//b/./]
#=> / / native a/b/.

file separator {}
#!> unrecognised path

# A tilde is the home directory.
set env(HOME) /no/such/home
list [file nativename ~/a//b/] [file normalize ~/x/../y] [file dirname ~] [file tail ~/]
#=> /no/such/home/a/b /no/such/home/y /no/such home

list [catch {file tail ~no-such-user} message] $message $errorCode [file exists ~no-such-user]
#=> 1 {user "no-such-user" doesn't exist} {TCL VALUE PATH NOUSER} 0

unset env(HOME)
list [catch cd message] $message $errorCode
#=> 1 {couldn't find HOME environment variable to expand path} {TCL VALUE PATH HOMELESS}

lmap name {{} /../no/./such/..// /no/such/.} {file normalize $name}
#=> {} /no /no/such

# Links are resolved in all but the last component.
file mkdir real/inner
file link alias real/inner
lmap name {alias alias/ alias/x alias/.. alias/../y missing/../alias/x} {
    string map [list [pwd] .] [file normalize $name]
}
#=> ./alias ./alias ./real/inner/x ./real ./real/y ./real/inner/x

file
#!> wrong # args: should be "file subcommand ?arg ...?"

file normalize /no\0such/./b
#=> /no\u0000such/b
