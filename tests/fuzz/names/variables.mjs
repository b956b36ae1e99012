// Variables that are reached by computed names and through links, while they are unset, traced and linked anew.

export const SET_UP = `
proc watch {name key op} {note $op $name $key}
proc meddle {name key op} {upvar 1 $name it; catch {set it 55}}
proc refuse args {error refused}
proc fetch {level name} {upvar $level $name it; set it}
proc store {name value} {upvar 1 $name it; set it $value}
proc field {token key} {variable $token; upvar 0 $token state; incr state($key)}`;

function scalarName(world) {
  return world.pick(
    () => `\${ns}::${world.scalar()}`,
    () => `\${ns}::${world.scalar()}`,
    '$name',
    '$name',
    '${ns}::arr($k)',
    '${ns}::arr(x)',
    '[namespace current]::v',
    () => `${world.namespace()}::${world.scalar()}`,
    () => `${world.namespace()}::arr($k)`,
  );
}

function onScalar(world, name) {
  return world.pick(
    `set ${name}`,
    `set ${name}`,
    `set ${name} ${world.value()}`,
    `incr ${name}${world.pick('', ' $n')}`,
    `append ${name} $n`,
    `${world.lappend} ${name} $n`,
    `info exists ${name}`,
    `unset ${world.pick('', '-nocomplain ')}${name}`,
    `unset -nocomplain ${name}; set ${name} $n`,
    `set before [set ${name}]; ${world.lappend} ${name} x; list $before [set ${name}]`,
    `lset ${name} 0 $n`,
    `lassign {1 2} ${name}`,
  );
}

function onArray(world, name) {
  return world.pick(
    `array set ${name} [list $k $n]`,
    `lsort -stride 2 [array get ${name}]`,
    `array get ${name} $k`,
    `array ${world.pick('size', 'exists')} ${name}`,
    `lsort [array names ${name}]`,
    `array unset ${name}${world.pick('', ' $k')}`,
    () => onScalar(world, `${name}($k)`),
  );
}

function onDict(world, name) {
  return world.pick(
    `dict set ${name} $k $n`,
    `dict ${world.pick('incr', 'unset')} ${name} $k`,
    `dict ${world.pick('lappend', 'append')} ${name} $k $n`,
    `set before [set ${name}]; dict set ${name} y z $n; list $before [set ${name}]`,
  );
}

function link(world) {
  const scalar = world.scalar();
  const level = world.pick('1', '0', '#0', '[expr {$n % 2}]', '#[expr {$n > 4}]');
  return world.pick(
    () => `variable \${ns}::${scalar}; ${onScalar(world, scalar)}`,
    () => `variable ${scalar}; ${onScalar(world, scalar)}`,
    () => `variable fresh $n; ${onScalar(world, 'fresh')}`,
    () => `variable \${ns}::arr; ${onArray(world, 'arr')}`,
    () => `set token \${ns}::arr; variable $token; upvar 0 $token s; ${onArray(world, 's')}`,
    () => `set token [lindex [split $name (] 0]; variable $token; upvar 0 $name it; ${onScalar(world, 'it')}`,
    () => `upvar #0 ${scalarName(world)} it; ${onScalar(world, 'it')}`,
    () => `upvar #0 \${ns}::arr s; ${onArray(world, 's')}`,
    () => `set level ${level}; upvar $level $name it; ${onScalar(world, 'it')}`,
    () => `namespace upvar $ns ${scalar} it; ${onScalar(world, 'it')}`,
    () => `namespace upvar $ns arr s d table; ${world.pick(onArray(world, 's'), onDict(world, 'table'))}`,
    () => `global $name; ${onScalar(world, '[namespace tail $name]')}`,
    () => onScalar(world, world.pick('it', scalar)),
    `fetch ${level} $name`,
    'store $name $n',
    'field ${ns}::arr $k',
  );
}

export function use(world) {
  return world.pick(
    () => onScalar(world, scalarName(world)),
    () => onScalar(world, scalarName(world)),
    () => onArray(world, '${ns}::arr'),
    () => onDict(world, '${ns}::d'),
    ...(world.hasLinks ? Array(4).fill(() => link(world)) : []),
  );
}

export function change(world) {
  const namespace = world.namespace();
  const tail = world.pick(world.scalar(), world.scalar(), 'arr', 'arr(x)', 'd');
  const name = `${world.pick(namespace, namespace, namespace, '')}::${tail}`;
  // A namespace unsets its variables in no set order, so only one of them has such a trace.
  const unset = tail === world.mainVariable && name.startsWith(`${world.mainNamespace}::`) ? 'unset' : 'write';
  const operations = world.pick(world.read, 'write', unset, `{${world.read} ${unset}}`, 'array');
  const relink = (local, target) =>
    `unset -nocomplain ${namespace}::${local}; namespace eval ${namespace} {upvar #0 ${target} ${local}}`;
  return world.pick(
    `unset ${name}`,
    `unset ${name}; set ${name} 40`,
    `unset ${name}; array set ${name} {x 41}`,
    `set ${name} {x 42}`,
    `namespace eval ${namespace} {variable ${world.pick('fresh', 'v', 'w')}${world.pick('', ' 43')}}`,
    `trace add variable ${name} ${operations} ::watch`,
    `trace add variable ${name} ${operations} ::watch`,
    `trace add variable ${name} ${world.pick(world.read, 'write')} ${world.pick('::meddle', '::refuse')}`,
    `foreach each [trace info variable ${name}] {trace remove variable ${name} {*}$each}`,
    relink(world.scalar(), world.pick('::other', '::others(x)', world.hasLinks ? '::b::v' : '::other')),
    `set ::other 44; ${relink(world.scalar(), '::other')}`,
    relink('arr', '::arr'),
    `namespace eval ${namespace} {upvar #0 ::w ${world.scalar()}}`,
    `namespace delete ${namespace}; populate ${namespace}`,
  );
}
