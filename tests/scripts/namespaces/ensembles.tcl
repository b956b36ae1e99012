namespace eval pet {
    namespace export feed fetch
    proc feed {what {much 1}} {list fed $what $much}
    proc fetch {} {return ball}
    namespace ensemble create
}
#=> ::pet

list [pet feed fish] [pet fet] [namespace ensemble exists pet] [namespace ensemble exists set]
#=> {fed fish 1} ball 1 0

pet fe
#!> unknown or ambiguous subcommand "fe": must be feed, or fetch

# Usage errors show the words that were written, with the subcommand in full.
pet fee
#!> wrong # args: should be "pet feed what ?much?"

namespace eval pet {namespace ensemble configure ::pet -map {eat {feed grass}} -prefixes no}
list [pet eat 2] [namespace ensemble configure pet]
#=> {fed grass 2} {-map {eat {::pet::feed grass}} -namespace ::pet -parameters {} -prefixes 0 -subcommands {} -unknown {}}

pet ea
#!> unknown subcommand "ea": must be eat

namespace eval pet {namespace ensemble create -command ::for1 -parameters {food} -subcommands {feed}}
for1 hay feed 3
#=> fed hay 3

for1 hay
#!> wrong # args: should be "for1 food subcommand ?arg ...?"

proc fallback {ensemble name args} {list ::list unknown $name}
namespace ensemble configure pet -unknown ::fallback
pet sing loudly
#=> unknown sing loudly

namespace ensemble configure pet -namespace ::
#!> option -namespace is read-only

namespace ensemble create -map {a {}}
#!> ensemble subcommand implementations must be non-empty lists

# An ensemble goes with its namespace, wherever its command is.
namespace delete pet
list [info commands pet] [info commands for1]
#=> {} {}

# A parameter that an inner ensemble takes as its subcommand is shown in full.
proc leaf {one} {}
namespace ensemble create -command inner -map {branch leaf}
namespace ensemble create -command outer -map {go inner} -parameters which
set short br
outer $short go
#!> wrong # args: should be "outer branch go one"
