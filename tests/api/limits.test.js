import { Interp, MemoryFileSystem, TclError } from 'tclvm';
import { nodeHost } from 'tclvm/node';
import { describe, expect, test } from 'vitest';
import { thrownBy } from './support.js';

const TIME = { message: 'time limit exceeded', errorCode: 'TCL LIMIT TIME' };
const MEMORY = { message: 'memory limit exceeded', errorCode: 'TCL LIMIT MEMORY' };
const NESTED_LIST = 'set l x; for {set i 0} {$i < 40} {incr i} {set l [list $l $l]}';

describe('the time limit', () => {
  test('stops a command whose words are too large to quote in time', () => {
    const tcl = new Interp({ limits: { timeMs: 50 } });
    const words = ['apply', ['unused', 'while 1 {}'], ['a'.repeat(200_000)]];
    expect(thrownBy(() => tcl.eval(words))).toMatchObject(TIME);
  });

  const ENDLESS = [
    'proc f {} {while 1 {incr i}}; f',
    'while 1 {catch {while 1 {}}}',
    'while 1 {try {while 1 {}} finally continue}',
    'proc f {} {tailcall f}; f',
    'proc f {n} {if {$n < 100} {f [incr n]; f $n}}; f 0',
    'coroutine c apply {{} {while 1 {}}}',
    'after 1000000',
    'vwait forever',
    'proc f {} {after 0 f}; f; vwait forever',
    'interp create c; while 1 {catch {c eval {while 1 {catch {while 1 {}}}}}}',
    'interp create -safe c; c eval {after 1000000}',
    'lsort -command {apply {{a b} {while 1 {}}}} {1 2}',
    'lsort -dictionary [lrepeat 100000 [string repeat a 100000]b [string repeat a 100000]a]',
    'regexp {^(a*)(a*)(a*)(a*)\\1\\2\\3\\4b$} [string repeat a 2001]b',
    'string match *[string repeat ? 100000]b [string repeat a 1000000]',
    'string first [string repeat a 500000]b[string repeat a 500000] [string repeat a 20000000]',
    'string last [string repeat a 500000]b [string repeat a 20000000]',
    'string map [lrepeat 200000 aaaab c] [string repeat a 1000000]',
    'oo::class create A0; oo::class create B0; while 1 {set up [list A[incr i 0] B$i]; incr i; foreach c {A B} {oo::class create $c$i "superclass $up"}}',
    `${NESTED_LIST}; string length $l`,
    `${NESTED_LIST}; error $l`,
    'eval [string repeat {incr x;} 20000000]',
  ];

  test.each(ENDLESS)('stops %s', async (script) => {
    const tcl = new Interp({ limits: { timeMs: 30 } });
    const error = thrownBy(() => tcl.eval(script));
    expect(error).toBeInstanceOf(TclError);
    expect(error).toMatchObject(TIME);
    await expect(new Interp({ limits: { timeMs: 30 } }).evalAsync(script)).rejects.toMatchObject(TIME);
  });

  test('applies to each call afresh, and says where the script was', () => {
    const tcl = new Interp({ limits: { timeMs: 500 } });
    expect(thrownBy(() => tcl.eval('set kept 1\nwhile 1 {}'))).toMatchObject({ ...TIME, line: 2 });
    expect(tcl.eval('for {set i 0} {$i < 100} {incr i} {incr kept}; set kept')).toBe('101');
  });

  test('stops compiled functions and iterators', () => {
    const tcl = new Interp({ limits: { timeMs: 30 } });
    expect(thrownBy(tcl.compile([], 'while 1 {}'))).toMatchObject(TIME);
    expect(thrownBy(() => [...tcl.iterate('yield; while 1 {}')])).toMatchObject(TIME);
  });

  test('cannot be swallowed by a host function', () => {
    const tcl = new Interp({ limits: { timeMs: 30 } });
    tcl.define('shield', (script) => thrownBy(() => tcl.eval(script)).message);
    tcl.define('spin', function () {
      for (;;) this.checkLimits();
    });
    for (const script of ['shield {while 1 {}}', 'catch spin']) {
      expect(thrownBy(() => tcl.eval(`${script}; set after 1`))).toMatchObject(TIME);
    }
    expect(tcl.eval('info exists after')).toBe('0');
  });

  test.each(['gets [lindex [chan pipe] 0]', 'puts [lindex [chan pipe] 1] [string repeat x 5000000]'])(
    'stops the blocking %s',
    (script) => {
      const tcl = new Interp({ host: nodeHost(), limits: { timeMs: 200 } });
      expect(thrownBy(() => tcl.eval(script))).toMatchObject(TIME);
      tcl.dispose();
    },
  );

  test('as busyMs counts only unbroken work', async () => {
    const tcl = new Interp({ limits: { busyMs: 500 } });
    expect(await tcl.evalAsync('after 600; list waited')).toBe('waited');
    expect(thrownBy(() => tcl.eval('while 1 {}'))).toMatchObject(TIME);
  });

  test('covers the wait for a host function', async () => {
    const tcl = new Interp({ limits: { timeMs: 30 } });
    tcl.define('never', () => new Promise(() => {}));
    await expect(tcl.evalAsync('catch never')).rejects.toMatchObject(TIME);
  });

  test('of one interpreter is an ordinary error to another that calls it', () => {
    const [outer, inner] = [new Interp(), new Interp({ limits: { timeMs: 10 } })];
    outer.define('sandboxed', (script) => inner.eval(script));
    expect(outer.eval('catch {sandboxed {while 1 {}}}; set errorCode')).toBe(TIME.errorCode);
  });

  test.each([
    'expr {3 ** 50000000}',
    'expr {1 << 200000000}',
    'set n 3; while 1 {set n [expr {$n * $n}]}',
    'set n [expr {1 << 600000}]; expr {$n * $n > 0}',
    'incr n [string repeat 9 5000000]',
  ])('refuses the integer in %s, which it could not interrupt', (script) => {
    expect(() => new Interp({ limits: { timeMs: 60_000 } }).eval(script)).toThrow('integer value too large');
  });
});

describe('the memory limit', () => {
  const limited = (options) => new Interp({ ...options, limits: { memoryBytes: 2e6 } });
  const TEXT = 'set s [string repeat x 10000]';

  test.each([
    'while 1 {lappend l [incr i]}',
    'apply {{} {while 1 {catch {lappend l "item [incr i]"}}}}',
    'while 1 {set a([incr i]) $i}',
    'while 1 {dict set d [incr i] x}',
    'while 1 {append s abcdefgh}',
    'set l {}; while 1 {set l [list $l [incr i]]}',
    'set s x; while 1 {append s $s}',
    'set s x; while 1 {catch {set s $s$s}}',
    'set l x; while 1 {set l [concat $l $l]}',
    'set l x; while 1 {lappend l {*}$l}',
    'while 1 {lappend l [string repeat x 100000]}',
    'set a [string repeat a 1500000]; set b [string repeat b 1500000]; list',
    'string repeat x 100000000',
    'lrepeat 50000000 x',
    'format %100000000s x',
    `${TEXT}; join [lrepeat 10000 $s]`,
    `${TEXT}; string map [list x $s] $s`,
    `${NESTED_LIST}; string length $l`,
    'while 1 {proc p[incr i] {} {}}',
    'while 1 {oo::object new}',
    'while 1 {interp create}',
    'while 1 {after 100000 x}',
    'while 1 {coroutine c[incr i] apply {{} yield}}',
    'interp create c; c eval {while 1 {lappend l [incr i]}}',
    `${TEXT}; while 1 {interp alias {} a[incr i] {} list $s$i}`,
    `${TEXT}; while 1 {trace add variable v write $s[incr i]}`,
    `${TEXT}; set f [open /hoard w]; while 1 {puts $f $s}`,
  ])('stops %s', (script) => {
    const tcl = limited({ files: new MemoryFileSystem() });
    expect(thrownBy(() => tcl.eval(script))).toMatchObject(MEMORY);
    expect(tcl.eval('for {set n 0} {$n < 1000} {incr n} {}; set n')).toBe('1000');
  });

  test('stops a hoard that is made over many calls, or asynchronously', async () => {
    const tcl = limited();
    const hoard = () => {
      for (;;) tcl.call('lappend', 'l', 'x'.repeat(1000));
    };
    expect(thrownBy(hoard)).toMatchObject(MEMORY);
    await expect(limited().evalAsync('while 1 {lappend l [incr i]}')).rejects.toMatchObject(MEMORY);
  });

  test('lets a long run go on whose live data is small', () => {
    const script =
      'for {set i 0} {$i < 20000} {incr i} {set s [string repeat x 100000]; set l [lrepeat 100 $i]}; set i';
    expect(limited().eval(script)).toBe('20000');
  });

  test('counts a list once, however many hold it', () => {
    expect(
      limited().eval('set l [lrepeat 50000 1]; for {set i 0} {$i < 500} {incr i} {set a($i) $l}; after 20; set i'),
    ).toBe('500');
  });

  test('does not count what the embedder holds', () => {
    const tcl = limited();
    const own = new Uint8Array(1e7);
    tcl.define('fail', () => {
      throw Object.assign(new Error('failed'), { own });
    });
    expect(tcl.eval('catch fail result; after 20; set result')).toBe('failed');
  });

  test('gives the room back once the data is freed', () => {
    const tcl = limited();
    expect(thrownBy(() => tcl.eval('while 1 {lappend l [incr i]}'))).toMatchObject(MEMORY);
    expect(thrownBy(() => tcl.eval('while 1 {lappend more [incr i]}'))).toMatchObject(MEMORY);
    expect(tcl.eval('unset l more; string length [set s [string repeat x 1000000]]')).toBe('1000000');
  });
});
