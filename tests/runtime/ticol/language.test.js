import { check, checkEverywhere } from './support.js';

checkEverywhere('substitution', [
  ['set a(k) q; set q 7; list $$a(k) [subst {<$$a(k)>}] [subst -novariables {$$a}] $$ "a$$"', '7 <7> {$$a} {$$} {a$$}'],
  ['set n(x) 2; set r2 v; set v deep; list $${r$n(x)}', 'deep'],
  ['set n 2; set row2 hi; set r(2) el; list ${row{$n}} ${r($n)} [expr {${row$n} eq "hi"}]', 'hi el 1'],
  ['set ::g 5; set name g; set {  } blank; set {a{b}c} x; list ${::$name} ${  } ${a{b}c}', '5 blank x'],
  ['eval "list \\${a\\{b"', /missing close-brace/],
  ['[list no such command]', 'no such command'],
  ['[list list] a', 'a'],
  ['proc {} {} {return empty}; proc { } x {return $x}; list [call {}] [{ } 2]', 'empty 2'],
]);

check('levels', [
  ['namespace eval n {variable v 3}; proc f {} {upvar @0 n::v; incr v}; f', '4'],
  ['set v 1; proc f {name} {upvar $name; upvar $name w; set level @0; upvar $level v x; list $v $w $x}; f v', '1 1 1'],
  ['proc f {} {uplevel "#0" {set g 1}; uplevel @0 incr g}; f', '2'],
  ['proc f {} {uplevel {@0} {set g 1}; uplevel [list @0] incr g; append at @ 0; uplevel $at incr g}; f', '3'],
  ['proc f {} {upvar @5 v}; f', /bad level/],
]);

checkEverywhere('option expression', [
  ['set n 0; while {[< $n 5]} {option expression [% [++ n] 2]}; set n', '5'],
  [
    'set n 0; list [catch {while {$n < 5} {if {[== [++ n] 3]} {option expression off}}} m] $n $m',
    '1 3 {invalid command name "3"}',
  ],
  [
    'proc ::f {} {if {eq a a} {return yes}}; loop i 0 24 {option expression [% $i 2]; append log [catch f]}; set log',
    '01'.repeat(12),
  ],
  ['option expression off; set flag no; if {$flag} {list a} elseif {true} {list b}', 'b'],
  ['option expression off; proc ::ready {} {return 09}; set c ready; if {$c} {list ran}', 'ran'],
  ['option expression off; set flag 1; set c {$flag}; set d {< 2 1}; list [if $c {list a}] [if $d {list b}]', 'a {}'],
  ['set c 1; loop i 0 40 {set c "\\[if {$c} {list 1}\\]"}; if $c {list deep}', 'deep'],
  ['set n 0; while {$n < 3} {if {$n == 1} {option expression off; proc 2 args {return 0}}; ++ n}; set n', '2'],
  ['option expression off; if {list maybe} {}', /expected boolean/],
  ['option expression off; assert {< 1 2}; assert {< 2 1} wrong', /^wrong$/],
  ['option expression off; coroutine ::c apply {{} {while {< [yield] 5} {}}}; option expression on; catch {c 1}', '1'],
]);

checkEverywhere('loop', [
  ['loop i 0 9 {if {$i == 1} continue; if {$i == 4} break; lappend all $i; set i 100}; set all', '0 2 3'],
  ['set by -02; set end 0; loop a(i) 05 $end $by {lappend all $a(i); set end 9}; set all', '5 3 1'],
  ['loop i 9223372036854775806 9223372036854775807 5 {lappend all $i}; set all', '9223372036854775806'],
  ['set body {lappend all $i}; set name i; loop $name 0 2 $body; call loop i 7 8 $body; set all', '0 1 7'],
  ['loop i 0 1.5 {}', /expected integer/],
]);

checkEverywhere('goto', [
  ['goto_block {a {loop i 0 9 {foreach j {1 2} {if {$i == 2} {goto c}}}} b {error no} c {list $i}}', '2'],
  ['set to a; set n 0; goto_block {a {if {[++ n] < 4} {eval goto $to}} b {set n}}', '4'],
  [
    'goto_block {a {goto_block {x {goto b} y {error no}}; error no} b {goto_block {a {goto b} b {list inner}}}}',
    'inner',
  ],
  ['goto_block {a {try {goto c} finally {set log tidy}} b {error no} c {set log}}', 'tidy'],
  ['loop i 0 5 {goto_block {a {if {$i == 1} continue; if {$i == 3} break} b {lappend all $i}}}; set all', '0 2'],
  ['goto_block {a {return early} b {error no}}', 'early'],
  ['goto_block {a {catch {goto nowhere}}}', '1'],
  ['proc ::jump {} {goto b}; goto_block {a {jump} b {}}', /no enclosing goto_block/],
  ['proc ::once body {uplevel 1 $body}; goto_block {a {once {goto c}} b {error no} c {list yes}}', 'yes'],
  [
    'set ran 0; list [catch {goto_block {a {set ran 1} a {}}}] [catch {goto_block {a {set ran 1} set x}}] $ran',
    '1 1 0',
  ],
  ['set block {a {goto b} b {list computed}}; goto_block $block', 'computed'],
  ['goto_block {}', ''],
]);

checkEverywhere('try, assert and lambda', [
  ['set handler {list $m}; try {error x} catch m $handler', 'x'],
  ['list [try {error x} catch {list caught} finally {set f 1}] $f [try {error y} on error m {set m}]', 'caught 1 y'],
  ['try {} catch a b c', /wrong # args/],
  ['set c {1 > 2}; assert $c', /assertion failed: 1 > 2/],
  ['set n 1; set f [lambda {} {info exists n}]; list [$f] [ne $f [lambda {} {}]]', '0 1'],
  [
    'proc ::g {} {loop i 0 2 {yield $i}; array a {k v}; array foreach a k v {yield $v}}; list [coroutine ::c g] [c] [c]',
    '0 1 v',
  ],
]);

const PACKAGE = `package provide plain 1.0
namespace eval plain {
  proc octal {} {set n 010; list [incr n] [expr {010 + (1 << 64)}] [format %d 010]}
  proc joined {} {set c concat; list [concat a b] [$c a b] [eval [list concat a b]] [eval "concat a b"]}
  proc made {} "return \\[concat a b\\]"
  proc level {} {uplevel #0 {set glob dir/*}}
  proc test {} {if {1 < 2} {array set a {k v}; array g a}}
  proc twice {body} {uplevel 1 $body; uplevel 1 $body}
  oo::class create Thing {method name {} "concat a b"}
}`;

check(
  'packages',
  [
    ['plain::octal', '9 18446744073709551624 8'],
    [
      'list [eval "concat a b"] [plain::joined] [plain::made] [[plain::Thing new] name]',
      'b {{a b} {a b} {a b} {a b}} {a b} {a b}',
    ],
    ['plain::level', 'dir/*'],
    ['option expression off; plain::test', 'k v'],
    ['plain::twice {concat w [+ 010 0]}; set w', '1010'],
    ['package ifneeded other 1 {source /lib/other.tcl}; package require other; set other', 'a b'],
    [
      'proc f {} "concat w x"; oo::class create C {method m {} "concat w y"}; list [f] [[C new] m] [apply {{} "concat w z"}]',
      'x y z',
    ],
    ['[interp create] eval {+ 010 1}', '11'],
  ].map(([script, expected]) => [`lappend auto_path /lib; package require plain; ${script}`, expected]),
  {
    '/lib/pkgIndex.tcl': 'package ifneeded plain 1.0 [list source [file join $dir plain.tcl]]',
    '/lib/plain.tcl': PACKAGE,
    '/lib/other.tcl': 'package provide other 1; set other [concat a b]',
  },
);
