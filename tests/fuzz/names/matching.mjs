// Commands that write variables by name as they take text apart, and `subst`.
import * as variables from './variables.mjs';

export const { SET_UP } = variables;

export function use(world) {
  const target = world.pick('got', 'got', 'v', '$name', '${ns}::v', 'found($k)');
  const text = world.pick('"$k=$n"', '"ab$n $k"', '[string repeat $k $n]', '$name');
  const pattern = world.pick('{(\\w)=(\\d)}', '{^(x*)(y)?}', '"($k)(.?)"', '{([a-z]+)([0-3])}', '"(.)($n)"');
  const report = (script) => `list [${script}] [info exists rest] [set ${target}]`;
  return world.pick(
    report(
      `regexp ${world.pick('', '-indices ', '-nocase ', '-all ', '-start 1 ')}-- ${pattern} ${text} -> ${target} rest`,
    ),
    report(`regsub ${world.pick('', '-all ')}-- ${pattern} ${text} {\\2<\\1>} ${target}`),
    report(`scan ${text} ${world.pick('{%[a-z]=%d}', '{%2s%d}', '%c%s')} ${target} rest`),
    report(`binary scan ${text} ${world.pick('a2c', 'cuS', 'a${n}a*', 'H2I')} ${target} rest`),
    report(`switch -regexp -matchvar ${target} -- ${text} {{^x=([0-3])} {list low} {(y|b)(.)} {list other}}`),
    `switch -regexp -- ${text} [list ${pattern} {list first} {\\d$} {list $n} default {list none}]`,
    `dict with \${ns}::d {${world.pick('incr x', 'set y $n', 'unset x', 'list $x $y')}}; set \${ns}::d`,
    `set record [dict create $k $n ${world.pick('v', 'got')} 1]; dict with record {incr $k}; list $record [info exists x]`,
    'dict with ${ns}::d y {incr z}',
    `subst ${world.pick('', '-nocommands ', '-novariables ')}${world.pick(
      '"\\$$name <$n>"',
      '"\\[$cmd $n\\] \\$k"',
      '"\\${${ns}::v}\\\\t\\$${ns}::arr(\\$k)"',
      '{$n:[p $k]:$v}',
      '"a\\[if {$n > 4} [lindex {break continue {{return r}}} [expr {$n % 3}]]\\]b"',
    )}`,
  );
}

export function change(world) {
  return world.pick(
    () => variables.change(world),
    () => variables.change(world),
    `set ${world.namespace()}::d {${world.pick('y {z 5} x 6', 'x 1 k 2 y {}', 'odd', '')}}`,
    `trace add variable ${world.pick('got', 'rest', 'found')} write ::watch`,
    'unset -nocomplain got; set got(x) 1',
    'unset -nocomplain got rest; upvar #0 ::v got',
  );
}
