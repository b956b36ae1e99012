// Commands that are called by computed names, while they are redefined, renamed, imported, aliased and traced.

export const SET_UP = `
proc spy args {note spy [lindex $args 0] [lindex $args end]}
proc relay args {{*}$args}
interp alias {} ::al {} ::a::p first
interp alias {} ::near {} q
namespace eval ::user {namespace import ::a::p ::b::q}`;

export function words(world) {
  return world.pick('$n', '$n', '$n', '', '$n $k', '{*}$k', '{*}[lrange {1 2 3} 0 $n-4]');
}

export function use(world) {
  const aliases = world.wrapsTargets ? [] : ['al', 'al', 'near'];
  const head = world.pick('$cmd', '$cmd', '${ns}::p', '${ns}::q', 'p', '::user::p', '::user::q', ...aliases);
  return world.pick(
    `${head} ${words(world)}`,
    `${head} ${words(world)}`,
    `set callback [list ${head}${world.pick('', ' held')}]; {*}$callback ${words(world)}`,
    `set callback "${head} {a b}"; {*}$callback`,
    `relay ${head} ${words(world)}`,
    `[namespace which ${head}] $n`,
    `lmap each [list ${head} list p] {$each $n}`,
    `${world.namespace()}::p $n`,
  );
}

/** `p` and `q` never call anything that could call them, so no change makes a cycle. */
export function change(world) {
  const [namespace, other] = [world.namespace(), world.pick('::a', '::b', '::a::b')];
  const tail = world.pick('p', 'p', 'q');
  const name = `${world.pick(namespace, namespace, namespace, '')}::${tail}`;
  const traced = world.wrapsTargets ? world.pick(name, name, '::user::p') : world.pick('::al', '::user::p');
  const importer = world.wrapsTargets ? world.pick('::user', '::', world.home()) : '::user';
  return world.pick(
    `proc ${name} ${world.pick('x', 'args', '{}', '{x {y 2}}')} {return new[info level 0]}`,
    `proc ${name} args {error broken}`,
    `rename ${name} {}`,
    `rename ${name} ::moved; proc ${name} args {return replaced}`,
    `rename ${name} ${other}::${world.pick('p', 'q', 'r')}`,
    `rename ${namespace}::p ::held; rename ${other}::q ${namespace}::p; rename ::held ${other}::q`,
    // Never both in a program: a child interpreter cannot be deleted while one of its aliases has a delete trace.
    world.wrapsTargets
      ? `trace add command ${name} {rename delete} ::spy`
      : `interp alias {} ${name} {} ::${world.pick('list aliased', 'llength', 'string length', 'set ::v')}`,
    `interp alias {} ::al {} ${world.pick(name, `${name} 1 2`, 'lindex', 'gone')}`,
    `rename ${world.pick('::al', '::near')} ${world.pick('{}', '::user::al')}`,
    `namespace eval ${importer} {namespace import -force ${other}::${tail}}`,
    `namespace eval ::user {namespace forget ${other}::*}`,
    `trace add execution ${traced} ${world.pick('enter', 'leave', '{enter leave}')} ::spy`,
    `foreach each [trace info execution ${traced}] {trace remove execution ${traced} {*}$each}`,
    'proc ::unknown args {::list unknown $args}',
    `namespace eval ${world.home()} {namespace unknown {::list missing}}`,
    `namespace delete ${namespace}; populate ${namespace}`,
  );
}
