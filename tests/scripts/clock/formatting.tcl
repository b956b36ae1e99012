# Every group.
clock format 1107403506 -gmt 1
#=> Thu Feb 03 04:05:06 GMT 2005
clock format 1107403506 -gmt 1 -format {%a %A %b %B %h %C %d %e %g %G %H %I %j %J %k %l %m %M %N %p %P %s %S %u %U %V %w %W %y %Y %z %Z}
#=> Thu Thursday Feb February Feb 20 03  3 05 2005 04 04 034 2453405  4  4 02 05  2 AM am 1107403506 06 4 05 05 4 05 05 2005 +0000 GMT
clock format 1107453506 -gmt 1 -format {%c|%D|%r|%R|%T|%x|%X|%+|%Ec|%EY|%EE|%Od|%Q|%%d|%q|%Oq|%}
#=> Thu Feb  3 17:58:26 2005|02/03/2005|05:58:26 pm|17:58|17:58:26|02/03/2005|17:58:26|Thu Feb  3 17:58:26 GMT 2005|Thu Feb  3 17:58:26 2005|2005|C.E.|03|Stardate 59090.7|%d|%q|%Oq|%

# Weeks around the new year, and days before the epoch.
lmap time {1104537600 1230508800 -1} {clock format $time -gmt 1 -format {%Y-%m-%d %T %G-W%V-%u %U %W}}
#=> {2005-01-01 00:00:00 2004-W53-6 00 00} {2008-12-29 00:00:00 2009-W01-1 52 52} {1969-12-31 23:59:59 1970-W01-3 52 52}

# The calendar changes when the locale's did.
lmap locale {c en_US ru} {clock format -6857308800 -gmt 1 -locale $locale -format {%Y-%m-%d %j}}
#=> {1752-09-13 257} {1752-09-02 246} {1752-09-02 246}
clock format -62135769601 -gmt 1 -format {%Y-%m-%d %EE}
#=> 0001-12-31 B.C.E.
clock format 0x7fffffffffffffff -gmt 1 -format {%s %T}
#=> 9223372036854775807 15:30:07

# Zones: numeric, POSIX and named, also after the last change that their files list.
lmap zone {+0530 -08 +01:02:03 <+03>-3 EST5EDT CET-1CEST :UTC} {clock format 1120000000 -timezone $zone -format {%R %z %Z}}
#=> {04:36 +0530 +0530} {15:06 -0800 -08} {00:08 +010203 +01:02:03} {02:06 +0300 +03} {19:06 -0400 EDT} {01:06 +0200 CEST} {23:06 +0000 UTC}
lmap time {1143334799 1143334800 1162083599 1162083600} {clock format $time -timezone CET-1CEST,M3.5.0,M10.5.0/3 -format %T}
#=> 01:59:59 03:00:00 02:59:59 02:00:00
lmap time {0 1120000000 4000000000} {clock format $time -timezone :America/New_York -format {%R %z %Z}}
#=> {19:00 -0500 EST} {19:06 -0400 EDT} {03:06 -0400 EDT}
catch {clock format 0 -timezone :No/Where} message options; list $message [dict get $options -errorcode]
#=> {time zone ":No/Where" not found} {CLOCK badTimeZone :No/Where}
clock format 0 -timezone :../../../etc/passwd
#!> time zone ":../../../etc/passwd" not found
set env(TCL_TZ) JST-9; set shown [clock format 0]; unset env(TCL_TZ); set shown
#=> Thu Jan 01 09:00:00 JST 1970

# Locales.
clock format 1107403506 -gmt 1 -locale de_DE -format {%A %B %x %X}
#=> Donnerstag Februar 03.02.2005 04:05:06
lmap time {-3061065600 600220800 1556668800} {string equal [clock format $time -gmt 1 -locale ja -format %EY] [clock format [expr {$time - 1}] -gmt 1 -locale ja -format %EY]}
#=> 1 0 0
clock format 1107403506 -gmt 1 -locale ja_JP -format %Ey
#=> 17

# Bad arguments.
catch {clock format} message options; list $message [dict get $options -errorcode]
#=> {wrong # args: should be "clock format clockval ?-format string? ?-gmt boolean? ?-locale LOCALE? ?-timezone ZONE?"} {CLOCK wrongNumArgs}
catch {clock format soon} message options; list $message [dict get $options -errorcode]
#=> {expected integer but got "soon"} {TCL VALUE NUMBER}
catch {clock format 0 -zone x} message options; list $message [dict get $options -errorcode]
#=> {bad option "-zone": must be -format, -gmt, -locale, or -timezone} {CLOCK badOption -zone}
catch {clock format 0 -gmt 0 -timezone :UTC} message options; list $message [dict get $options -errorcode]
#=> {cannot use -gmt and -timezone in same call} {CLOCK gmtWithTimezone}
clock clicks -seconds
#!> bad option "-seconds": must be -milliseconds or -microseconds

# The timers agree.
expr {[clock microseconds] / 1000 <= [clock milliseconds] && [clock milliseconds] / 1000 <= [clock seconds]}
#=> 1
