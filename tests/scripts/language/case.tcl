lmap word {apple pear plum fig} {case $word in a* {list first} {pear plum} {list second} default {list other}}
#=> first second second other

list [case z {default {list fallback} y {list no}}] [case z y {list no}]
#=> fallback {}

catch {case k in k {
    error inside
}}
set errorInfo
#=> inside
#..     while executing
#.. "error inside"
#..     ("k" arm line 2)
#..     invoked from within
#.. "case k in k {
#..     error inside
#.. }"

case k in j {list no} dangling
#!> extra case pattern with no body
