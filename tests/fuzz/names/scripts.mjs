// Scripts and lambdas that are built as lists or as text, and run in other frames and namespaces.
import * as commands from './commands.mjs';

export const SET_UP = `${commands.SET_UP}
proc above args {uplevel 1 $args}
proc run script {uplevel 1 $script}
proc jump args {tailcall {*}$args}
set kept [list [namespace eval ::a {namespace code p}] {p 1} {x {list [namespace current] [p $x]} ::a}]`;

/** The words of a command. Each is substituted once, where the command is built. */
function command(world, usesVariables = true) {
  const onVariables = [
    'set $name',
    'set v',
    'set $name $n',
    'incr v $n',
    `${world.lappend} w $k`,
    'info exists $name',
    world.hasLinks ? 'upvar 0 $name it' : 'unset $name',
    'if $n {set v} else {p 1}',
  ];
  const others = [
    '$cmd $n',
    '${ns}::q $k',
    'p $n',
    'namespace current',
    'info level',
    'list $n $k',
    'expr $n + 1',
    'error $k',
  ];
  return world.pick(...others, ...(usesVariables ? onVariables : []));
}

function script(world, usesVariables = true) {
  const words = () => command(world, usesVariables);
  return world.pick(
    () => `[list ${words()}]`,
    () => `[list ${words()}]`,
    () => `"${words()}"`,
    () => `"${words()}; ${words()}"`,
    () => `[list ${words().replace(' ', '] [list ')}]`,
    () => `[linsert [list ${words()}] 0 ::relay]`,
    () =>
      world.pick('{p 1}', '[lindex $::kept 1]', ...(usesVariables ? ['{incr v; list $v [namespace current]}'] : [])),
  );
}

function application(world) {
  const body = world.pick('p $x', 'variable v; incr v $x', 'info level 0', 'upvar 1 v it; set it', 'list $x');
  return world.pick(
    `apply {x {${body}}${world.pick('', ` ${world.namespace()}`, ' b')}} ${commands.words(world)}`,
    `apply [list x {${body}} $ns] $n`,
    `apply [list [list x [list y $n]] {list $y [${body}]}] $k`,
    'apply [list x "$cmd \\$x $n" [namespace current]] $k',
    `set callback [list apply {x {${body}}}]; {*}$callback $n`,
    'apply [lindex $::kept 2] $n',
  );
}

export function use(world) {
  return world.pick(
    () => `eval ${script(world)}`,
    () => `uplevel ${world.pick('1', '0', '#0', '[expr {$n % 2}]')} ${script(world)}`,
    () => `namespace eval $ns ${script(world, !world.hasLinks)}`,
    () => `namespace inscope $ns ${world.pick('p', '{q}', '{list a}', '$cmd')} ${commands.words(world)}`,
    () => `${world.pick('{*}', 'eval ', 'uplevel #0 ')}[namespace code [list ${command(world, !world.hasLinks)}]]`,
    () => `{*}[lindex $::kept 0] $n`,
    () => world.pick(`above ${command(world)}`, `run [list ${command(world)}]`),
    () => world.inexact(`jump ${command(world)}`),
    () => world.inexact(`apply [list {cmd n} {tailcall ${world.pick('$cmd', 'p')} $n} $ns] $cmd $n`),
    () => application(world),
    () => application(world),
  );
}

export function change(world) {
  return world.pick(
    () => commands.change(world),
    () => commands.change(world),
    `lset ::kept ${world.pick('{1 1} 2', '{1 0} list', '{2 2} ::b', '{2 0} args')}`,
    `unset ${world.pick(world.namespace(), '')}::v`,
  );
}
