// Small procs, and hash arithmetic that overflows in one statement or proc and is cut down in a later one.

export const SET_UP = `
set hash 2166136261
proc mul {x y} {expr {$x * $y}}
proc add {x {y 1}} {expr {$x + $y}}
proc low x {expr {$x & 0xffffffff}}
proc rotate {x by} {expr {(($x << $by) | (($x >> (32 - $by)) & (0x7fffffff >> (31 - $by)))) & 0xffffffff}}
proc mix {x y} {set x [mul $x 31]; add $x $y}
proc share {x y} {expr {$x / $y}}
proc larger {x y} {if {$x > $y} {return $x}; return $y}
proc next-hash {} {set ::hash [low [mix $::hash 7]]}`;

const SEEDS = [5381, -1, '0x811c9dc5', '0x7fffffff', '0xcbf29ce484222325', '-9007199254740991', '$::hash', '$::hash'];
const FACTORS = [33, 16777619, 2654435761, '0x100000001b3', '6364136223846793005', '0x9e3779b97f4a7c15', -1640531535];

function growing(world) {
  const factor = world.pick(...FACTORS);
  const shift = world.pick(5, 13, 21, 31, 32, 47);
  return world.pick(
    `set h [expr {$h * ${factor}}]`,
    `set h [expr {($h ^ $byte) * ${factor} + $n}]`,
    `set h [expr {$h ${world.pick('+', '-', '^', '|')} ($h << ${shift})}]`,
    `set h [expr {${world.pick('$h', '~$h', '-$h')} ^ ($h >> ${shift})}]`,
    `set wide [expr {$h * ${factor}}]; set h [expr {$wide + $byte}]`,
    'incr h [expr {$h << 10}]',
    `set h [mul $h ${factor}]`,
    `set h [${world.pick('add', 'mix', 'larger')} $h $byte]`,
    `set h [rotate $h ${world.pick(5, 13, 30)}]`,
  );
}

function cutting(world) {
  return world.pick(
    `set h [expr {$h & ${world.pick('0xffffffff', '0xffffffff', '0x7fffffff', '0xffffffffffffffff', '0xffff')}}]`,
    `set h [expr {${world.pick('wide', 'int')}($h)}]`,
    `set h [expr {$h % ${world.pick('4294967296', '1000000007', '2**64')}}]`,
    `set h [expr {($h >> ${world.pick(16, 32, 33)}) & 0xffffffff}]`,
    'set h [low $h]',
  );
}

function hashing(world) {
  const steps = world.random.times(1, 3, () => growing(world));
  const look = world.pick('', '', '', 'if {$n == 6} {note $h}; ', 'share 1 [expr {$n - 6}]; ', 'set uncut $h; ');
  const loop = `foreach byte {97 255 0} {${steps.join('; ')}; ${look}${cutting(world)}}`;
  const result = world.pick('set h', 'set ::hash $h', 'list $h $wide $uncut');
  const guarded = world.pick(loop, loop, `catch {${loop}}`);
  return `set wide 0; set uncut 0; set h ${world.pick(...SEEDS)}; ${guarded}; ${result}`;
}

export function use(world) {
  return world.pick(
    () => hashing(world),
    () => hashing(world),
    () => `apply {n {${hashing(world)}}} $n`,
    () =>
      world.pick(
        'add [mul $n $n] [add $n]',
        'share 100 [add $n -5]',
        'mix $n [lindex {1 2 3 4 5 x 0.5 {}} $n]',
        'larger [next-hash] [next-hash]',
        'add {*}[lrange {1 2 3} 0 $n-4]',
        'set x $n; list [mix $x [incr x]] $x',
      ),
  );
}

export function change(world) {
  const name = world.pick('mul', 'add', 'low', 'mix', 'share');
  return world.pick(
    `proc ${world.pick('', '', world.namespace())}::${name} {x {y 3}} {${world.pick(
      'expr {$x - $y}',
      'return $x',
      'error "no $y"',
      'upvar 1 h h; note [info exists h] [info level 0]; set x',
      'note [uplevel 1 {info exists wide}]; return 0x10',
      'return -code break',
    )}}`,
    `proc ::${name} {} {}`,
    `rename ::${name} {}`,
    `trace add execution ::${name} enter {::note entered}`,
    `trace add variable ${world.pick('h', 'wide', '::hash')} write {::apply {{name args} {note [uplevel 1 [list set $name]]}}}`,
    `set ::hash ${world.pick('0x10', '1.5', 'word', '18446744073709551616')}`,
    () => world.inexact(`proc ::tcl::mathfunc::${world.pick('wide', 'int')} x {expr {$x % 1000}}`),
  );
}
