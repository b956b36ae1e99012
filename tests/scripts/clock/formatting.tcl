# Every group.
clock format 1107403506 -gmt 1
#?
clock format 1107403506 -gmt 1 -format {%a %A %b %B %h %C %d %e %g %G %H %I %j %J %k %l %m %M %N %p %P %s %S %u %U %V %w %W %y %Y %z %Z}
#?
clock format 1107453506 -gmt 1 -format {%c|%D|%r|%R|%T|%x|%X|%+|%Ec|%EY|%EE|%Od|%Q|%%d|%q|%Oq|%}
#?

# Weeks around the new year, and days before the epoch.
lmap time {1104537600 1230508800 -1} {clock format $time -gmt 1 -format {%Y-%m-%d %T %G-W%V-%u %U %W}}
#?

# The calendar changes when the locale's did.
lmap locale {c en_US ru} {clock format -6857308800 -gmt 1 -locale $locale -format {%Y-%m-%d %j}}
#?
clock format -62135769601 -gmt 1 -format {%Y-%m-%d %EE}
#?
clock format 0x7fffffffffffffff -gmt 1 -format {%s %T}
#?

# Zones: numeric, POSIX and named, also after the last change that their files list.
lmap zone {+0530 -08 +01:02:03 <+03>-3 EST5EDT CET-1CEST :UTC} {clock format 1120000000 -timezone $zone -format {%R %z %Z}}
#?
lmap time {1143334799 1143334800 1162083599 1162083600} {clock format $time -timezone CET-1CEST,M3.5.0,M10.5.0/3 -format %T}
#?
lmap time {0 1120000000 4000000000} {clock format $time -timezone :America/New_York -format {%R %z %Z}}
#?
catch {clock format 0 -timezone :No/Where} message options; list $message [dict get $options -errorcode]
#?
clock format 0 -timezone :../../../etc/passwd
#?
set env(TCL_TZ) JST-9; set shown [clock format 0]; unset env(TCL_TZ); set shown
#?

# Locales.
clock format 1107403506 -gmt 1 -locale de_DE -format {%A %B %x %X}
#?
lmap time {-3061065600 600220800 1556668800} {string equal [clock format $time -gmt 1 -locale ja -format %EY] [clock format [expr {$time - 1}] -gmt 1 -locale ja -format %EY]}
#?
clock format 1107403506 -gmt 1 -locale ja_JP -format %Ey
#?

# Bad arguments.
catch {clock format} message options; list $message [dict get $options -errorcode]
#?
catch {clock format soon} message options; list $message [dict get $options -errorcode]
#?
catch {clock format 0 -zone x} message options; list $message [dict get $options -errorcode]
#?
catch {clock format 0 -gmt 0 -timezone :UTC} message options; list $message [dict get $options -errorcode]
#?
clock clicks -seconds
#?

# The timers agree.
expr {[clock microseconds] / 1000 <= [clock milliseconds] && [clock milliseconds] / 1000 <= [clock seconds]}
#?
