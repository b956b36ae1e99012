// Ensembles, the built-in ones too, that are reconfigured between calls.
import { words } from './commands.mjs';

export const SET_UP = `
proc build {} {
    namespace eval ::tool {
        namespace export {[a-z]*}
        proc push x {list pushed [info level 0]}
        proc pop {{x 0}} {list popped $x}
        proc size args {uplevel 1 {namespace current}}
        proc Hidden x {return hidden}
        namespace ensemble create
    }
}
build
namespace ensemble create -command ::mapped -map {x ::a::p y {::a::q} z {::b::p held} push {::tool push} 1 ::list}
interp alias {} ::pusher {} ::tool push`;

export function use(world) {
  const subcommand = world.pick('push', 'push', 'pop', 'pu', 'po', 'p', 's', 'size', 'Hidden');
  return world.pick(
    `tool ${subcommand} ${words(world)}`,
    `tool ${subcommand} ${words(world)}`,
    `tool [lindex {push pop pu s} $n-[expr {$n / 4 * 4}]] ${words(world)}`,
    `mapped ${world.pick('$k', '$k', 'x', 'y', 'push', 'pu')} ${words(world)}`,
    `set callback {::tool ${subcommand}}; {*}$callback ${words(world)}`,
    `set which ${world.pick('tool', 'mapped')}; $which push ${words(world)}`,
    `pusher ${words(world)}`,
    `set operation ${world.pick('length', 'len', 'toupper', 'index')}; string $operation $k`,
  );
}

export function change(world) {
  const ensemble = world.pick('::tool', '::tool', '::mapped');
  const configure = (option) => `namespace ensemble configure ${ensemble} ${option}`;
  const subcommand = world.pick('push', 'push', 'pop', 'put', 'sort');
  return world.pick(
    configure(`-map {push ${world.namespace()}::q x {::list one} pop ::tool::Hidden}`),
    configure('-map {}'),
    configure(`-subcommands {${world.pick('', 'push', 'pop Hidden', 'x push')}}`),
    configure(`-prefixes ${world.pick(0, 0, 1)}`),
    configure(`-parameters {${world.pick('', 'first')}}`),
    configure('-unknown {::apply {args {list ::list unknown}}}'),
    `namespace eval ::tool {namespace export ${world.pick('-clear', '-clear pop', '-clear push', '*')}}`,
    `proc ::tool::${subcommand} ${world.pick('x', '{x y}', 'args')} {list new [info level 0]}`,
    `rename ::tool::${subcommand} ${world.pick('{}', '::tool::pull')}`,
    `rename ${ensemble} {}; proc ${ensemble} args {list plain $args}`,
    `rename ${ensemble} ::former; interp alias {} ${ensemble} {} ::former`,
    `namespace delete ::tool${world.pick('', '; build', '; build')}`,
    `proc ${world.namespace()}::${world.pick('tool', 'mapped', 'p')} args {return nearer}`,
    `trace add execution ${world.pick('::mapped', '::tool::size')} enter {::note entered}`,
    () =>
      world.inexact(
        'namespace ensemble configure ::string -map [dict replace [namespace ensemble configure ::string -map] toupper ::list]',
      ),
  );
}
