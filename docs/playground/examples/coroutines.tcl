# A coroutine keeps its place between calls.

proc fibonacci {} {
    yield
    lassign {0 1} a b
    while 1 {
        yield $a
        lassign [list $b [expr {$a + $b}]] a b
    }
}

coroutine numbers fibonacci
puts [lmap _ [lrepeat 12 {}] { numbers }]

# These two take turns through the event loop.
proc ticker {name milliseconds} {
    foreach tick {1 2 3} {
        after $milliseconds [info coroutine]
        yield
        puts "$name $tick"
    }
    incr ::running -1
}

set running 2
coroutine hare ticker hare 100
coroutine tortoise ticker tortoise 250
while {$running > 0} { vwait running }
