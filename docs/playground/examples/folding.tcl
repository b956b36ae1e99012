# What depends on constants alone is computed by the compiler.
# Click a line to see its instructions.

proc seconds {days} {
    return [expr {$days * (24 * 60 * 60)}]
}

proc banner {} {
    if {2 ** 10 > 1000} {
        return [string toupper [join {folded at compile time} -]]
    } else {
        return "this branch leaves no code"
    }
}

puts [banner]
puts "A week has [seconds 7] seconds."
puts "2 ** 100 is [expr {2 ** 100}]."
