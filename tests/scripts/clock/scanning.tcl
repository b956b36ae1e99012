proc show {time} {clock format $time -gmt 1 -format {%Y-%m-%d %T}}
proc with {format text args} {show [clock scan $text -format $format -gmt 1 -base 1107403506 {*}$args]}
proc free {args} {lmap text $args {show [clock scan $text -gmt 1 -base 1107403506]}}

# Each way to give a date, with the base for what is left out.
list [with %Y-%m-%d 2004-2-29] [with %y%j 37060] [with %y%j 38060] [with %G-W%V-%u 2004-W53-7] [with %J 2440588] [with %s -5]
#?
list [with {%b %d} {SEPT 3}] [with %d 28] [with %a sund] [with {%V %w} {01 0}] [with {} {}] [with {%Y %m %d %EE} {0044 3 15 b.c.}]
#?

# The rightmost complete date wins, and fields out of range carry over.
list [with {%Y %m %d %j} {2000 01 01 100}] [with {%Y %j %m %d} {2000 100 01 01}] [with %Y-%m-%d 2004-14-00]
#?

# Times of day and zones.
list [with {%I:%M %p} {12:30 am}] [with %r {01:02:03 PM}] [with %M 30] [with {%H %z} {12 -0330}] [with {%H %Z} {12 cest}]
#?
lmap text {{2004-04-04 02:30} {2004-10-31 01:30}} {show [clock scan $text -format {%Y-%m-%d %R} -timezone :America/New_York]}
#?

# The format's text is never a pattern.
with {(%Y).*[%m]\%d} {(2001).*[02]\03}
#?
catch {with %b ju} message options; list $message [dict get $options -errorcode]
#?
catch {with %u 8} message options; list $message [dict get $options -errorcode]
#?
catch {with %J 99999999} message options; list $message [dict get $options -errorcode]
#?
catch {with %Z nope} message options; list $message [dict get $options -errorcode]
#?
with "%d %m" "[string repeat { } 5000]x"
#?

# Free form.
free 2004-02-29 2/29/04 {29 Feb 2004 3:04 pm} {Feb. 29, 2004} 29-feb-39 20040229T010203 2004-02-29T01:02:03 {20040229 010203}
#?
free {Sun Feb 29 01:02:03 EST 2004} {12:00 +0130} {12:00 cet dst} 1230 7 {epoch (a (nested) comment)} {}
#?
free tomorrow {2 weeks 3 hours ago} {next year} {last month} {now - 90 mins} {1/31 +1 month}
#?
free thursday {next thursday} {last monday} {3 fri} {next march} {next 2 january} {stardate 59090.1}
#?
free {mon 2 hours} {2004-05-06 cest}
#?
free {tomorrow  noon}
#?
free {1:00 2:00}
#?
free 1/2/
#?
lmap text {20040229MST010203 2004-02-29Z01:02:03} {catch {free $text}}
#?
catch {clock scan today -locale de} message options; list $message [dict get $options -errorcode]
#?

# Arithmetic keeps the time of day for days and longer units.
lmap step {{1 month} {13 months} {-1 year} {1 month 1 month} {2 weeks -3 hours 4 minutes 5 seconds}} {show [clock add 1075507200 {*}$step -gmt 1]}
#?
lmap step {{1 day} {24 hours}} {show [clock add 1099126800 {*}$step -timezone :America/New_York]}
#?
catch {clock add 0 1 eon} message options; list $message [dict get $options -errorcode]
#?
catch {clock add 0 1} message options; list $message [dict get $options -errorcode]
#?
catch {clock add 0 one day} message options; list $message [dict get $options -errorcode]
#?
