/**
 * The ways of changing and of reading each kind of value, as Tcl. They share these variables:
 *
 * - `x` is the value, which starts with `2 * $n` items.
 * - `i` counts the steps from 0 to `$n - 1`. A change may add or remove an item or two at each.
 * - `at` is a place below `$n` that jumps about. In a dict or array, the key `k$at` is never removed.
 */

export interface Kind {
  readonly start: string;
  /** A word that gives all that `x` holds. */
  readonly contents: string;
  readonly changes: Readonly<Record<string, string>>;
  /** Each is a script whose result is short. */
  readonly reads: Readonly<Record<string, string>>;
}

const items = (body: string): string => `for {set j 0} {$j < 2 * $n} {incr j} {${body}}`;

/** A key that only this step removes. */
const SPARE_KEY = 'k[expr {$n + $i}]';
const LONG_PREFIX = '/a/long/path/that/every/key/shares'.repeat(4);

const string: Kind = {
  start: items('append x "row $j\\n"'),
  contents: '$x',
  changes: {
    append: 'append x "row $i\\n"',
    'append-unicode': 'append x "\\u03c1ow $i\\n"',
    interpolate: 'set x "${x}row $i\\n"',
    prepend: 'set x "row $i\\n$x"',
    replace: 'set x [string replace $x $at $at [expr {$i % 10}]]',
    'replace-unshared': 'set x [string replace $x[set x {}] $at $at [expr {$i % 10}]]',
    insert: 'set x [string replace $x[set x {}] $at $at ab]',
    'drop-front': 'set x [string range $x 4 end]',
    'drop-end': 'set x [string range $x 0 end-4]',
  },
  reads: {
    length: 'string length $x',
    index: 'string index $x $at',
    range: 'string range $x end-9 end',
    first: 'string first "\\n" $x $at',
    last: 'string last "\\n" $x',
    equal: 'expr {$x eq "row"}',
    compare: 'string compare -length 8 $x "row 0\\nro"',
    match: 'string match "row*" $x',
    regexp: 'regexp -inline -start $at {\\d+} $x',
    'match-end': 'string match "*9\\n" $x',
    'regexp-anchored': 'regexp {^row 1} $x',
    is: 'string is digit $x',
    number: 'expr {$x == 1}',
    scan: 'scan $x %3s',
    'binary-scan': 'binary scan $x a4 field; set field',
  },
};

const bytes: Kind = {
  start: items('append x [binary format I [expr {$j * 7919}]]'),
  contents: '$x',
  changes: {
    append: 'append x [binary format I $i]',
    format: 'set x [binary format a*I $x $i]',
    replace: 'set x [string replace $x $at $at [binary format c $i]]',
    'replace-unshared': 'set x [string replace $x[set x {}] $at $at [binary format c $i]]',
    'drop-front': 'set x [string range $x 4 end]',
  },
  reads: {
    length: 'string length $x',
    index: 'string index $x $at',
    'binary-scan': 'binary scan $x @${at}I field; set field',
    first: 'string first [binary format c 0] $x $at',
    crc: 'zlib crc32 [string range $x end-15 end]',
  },
};

const list: Kind = {
  start: items('lappend x $j'),
  contents: '$x',
  changes: {
    lappend: 'lappend x $i',
    lset: 'lset x $at $i',
    'linsert-front': 'set x [linsert $x[set x {}] 0 $i]',
    'linsert-middle': 'set x [linsert $x[set x {}] $at $i]',
    'linsert-shared': 'set x [linsert $x $at $i]',
    'lreplace-front': 'set x [lreplace $x[set x {}] 0 0]',
    'lreplace-middle': 'set x [lreplace $x[set x {}] $at $at]',
    'lreplace-end': 'set x [lreplace $x[set x {}] end end]',
    'lreplace-shared': 'set x [lreplace $x $at $at $i]',
    'lrange-front': 'set x [lrange $x 1 end]',
    'lrange-end': 'set x [lrange $x 0 end-1]',
    lassign: 'set x [lassign $x first]',
    concat: 'set x [concat $x[set x {}] [list $i]]',
    expand: 'set x [list {*}$x $i]',
    'append-text': 'append x " $i"',
  },
  reads: {
    llength: 'llength $x',
    lindex: 'lindex $x $at',
    lrange: 'lrange $x end-2 end',
    lsearch: 'lsearch -start $at $x *1',
    sorted: 'lsearch -sorted -integer $x $at',
    in: 'expr {[lindex $x 3] in $x}',
    foreach: 'foreach item $x break; set item',
    argument: 'apply {items {lindex $items end}} $x',
    text: 'string index $x $at',
  },
};

const dict: Kind = {
  start: items('dict set x k$j $j'),
  contents: '$x',
  changes: {
    set: 'dict set x new$i $i',
    'set-long-key': `dict set x ${LONG_PREFIX}/$i $i`,
    'set-nested': 'dict set x inner new$i $i',
    incr: 'dict incr x k$at',
    lappend: 'dict lappend x log $i',
    append: 'dict append x log "$i "',
    update: 'dict update x k$at value {incr value}',
    unset: `dict unset x ${SPARE_KEY}`,
    requeue: 'dict unset x k$i; dict set x k$i $i',
    replace: 'set x [dict replace $x[set x {}] k$at $i]',
    remove: `set x [dict remove $x[set x {}] ${SPARE_KEY}]`,
    merge: 'set x [dict merge $x[set x {}] [list new$i $i]]',
  },
  reads: {
    size: 'dict size $x',
    get: 'dict get $x k$at',
    exists: 'dict exists $x new$at',
    for: 'dict for {key value} $x break; set key',
    keys: 'lindex [dict keys $x] 0',
    'keys-exact': 'dict keys $x k$at',
    argument: 'apply {{pairs key} {dict get $pairs $key}} $x k$at',
    list: 'lindex $x 0',
  },
};

const array: Kind = {
  start: items('set x(k$j) $j'),
  contents: '[array get x]',
  changes: {
    set: 'set x(new$i) $i',
    'set-long-key': `set x(${LONG_PREFIX}/$i) $i`,
    incr: 'incr x(k$at)',
    lappend: 'lappend x(log) $i',
    append: 'append x(log) "$i "',
    unset: `unset x(${SPARE_KEY})`,
    'array-set': 'array set x [list new$i $i]',
    'array-unset': `array unset x ${SPARE_KEY}`,
  },
  reads: {
    size: 'array size x',
    get: 'set x(k$at)',
    exists: 'info exists x(new$at)',
    names: 'lindex [array names x] 0',
    'names-exact': 'array names x -exact k$at',
    'get-exact': 'array get x k$at',
    search:
      'set search [array startsearch x]; set key [array nextelement x $search]; array donesearch x $search; set key',
    upvar: 'apply {key {upvar 1 x table; set table($key)}} k$at',
  },
};

export const KINDS: Readonly<Record<string, Kind>> = { string, bytes, list, dict, array };
