proc touch {name {text {}}} {set f [open $name w]; puts -nonewline $f $text; close $f}
proc failure script {catch {uplevel 1 $script} message options; list $message [dict get $options -errorcode]}
file mkdir a/b/c {with space/é} a/b
touch a/b/f hello
list [file isdirectory a/b/c] [file isdirectory {with space/é}] [file isfile a/b/f] [file size a/b/f] [file owned a]
#=> 1 1 1 5 1

failure {file mkdir a/b/f/g}
#=> {can't create directory "a/b/f": file already exists} {POSIX EEXIST {file already exists}}

failure {file mkdir {}}
#=> {can't create directory "": no such file or directory} {POSIX ENOENT {no such file or directory}}

failure {file size missing}
#=> {could not read "missing": no such file or directory} {POSIX ENOENT {no such file or directory}}

open a\0b
#!> couldn't open "a\u0000b": filename is invalid on this platform

# A copy keeps times, permissions and links.
file mtime a/b/f 1000000000
file attributes a/b/f -permissions 0640
file link a/b/l f
file copy a copy
list [file mtime copy/b/f] [file attributes copy/b/f -permissions] [file type copy/b/l] [file readlink copy/b/l]
#=> 1000000000 00640 link f

failure {file copy a/b/f copy/b/f}
#=> {error copying "a/b/f" to "copy/b/f": file already exists} {POSIX EEXIST {file already exists}}

failure {file copy missing copy}
#=> {error copying "missing": no such file or directory} {POSIX ENOENT {no such file or directory}}

failure {file copy a/b/f a/b/l missing}
#=> {error copying: target "missing" is not a directory} {POSIX ENOTDIR {not a directory}}

failure {file copy -force a copy/b/f}
#=> {can't overwrite file "copy/b/f" with directory "a"} NONE

failure {file copy a/b/f missing/f}
#=> {error copying "a/b/f" to "missing/f": no such file or directory} {POSIX ENOENT {no such file or directory}}

failure {file copy -f a b}
#=> {bad option "-f": must be -force or --} {TCL LOOKUP INDEX option -f}

# Copying a file onto itself loses nothing.
file copy -force a/b/f a/b/f
file size a/b/f
#=> 5

failure {file rename a a/b/c}
#=> {error renaming "a" to "a/b/c/a": trying to rename a volume or move a directory into itself} NONE

failure {file rename -force a/b copy}
#=> {error renaming "a/b" to "copy/b": file already exists} {POSIX EEXIST {file already exists}}

file rename a/b/f a/b/l a/b/c
lsort [glob -tails -directory a/b/c *]
#=> f l

touch ./-dash
file rename -- -dash ./~tilde
file copy ./~tilde a
file exists a/~tilde
#=> 1

failure {file delete a}
#=> {error deleting "a": directory not empty} {POSIX EEXIST {file already exists}}

# Deleting a link leaves its target.
file link shortcut a
file delete -force shortcut missing {} copy
list [file exists a/b] [file exists shortcut] [file exists copy]
#=> 1 0 0

failure {file link a a/b}
#=> {could not create new link "a": that path already exists} {POSIX EEXIST {file already exists}}

failure {file link new missing}
#=> {could not create new link "new": target "missing" doesn't exist} {POSIX ENOENT {no such file or directory}}

failure {file link missing/new a}
#=> {could not create new link "missing/new": no such file or directory} {POSIX ENOENT {no such file or directory}}

failure {file readlink a}
#=> {could not read link "a": invalid argument} {POSIX EINVAL {invalid argument}}

file link -hard twin a/b/c/f
file stat twin status
list $status(nlink) $status(size) $status(type) [lsort [array names status]]
#=> 2 5 file {atime blksize blocks ctime dev gid ino mode mtime nlink size type uid}

file atime twin 5
list [file atime twin] [file mtime twin]
#=> 5 1000000000

lmap mode {0o600 rwxr-x--x u+s,go-rx a=r {} +x rwSr-srwT} {
    file attributes twin -permissions $mode
    file attributes twin -permissions
}
#=> 00600 00751 04700 00444 00444 00555 07656

failure {file attributes twin -permissions u+q}
#=> {unknown permission string format "u+q"} {TCL VALUE PERMISSION}

failure {file attributes twin -owner no-such-user}
#=> {could not set owner for file "twin": user "no-such-user" does not exist} {TCL OPERATION SETOWN NO_USER}

failure {file attributes twin -permissions 0644 -group}
#=> {value for "-group" missing} {TCL OPERATION FATTR NOVALUE}

set here [pwd]
cd a/b
set inside [string map [list $here .] [pwd]]
cd $here
set inside
#=> ./a/b

failure {cd twin}
#=> {couldn't change working directory to "twin": not a directory} {POSIX ENOTDIR {not a directory}}

set f [file tempfile name [file join [pwd] note.txt]]
puts $f abc
close $f
list [regexp {^note_\w{6}\.txt$} [file tail $name]] [file size $name] [file attributes $name -permissions]
#=> 1 4 00600

set f [file tempfile]
puts $f abc
seek $f 0
list [gets $f] [expr {$f in [file channels]}] [close $f]
#=> abc 1 {}

failure {file tempfile name missing/x}
#=> {can't create temporary file: no such file or directory} {POSIX ENOENT {no such file or directory}}

# Links are resolved after a detour through what does not exist.
file mkdir maze/real/inner
file link maze/one real/inner
file link maze/two [file normalize maze/one]
lmap name {maze/two/x/y maze/no/../one/../z maze/no/two/x maze/two/. maze/one/..} {
    string range [file normalize $name] [string length [pwd]] end
}
#=> /maze/real/inner/x/y /maze/real/z /maze/no/two/x /maze/two /maze/real

touch maze/tool
lmap bits {0644 0744} {file attributes maze/tool -permissions $bits; file executable maze/tool}
#=> 0 1

# The array is made again if a trace unsets it.
trace add variable status(ino) write {apply {args {uplevel 1 {unset status}}}}
file stat maze status
lsort [array names status]
#=> atime blksize blocks ctime gid mode mtime nlink size type uid
