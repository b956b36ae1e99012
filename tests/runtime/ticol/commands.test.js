import { expect, test } from 'vitest';
import { Interp } from '../../../dist/index.js';
import { Interp as DialectInBrowser } from '../../../dist/browser-full.js';
import { Interp as PlainInBrowser } from '../../../dist/browser.js';
import { check, checkEverywhere, ticol } from './support.js';

checkEverywhere('strings', [
  ['list [. {}] [index abc -1] [mid abc 9] [mid abc 1 99999999999999999999] [string le abc]', '{} {} {} bc 3'],
  ['mid abc -1', /non-negative/],
  ['string left abc', /should be "string left string count"/],
  [
    'list [string replace a1a2 a {$&}] [string replace abc {} x] [string replace a1 1 x] [call string replace abc 0 end-1]',
    '{$&1$&2} abc ax c',
  ],
  ['set p aa; list [catch {replacechar p aa b}] $p', '1 aa'],
  ['set p a/b//; list [replacechar p / :] $p [replacechar p x y]', '3 a:b:: 0'],
  ['concat w; list $w [concat w a b] [call concat w c]', '{} ab abc'],
  [
    'list [comma 1234567] [comma +100000.] [comma .12345] [catch {comma 1e5}] [catch {comma -}]',
    '1,234,567 +100,000. .12345 1 1',
  ],
  ['list [rset a abc 2] [makestr 2] [strsplit {} ,] [strsplit abc {}] [tohex 0x1FF 2]', 'abc {  } {} {a b c} 1FF'],
  ['makestr 999999999999', /max size/],
  ['chr 0 -1', /no character/],
  ['set s "a\\\\n\\"\\t\\r\\n"; list [eq [unescape [escape $s]] $s] [unescape {\\q}]', '1 {\\q}'],
  [
    'list [day_of_week 1582 10 10] [day_of_week 0 1 1] [day_of_week 2400 02 29] [catch {day_of_week 1900 2 29}]',
    '0 6 2 1',
  ],
  ['store a b', /wrong # args/],
]);

checkEverywhere('constants', [
  [
    'const c {a b}; foreach s {{append c x} {lappend c x} {lset c 0 x} {foreach c 1 {}} {unset -nocomplain c} {const c 1}} {append r [catch $s]}; list $r $c',
    '111111 {a b}',
  ],
  ['const c 1; list [catch {apply {{} {upvar c d; set d 2}}}] [catch {apply {{} {upvar c d; unset d}}}] $c', '1 1 1'],
  [
    'array a {k 1} -const; upvar 0 a(k) old a(z) new; foreach s {{set a(z) 1} {unset a(k) -const} {array unset a *} {array unset a} {array set a {k 2}} {set old 2} {set new 2}} {append r [catch $s]}; list $r [array get a]',
    '1111111 {k 1}',
  ],
  [
    'array a {k 1} -const; const c 1; unset a c nope -const -nocomplain; set a(z) 1; list [array get a] [type c]',
    '{z 1} undefined',
  ],
  ['list [catch {enum {a {b x}}}] [catch {enum {a a}}] [type a]', '1 1 undefined'],
  ['set a 1; array a {k v}', /already exists/],
  [
    'array e {}; array g {k v}; list [type e] [is_empty e] [is_empty g] [type g(k)] [array item none k]',
    'array 1 0 scalar {}',
  ],
  [
    'array a {x 1 y 2 z 3}; array_foreach a k v {unset -nocomplain a; if {$k eq "y"} continue; incr sum $v}; set sum',
    '4',
  ],
  ['let a 1 b', /wrong # args/],
]);

checkEverywhere('structs and linked lists', [
  [
    'struct s {a int8 b double c 3 d uint16}; list [struct size s] [struct set s.b] [struct set s.a 200] [struct set s.d -1]',
    '24 0.0 -56 65535',
  ],
  ['struct s {p pointer f float}; list [struct set s.p -1] [struct set s.f 0.5]', '18446744073709551615 0.5'],
  [
    'struct s {t 3}; struct set s.t \u20ac; list [catch {struct set s.t a\u20ac}] [struct set s.t] [struct set s.t a]',
    '1 \u20ac a',
  ],
  ['struct a.b {n int32}; apply {{} {upvar a.b s; struct set s.n 4}}; struct set a.b.n', '4'],
  [
    'struct s {n int32}; list [catch {set s}] [catch {set s 1}] [catch {append s x}] [info exists s] [unset s] [type s]',
    '1 1 1 1 {} undefined',
  ],
  [
    'list [catch {struct s {a 0}}] [catch {struct s {a 1 a 1}}] [catch {struct s {a toString}}] [type s]',
    '1 1 1 undefined',
  ],
  [
    'set h [linkedlist create]; loop i 0 6 {linkedlist add $h $i}; foreach i {0 2 0 0 0} {lappend all [linkedlist remove $h $i]}; list $all [linkedlist get $h 0] [catch {linkedlist get $h 1}]',
    '{0 3 1 2 4} 5 1',
  ],
]);

check(
  'files',
  [
    ['list [source /args.tcl a b] [array get argv] $argc [catch {set argc 2}]', '{/args.tcl b 3} {0 {}} 1 1'],
    ['unset argv -const; set argv mine; catch {source /fails.tcl a}; list $argv [set argv free]', 'mine free'],
    ['proc f {} {set where local; run /where}; set where global; f', 'global'],
    ['list [source /leave.tcl] [run /leave] [source /outer.tcl]', 'left left after'],
    ['set code exit; proc f {} {return -code $::code early}; f; error no', 'early'],
    ['readfile /text', '\u00e9\r\n'],
    ['dump', /no program/],
    ['load /none', /couldn't read file "\/none"/],
    [
      'set s [interp create -safe]; lmap c {{readfile /text} {run /where} elevate {option autoexec on} {calldll a b void}} {catch {$s eval $c} m o; dict get $o -errorcode}',
      Array(5).fill('{TICOL UNSUPPORTED}').join(' '),
    ],
  ],
  {
    '/args.tcl': 'list $argv(0) $argv(2) $argc',
    '/fails.tcl': 'error no',
    '/where.tcl': 'set where',
    '/leave.tcl': 'return -code exit left\nerror no',
    '/outer.tcl': 'source /leave.tcl\nlist after',
    '/text': '\u00e9\r\n',
  },
);

test('a text may have more replacements than a list has room for', () => {
  expect(ticol().interp.eval('string length [string replace [makestr 64000001 a] a {}]')).toBe('0');
}, 60_000);

test('a leading zero does not lift the limit on integers', () => {
  const { interp } = ticol({ limits: { timeMs: 60_000 } });
  expect(() => interp.eval('+ 0[makestr 400000 7] 1')).toThrow('integer value too large to represent');
});

test('puts takes its flag last, unless that is the text for a channel', () => {
  const { interp, printed } = ticol();
  interp.eval('puts a -nonewline; puts stdout b -nonewline; puts -nonewline c; puts stdout -nonewline');
  expect(printed()).toBe('abc-nonewline\n');
});

test('help has a topic for every command that the dialect adds', () => {
  const { interp } = ticol();
  const standard = new Interp().eval('info commands', { as: 'list' });
  const added = interp.eval('info commands', { as: 'list' }).filter((name) => !standard.includes(name));
  expect(added).toContain('goto_block');
  for (const topic of [...added, 'FAQ', '/Debug', '--ini', 'macro', 'troubleshooting']) interp.eval(['help', topic]);
  expect(() => interp.eval('help nothing')).toThrow('no help on "nothing"');
});

test('help joins its words, and find lists topics in order', () => {
  const { interp, printed } = ticol();
  interp.eval('find KOFFI; find {the whole}; help string left');
  expect(printed()).toMatch(/^calldll\nquoting hell\nstrsplit\nstring left string count\n {2}The leading/);
});

test('without a host, whatever needs one is unsupported', () => {
  const interp = new DialectInBrowser({ dialect: 'ticol' });
  for (const script of ['readfile x', 'elevate', 'calldll a b void', 'option autoexec on']) {
    expect(interp.eval(`catch {${script}}; set errorCode`)).toBe('TICOL UNSUPPORTED');
  }
  expect(interp.eval('list [is_elevated] $pi')).toBe('0 3.141592653589793');
});

test('the dialect is only there when it is asked for', () => {
  ticol();
  expect(new Interp().eval('list [info commands loop] [expr {010}] [concat a b] [info exists pi]')).toBe(
    '{} 8 {a b} 0',
  );
  expect(() => new Interp({ dialect: 'other' })).toThrow(RangeError);
  expect(() => new PlainInBrowser({ dialect: 'ticol' })).toThrow('tclvm/full');
});
