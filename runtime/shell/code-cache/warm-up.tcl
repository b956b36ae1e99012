# What this runs of the core is compiled ahead of time, in its code cache. Every start pays for that cache's size, at
# about half the price of compiling the same functions on demand, so it holds only what nearly all scripts do.
# It also runs on users' machines: it needs nothing installed, and changes nothing.
set text "n=[set tcl_version]"
proc unused {n} {}
puts $text
