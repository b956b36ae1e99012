proc show {time} {clock format $time -gmt 1 -format {%Y-%m-%d %T}}
proc with {format text args} {show [clock scan $text -format $format -gmt 1 -base 1107403506 {*}$args]}
proc free {args} {lmap text $args {show [clock scan $text -gmt 1 -base 1107403506]}}

# Each way to give a date, with the base for what is left out.
list [with %Y-%m-%d 2004-2-29] [with %y%j 37060] [with %y%j 38060] [with %G-W%V-%u 2004-W53-7] [with %J 2440588] [with %s -5]
#=> {2004-02-29 00:00:00} {2037-03-01 00:00:00} {1938-03-01 00:00:00} {2005-01-02 00:00:00} {1970-01-01 00:00:00} {1969-12-31 23:59:55}
list [with {%b %d} {SEPT 3}] [with %d 28] [with %a sund] [with {%V %w} {01 0}] [with {} {}] [with {%Y %m %d %EE} {0044 3 15 b.c.}]
#=> {2005-09-03 00:00:00} {2005-02-28 00:00:00} {2005-02-06 00:00:00} {2005-01-09 00:00:00} {2005-02-03 00:00:00} {0044-03-15 00:00:00}

# The rightmost complete date wins, and fields out of range carry over.
list [with {%Y %m %d %j} {2000 01 01 100}] [with {%Y %j %m %d} {2000 100 01 01}] [with %Y-%m-%d 2004-14-00]
#=> {2000-04-09 00:00:00} {2000-01-01 00:00:00} {2005-01-31 00:00:00}

# Times of day and zones.
list [with {%I:%M %p} {12:30 am}] [with %r {01:02:03 PM}] [with %M 30] [with {%H %z} {12 -0330}] [with {%H %Z} {12 cest}]
#=> {2005-02-03 00:30:00} {2005-02-03 13:02:03} {2005-02-03 00:00:00} {2005-02-03 15:30:00} {2005-02-03 10:00:00}
lmap text {{2004-04-04 02:30} {2004-10-31 01:30}} {show [clock scan $text -format {%Y-%m-%d %R} -timezone :America/New_York]}
#=> {2004-04-04 07:30:00} {2004-10-31 05:30:00}

# The format's text is never a pattern.
with {(%Y).*[%m]\%d} {(2001).*[02]\03}
#=> 2001-02-03 00:00:00
catch {with %b ju} message options; list $message [dict get $options -errorcode]
#=> {input string does not match supplied format} {CLOCK badInputString}
catch {with %u 8} message options; list $message [dict get $options -errorcode]
#=> {day of week is greater than 7} {CLOCK badDayOfWeek}
catch {with %J 99999999} message options; list $message [dict get $options -errorcode]
#=> {requested date too large to represent} {CLOCK dateTooLarge}
catch {with %Z nope} message options; list $message [dict get $options -errorcode]
#=> {time zone "nope" not found} {CLOCK badTZName nope}
with "%d %m" "[string repeat { } 5000]x"
#!> input string does not match supplied format

# Free form.
free 2004-02-29 2/29/04 {29 Feb 2004 3:04 pm} {Feb. 29, 2004} 29-feb-39 20040229T010203 2004-02-29T01:02:03 {20040229 010203}
#=> {2004-02-29 00:00:00} {2004-02-29 00:00:00} {2004-02-29 15:04:00} {2004-02-29 00:00:00} {1939-03-01 00:00:00} {2004-02-29 01:02:03} {2004-02-29 01:02:03} {2004-02-29 01:02:03}
free {Sun Feb 29 01:02:03 EST 2004} {12:00 +0130} {12:00 cet dst} 1230 7 {epoch (a (nested) comment)} {}
#=> {2004-02-29 06:02:03} {2005-02-03 10:30:00} {2005-02-03 10:00:00} {2005-02-03 12:30:00} {2005-02-03 07:00:00} {1970-01-01 00:00:00} {2005-02-03 04:05:06}
free tomorrow {2 weeks 3 hours ago} {next year} {last month} {now - 90 mins} {1/31 +1 month}
#=> {2005-02-04 00:00:00} {2005-01-19 21:00:00} {2006-02-03 00:00:00} {2005-01-03 00:00:00} {2005-02-03 02:35:06} {2005-02-28 00:00:00}
free thursday {next thursday} {last monday} {3 fri} {next march} {next 2 january} {stardate 59090.1}
#=> {2005-02-03 00:00:00} {2005-02-10 00:00:00} {2005-01-31 00:00:00} {2005-02-18 00:00:00} {2005-03-03 00:00:00} {2007-01-03 00:00:00} {2005-02-02 02:24:00}
free {mon 2 hours} {2004-05-06 cest}
#=> {2005-02-07 00:00:00} {2004-05-05 22:00:00}
free {tomorrow  noon}
#!> unable to convert date-time string "tomorrow  noon": syntax error (characters 8-13)
free {1:00 2:00}
#!> unable to convert date-time string "1:00 2:00": more than one time of day in string
free 1/2/
#!> unable to convert date-time string "1/2/": syntax error (characters 4-4)
lmap text {20040229MST010203 2004-02-29Z01:02:03} {catch {free $text}}
#=> 1 1
catch {clock scan today -locale de} message options; list $message [dict get $options -errorcode]
#=> {legacy [clock scan] does not support -locale} {CLOCK flagWithLegacyFormat}

# Arithmetic keeps the time of day for days and longer units.
lmap step {{1 month} {13 months} {-1 year} {1 month 1 month} {2 weeks -3 hours 4 minutes 5 seconds}} {show [clock add 1075507200 {*}$step -gmt 1]}
#=> {2004-02-29 00:00:00} {2005-02-28 00:00:00} {2003-01-31 00:00:00} {2004-03-29 00:00:00} {2004-02-13 21:04:05}
lmap step {{1 day} {24 hours}} {show [clock add 1099126800 {*}$step -timezone :America/New_York]}
#=> {2004-10-31 10:00:00} {2004-10-31 09:00:00}
catch {clock add 0 1 eon} message options; list $message [dict get $options -errorcode]
#=> {unknown unit "eon", must be  years, months, weeks, days, hours, minutes or seconds} {CLOCK badUnit eon}
catch {clock add 0 1} message options; list $message [dict get $options -errorcode]
#=> {wrong # args: should be "clock add clockval ?number units?... ?-gmt boolean? ?-locale LOCALE? ?-timezone ZONE?"} {CLOCK wrongNumArgs}
catch {clock add 0 one day} message options; list $message [dict get $options -errorcode]
#=> {bad option "one", must be -gmt, -locale or -timezone} {CLOCK badOption one}

# Groups that could divide the text in very many ways, and formats of any length.
clock scan [string repeat 1 80]x -format [string repeat %d 60]
#!> input string does not match supplied format
clock scan [string repeat 1 3000]x -format %s%s%s%s%s
#!> input string does not match supplied format
clock scan [string repeat 1 80] -format [string repeat %d 60] -base 0 -gmt 1
#=> 0
clock scan -[string repeat 9 400] -format %s
#!> integer value too large to represent
clock scan +[string repeat 0 400]7 -format %s
#=> 7
