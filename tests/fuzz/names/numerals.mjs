// Numbers in spellings other than their own, which must survive being used as numbers.

const NUMERALS = ['0x1F', '010', '{ 5}', '{7 }', '1e2', '+3', '-0', '1.50', '0b11', '0o7', '.5', '00', '12', '08'];
const LARGE = ['0xF123456789ABCDEF', '0x20000000000001', '+4294967296'];

export const SET_UP = `
set numerals {0x1F 010 { 5} 1e2 +3 -0 1.50 12}
proc same x {return $x}
proc plus {x y} {expr {$x + $y}}`;

function numerals(world) {
  return world.random.times(2, 5, () => world.pick(...NUMERALS, ...LARGE)).join(' ');
}

function asNumber(world, word) {
  return world.pick(
    `expr {${word} ${world.pick('+ 1', '* 2', '< 9', '== 8', '& 0xff', 'eq 8', '/ 2.0')}}`,
    `expr {${world.pick('', '-', 'int', 'double')}(${word})}`,
    `set total 1; incr total ${word}`,
    `set copy ${word}; incr copy 0`,
    `lindex {a b c d e f g h i} ${word}`,
    `format %d ${word}`,
    `string is integer ${word}`,
    `plus [same ${word}] $n`,
    `if {${word}} {same ${word}}`,
    `dict exists {8 a 31 b 010 c} ${word}`,
  );
}

export function use(world) {
  const made = world.pick('$::numerals', `{${numerals(world)}}`, `[list ${numerals(world)}]`, '[split 0x1F,010,1e2 ,]');
  const then = world.pick(
    () => `lmap x $items {list [${asNumber(world, '$x')}] $x [string length $x]}`,
    () => asNumber(world, '[lindex $items [expr {$n % 2}]]'),
    () => `set x [lindex $items 0]; list [${asNumber(world, '$x')}] $x`,
    () => `lassign $items x y; list [${asNumber(world, '$y')}] "$x|$y"`,
    `lsort ${world.pick('-real', '-integer', '-real -unique')} $items`,
    'lsearch -exact -integer $items 8',
    'tcl::mathop::+ {*}[lrange $items 0 1]',
    'set table [dict create a [lindex $items 0] b [lindex $items 1]]; dict incr table a; set table',
  );
  return `set items ${made}; list [${then}] $items [join $items |] [lrange $items 0 1]`;
}

export function change(world) {
  return world.pick(
    `set ::numerals [list ${numerals(world)}]`,
    `lset ::numerals ${world.pick(0, 1)} ${world.pick(...NUMERALS, 'word')}`,
    `lappend ::numerals ${world.pick(...NUMERALS)}`,
    'proc ::same x {expr {$x}}',
  );
}
