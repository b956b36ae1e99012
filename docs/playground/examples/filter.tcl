# A list, filtered by a predicate that you edit in a popover.
# Drag the popover by its background to tear it off.
package require popover

set stock {
    {name "Desk lamp"    kind lamp   price 25}
    {name "Floor lamp"   kind lamp   price 79}
    {name "Café chair"   kind chair  price 45}
    {name "Armchair"     kind chair  price 320}
    {name "Side table"   kind table  price 60}
    {name "Dining table" kind table  price 540}
    {name "Night light"  kind lamp   price 12}
}

proc refresh {editor} {
    set test [view configure $editor -value]
    foreach row [view children $::rows] { view delete $row }
    set y 154
    foreach item $::stock {
        if {![predicate eval $test $item]} continue
        incr y -22
        label [dict get $item name] [list 0 $y 150 22]
        label [dict get $item kind] [list 160 $y 70 22]
        label "€[dict get $item price]" [list 240 $y 56 22]
    }
    puts [predicate format $test]
    predicate delete $test
}

proc label {text frame} {
    view create TextField -parent $::rows -editable 0 \
        -value $text -frame $frame
}

set window [view root -title Stock -frame {16 160 328 204}]
set rows [view create View -parent $window -frame {16 42 296 154}]
set editor [view create PredicateEditor -frame {0 0 470 128} \
    -keys {name string kind string price number} -command refresh]
set tip [popover create -view $editor -detachable 1]
set button [view create Button -parent $window -title Filter… \
    -frame {236 10 80 28} \
    -command [list popover show $tip -parent]]

set start [predicate create {price < 100 AND kind != 'table'}]
view configure $editor -value $start
predicate delete $start
refresh $editor
view show $window
popover show $tip -parent $button
