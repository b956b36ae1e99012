// `return` with options, as it passes through procs, loops, `catch` and `try`.

export const SET_UP = `
proc raise {code level} {return -code $code -level $level raised}
proc raiser {code level} {raise $code $level; return passed}
proc rethrow script {catch {uplevel 1 $script} result options; return -options $options $result}
proc lift script {catch {uplevel 1 $script} result options; dict incr options -level; return -options $options $result}
proc check n {if {$n > 4} {return -code error -errorcode [list LATE $n] "late $n"}; return $n}`;

function raising(world) {
  const code = world.pick('ok', 'error', 'return', 'break', 'continue', 5, '[expr {$n % 6}]', '[expr {$n > 4}]');
  const level = world.pick(0, 1, 1, 2, '[expr {$n % 3}]');
  return world.pick(
    `${world.pick('raise', 'raiser')} ${code} ${level}`,
    `return -code ${code} -level ${level} $k`,
    `return -options [list -code ${code} -level ${level} -mark $n] $k`,
    'apply {n {return -code error -errorcode {MINE 1} -errorinfo told $n}} $n',
    'check $n',
    'check $n',
    'throw [list LATE $k] thrown',
  );
}

function passing(world) {
  const inner = raising(world);
  const runner = world.pick('rethrow', 'lift', 'eval', 'uplevel 0');
  return world.pick(
    inner,
    inner,
    () => world.inexact(`${runner} [list ${inner}]`),
    `${runner} {${inner}}`,
    `lmap each {1 2} {${inner}}`,
    `set steps {}; foreach each {1 2} {lappend steps in; ${inner}; lappend steps out}; set steps`,
    `try {${inner}} finally {note finally}`,
    `try {${inner}} trap LATE m {list trapped $m} on break {} {list broke} on 5 m {error five}`,
    `try {${inner}} on ${world.pick('error', 'return', 'ok')} {m o} {return -options $o again}`,
  );
}

export function use(world) {
  const script = passing(world);
  return world.pick(
    `apply {{n k} {${script}}} $n $k`,
    `list [catch {${script}} m] $m`,
    `list [catch {${script}} m o] $m [lsort -stride 2 [dict filter $o key -code -level -errorcode]]`,
    `if {[catch {${script}} m o] == 2} {dict filter $o key -mark}`,
    `set code [catch {${script}} m]; if {$code == 1} {list $m $::errorCode} else {list $code}`,
  );
}

export function change(world) {
  return world.pick(
    `proc ::check n {return -code ${world.pick('break', 'continue', 'return', 'error', 'ok')} changed}`,
    'proc ::check n {return -level 2 changed}',
    'proc ::raise {code level} {list $code $level}',
    `trace add execution ${world.pick('::check', '::raise')} leave {::apply {{call code args} {note left $code}}}`,
  );
}
