// TclOO objects whose methods, classes and names change between calls.
import { words } from './commands.mjs';

/** Without `spare`, tclsh could keep the call chains of a class that has no instances after it has changed. */
export const SET_UP = `
oo::class create Base {
    variable count
    constructor {} {set count 0}
    method x {{by 1}} {incr count $by}
    method y by {list [self] [self method] [info level 0] [my Inner]}
    method z args {my variable seen; lappend seen [llength $args]}
    method Inner {} {return inner}
}
oo::class create Derived {superclass Base; method x args {list derived [next {*}$args]}}
oo::class create Extra {method x args {list extra [next {*}$args]}; method Sieve args {list sieved [next {*}$args]}}
make Derived ::one
make Base ::two
make Derived ::spare`;

export function use(world) {
  const method = world.pick('x', 'x', 'y', 'z', '$k', '$k', 'Inner');
  return world.pick(
    `${world.pick('one', 'one', 'two')} ${method} ${words(world)}`,
    `set object [lindex {one ::two} [expr {$n % ${world.pick(1, 2, 5)} > 0}]]; $object ${method} ${words(world)}`,
    `set callback [list ::one ${method}]; {*}$callback ${words(world)}`,
    'set [info object namespace one]::count',
    'namespace upvar [info object namespace one] count total; incr total',
    'make Derived ::brief; list [catch {brief x $n} result] $result [brief destroy]',
    'list [info object isa object one] [info object class one]',
  );
}

export function change(world) {
  const [type, object] = [world.pick('Base', 'Derived'), world.pick('::one', '::one', '::two')];
  const define = world.pick(`oo::define ${type}`, `oo::objdefine ${object}`);
  const method = world.pick('x', 'x', 'y', 'Inner');
  return world.pick(
    `${define} method ${method} ${world.pick('args', '{}', 'by')} {return new}`,
    `${define} method ${method} args {list over [next {*}$args]}`,
    `${define} method unknown args {list unknown $args}`,
    `${define} forward ${method} ${world.pick('::list', `${world.namespace()}::q`)}`,
    `${define} ${world.pick('deletemethod', 'export', 'unexport')} ${method}`,
    `oo::define ${type} renamemethod ${method} 1`,
    `${define} mixin ${world.pick('Extra', 'Extra', '-clear')}`,
    `${define} mixin Extra; ${define} filter Sieve`,
    `oo::objdefine ${object} class ${type}`,
    `oo::define Derived superclass ${world.pick('Extra Base', 'oo::object')}`,
    `oo::define Base variable ${world.pick('-clear', 'seen')}`,
    `${object} destroy${world.pick('', `; make ${type} ${object}`, `; proc ${object} args {return plain}`)}`,
    'rename ::one ::held; rename ::two ::one; rename ::held ::two',
    `unset [info object namespace ${object}]::count`,
    `proc [info object namespace ${object}]::list args {return own}`,
    `trace add execution ${object} enter {::note entered}`,
    'Derived destroy',
  );
}
