// What every program starts with, and the words that name its parts. `b` is a child of both `::` and `::a`, so a
// relative name means different things in different places.

const NAMESPACES = ['::a', '::a', '::b', '::a::b'];
const SPELLINGS = { '::a': ['a', '::a::'], '::b': ['b', ':::b'], '::a::b': ['a::b', 'b'] };

/**
 * tclsh runs the programs in a safe interpreter, which has no `unknown`. What goes to `traces` rather than `log` is
 * compared only between our tiers.
 */
export const PRELUDE = `
catch {rename unknown {}}
lassign {{} {} 100 g 1} log traces v w populated
array set arr {x 100}
proc note args {lappend ::log [string range $args 0 600]}
proc failed {message options} {
    note failed [string map {{can't define} {can't access}} $message] [dict get $options -code] [dict get $options -level]
    if {[dict get $options -code] != 1} return
    set code [dict get $options -errorcode]
    lappend [expr {[regexp {VARNAME|LEVEL|VALUE} $code] ? "::traces" : "::log"}] $code
    if {![dict exists $options -errorinfo]} return
    set trace [dict get $options -errorinfo]
    set differs {parent namespace|isn't array|outside of a loop|bad code|inscope \\S+ .if }
    lappend [expr {$::hasExactTraces && ![regexp $differs $trace] ? "::log" : "::traces"}] $trace
}
proc populate ns {
    set id [incr ::populated]
    namespace eval $ns [list variable v $id w w$id d [list x $id y {z 1}]]
    namespace eval $ns {variable arr; array set arr {x 1 y 2}; namespace export p q}
    proc \${ns}::p {{x 0} args} "::list p$id \\$x \\$args"
    proc \${ns}::q x {::list [namespace current] [info level 0]}
}
foreach space {::a ::b ::a::b} {populate $space}
proc p args {list global $args}
proc make {class name} {[info object namespace $class]::my createWithNamespace $name ::space[incr ::populated]}`;

/** The parameters of every site. `n` is the turn. */
export const PARAMETERS = ['n', 'ns', 'name', 'cmd', 'k'];

export class World {
  /** Cleared by whatever gives an errorInfo that is known to differ from tclsh's. */
  hasExactTraces = true;

  /** A program keeps mostly to one namespace and one variable, so that its changes hit what its sites have used. */
  constructor(random) {
    this.random = random;
    this.pick = random.pick.bind(random);
    this.mainNamespace = this.pick(...NAMESPACES);
    this.mainVariable = this.pick('v', 'v', 'w');
    // Whether `lappend` fires read traces depends in tclsh on what was compiled, so a program has only one of the two.
    [this.lappend, this.read] = this.pick(['lappend', 'write'], ['append', 'read']);
    // tclsh goes on inlining a built-in after a proc on the namespace's path has come to hide it.
    this.hasPaths = random.chance(30);
    // tclsh leaves an alias or an ensemble out of a usage error if its target is imported or traced.
    this.wrapsTargets = random.chance(50);
    // In tclsh, an unset variable that a link holds still decides whether a relative name falls back to `::`. So a
    // program does without one of the three.
    const lacking = this.pick('links', 'relative names', 'sites in namespaces');
    this.hasLinks = lacking !== 'links';
    this.hasRelativeNames = lacking !== 'relative names';
    this.hasHomes = lacking !== 'sites in namespaces';
    this.changesInSites = random.chance(60);
  }

  inexact(script) {
    this.hasExactTraces = false;
    return script;
  }

  /** The full name of a namespace. */
  namespace() {
    return this.random.chance(70) ? this.mainNamespace : this.pick(...NAMESPACES);
  }

  /** A namespace in any spelling, or now and then the global one or none that exists. */
  spelledNamespace() {
    if (this.random.chance(8)) return this.pick('{}', '::', '::gone');
    const namespace = this.namespace();
    return !this.hasRelativeNames || this.random.chance(45) ? namespace : this.pick(...SPELLINGS[namespace]);
  }

  home() {
    return this.pick('::', () => this.namespace(), ...NAMESPACES.slice(1));
  }

  scalar() {
    return this.random.chance(75) ? this.mainVariable : this.pick('v', 'w');
  }

  /** A value for `$name`. */
  variableName() {
    const tail = this.random.chance(75) ? this.scalar() : this.pick('arr(x)', 'arr(z)', 'arr', 'fresh');
    return this.random.chance(30) ? tail : `${this.spelledNamespace().replace('{}', '')}::${tail}`;
  }

  /** A value for `$cmd`. */
  commandName() {
    const qualified = () => `${this.spelledNamespace().replace('{}', '')}::${this.pick('p', 'p', 'q')}`;
    return this.pick(qualified, qualified, qualified, 'p', 'q', 'list');
  }

  key() {
    return this.pick('x', 'x', 'y', 'z', '1');
  }

  value() {
    return this.pick('$n', '$n', 7, '$k', '{x 1}');
  }
}
