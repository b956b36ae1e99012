// Namespaces that come and go, and what code can learn about where it runs.

export function use(world) {
  return world.pick(
    'namespace current',
    'namespace exists $ns',
    'namespace which $cmd',
    'namespace which -variable $name',
    'namespace origin $cmd',
    'namespace parent $ns',
    'lsort [namespace children $ns {[ab]}]',
    'list [namespace qualifiers $name] [namespace tail $name]',
    'info commands $cmd',
    'info commands ${ns}::p',
    'lsort [info commands ${ns}::\\[pq\\]]',
    'info procs $cmd',
    'lsort [info vars ${ns}::\\[vw\\]]',
    'info level 0',
    'info level',
    'uplevel 1 {namespace current}',
    'uplevel 1 {info level}',
    'namespace eval $ns {namespace current}',
    'list [list $n] [llength $k] [lindex $k 0] [format %s $n]',
    'set mine $n; incr mine; append mine x',
    'p $n',
    'b::p $n',
    `set ${world.hasLinks ? '::b' : 'b'}::v`,
  );
}

/** A proc that hides a built-in in one namespace, and does its work too. */
function shadow(world) {
  const name = world.pick('list', 'list', 'set', 'set', 'incr', 'llength', 'lindex', 'append', 'format', 'info');
  const place = `${world.pick('::b', () => world.namespace())}::${name}`;
  return `proc ${place} args {::note ${name}; ::uplevel 1 [::list ::${name} {*}$args]}`;
}

export function change(world) {
  const namespace = world.namespace();
  const path = `namespace eval ${world.home()} {namespace path {${world.pick('', namespace, '::b ::a')}}}`;
  const hiding = () => (world.hasPaths ? world.inexact(path) : shadow(world));
  return world.pick(
    `namespace delete ${namespace}`,
    `namespace delete ${namespace}; populate ${namespace}`,
    `namespace delete ${namespace}; populate ${namespace}`,
    `namespace delete ${namespace}; namespace eval ${namespace} {}`,
    `populate ${world.pick(namespace, '::gone', '::a::a', '::b::a', '::b::b', '::a::a::b', '::a::b::b')}`,
    hiding,
    hiding,
    hiding,
    `rename ${namespace}::${world.pick('list', 'set')} {}`,
  );
}
