import { Interp, TclError } from 'tclvm';
import { describe, expect, test, vi } from 'vitest';
import { deferred, sleep } from './support.js';

function withEcho(options) {
  const tcl = new Interp(options);
  tcl.define('echo', async (text) => {
    await sleep(0);
    return text;
  });
  return tcl;
}

describe.each([{ jit: false }, { jitThreshold: 0 }])('with %j', (options) => {
  test.each([
    ['echo a', 'a'],
    ['proc down {n} {expr {$n ? 1 + [down [incr n -1]] : [echo 0]}}; down 500', '500'],
    ['apply {{} {for {set i 0} {$i < 5} {incr i} {incr sum [echo $i]}; set sum}}', '10'],
    ['namespace eval n {uplevel #0 {eval {subst {<[echo a]>}}}}', '<a>'],
    ['oo::class create C {method m {} {tailcall echo a}}; [C new] m', 'a'],
    ['list [coroutine c apply {{} {yield [echo a]; after 1; echo b}}] [c]', 'a b'],
    ['after 1 {set x [echo a]}; vwait x; set x', 'a'],
    ['interp alias {} say {} echo; try {say a} finally {echo b}', 'a'],
  ])('the script waits in %s', async (script, result) => {
    expect(await withEcho(options).evalAsync(script)).toBe(result);
  });

  test.each([
    'while 1 {}',
    'proc f {} {while 1 {catch {while 1 {}}}}; f',
    'after 100000',
    'vwait x',
    'never',
    'while 1 ready',
  ])('an abort stops %s', async (script) => {
    const tcl = new Interp(options);
    tcl.define('never', () => new Promise(() => {}));
    tcl.define('ready', async () => {});
    const signal = AbortSignal.timeout(20);
    const error = await tcl.evalAsync(`catch {${script}}`, { signal }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(TclError);
    expect(error).toMatchObject({ errorCode: 'TCL CANCEL ABORT', cause: signal.reason });
    expect(await tcl.evalAsync('info level')).toBe('0');
  });

  test('a long computation lets the event loop run, and gets its answer', async () => {
    const tcl = new Interp(options);
    tcl.eval('proc fib {n} {expr {$n < 2 ? $n : [fib [expr {$n - 1}]] + [fib [expr {$n - 2}]]}}');
    let turns = 0;
    const timer = setInterval(() => tcl.set('turns', ++turns), 1);
    const script = 'set turns 0; set answers {}; while {$turns < 5} {dict set answers [fib 20] {}}; dict keys $answers';
    expect(await tcl.evalAsync(script).finally(() => clearInterval(timer))).toBe('6765');
  });
});

test('a rejection can be caught, and is otherwise the cause', async () => {
  const tcl = new Interp();
  const failure = new Error('offline');
  tcl.define('fetch', () => Promise.reject(failure));
  expect(await tcl.evalAsync('catch fetch message; set message')).toBe('offline');
  await expect(tcl.evalAsync('\nfetch')).rejects.toMatchObject({ message: 'offline', cause: failure, line: 2 });
});

test('where waiting is impossible, an asynchronous function is a clear error', async () => {
  const tcl = withEcho();
  tcl.define('promising', () => Promise.reject(new Error('unheard')));
  expect(() => tcl.eval('echo a')).toThrow('"echo" is asynchronous: run the script with evalAsync');
  expect(() => tcl.eval('promising')).toThrow('"promising" is asynchronous');
  await expect(tcl.evalAsync('lsort -command echo {1 2}')).rejects.toThrow('cannot wait inside');
});

test('the host can set the variable that a script waits for, at global level', async () => {
  const tcl = new Interp();
  const waiting = tcl.evalAsync('apply {{} {set x local; vwait ::x; list $x $::x}}');
  await sleep(5);
  tcl.set('x', 'global');
  expect(await waiting).toBe('local global');
});

test('overlapping calls run one after another, whether or not they fail', async () => {
  const tcl = withEcho();
  const scripts = ['lappend log a; after 10; lappend log [echo b]', 'lappend log c; error x', 'lappend log d'];
  const outcomes = await Promise.allSettled(scripts.map((script) => tcl.evalAsync(script)));
  expect(outcomes.map(({ value }) => value)).toEqual(['a b', undefined, 'a b c d']);
});

test('a call that is aborted before its turn never runs', async () => {
  const tcl = new Interp();
  const first = tcl.evalAsync('vwait go');
  const controller = new AbortController();
  const second = tcl.evalAsync('set ran 1', { signal: controller.signal });
  controller.abort();
  await expect(second).rejects.toThrow('eval canceled');
  await expect(tcl.evalAsync('set ran 1', { signal: controller.signal })).rejects.toThrow('eval canceled');
  tcl.set('go', 1);
  await first;
  expect(tcl.eval('info exists ran')).toBe('0');
});

test('an asynchronous function calls back in, ahead of the calls that are waiting', async () => {
  const tcl = withEcho();
  tcl.define('outer', async function () {
    await sleep(1);
    tcl.eval('lappend log sync');
    await Promise.all([tcl.evalAsync('lappend log [echo first]'), tcl.evalAsync('lappend log second')]);
    return this.evalAsync('echo $local');
  });
  const calls = [tcl.evalAsync('apply {local outer} mine'), tcl.evalAsync('lappend log later')];
  expect(await Promise.all(calls)).toEqual(['mine', 'sync first second later']);
});

test('a call that a function does not wait for still runs', async () => {
  const tcl = withEcho();
  const started = [];
  tcl.define('plain', () => void started.push(tcl.evalAsync('lappend log [echo plain]')));
  tcl.define('eager', async () => void started.push(tcl.evalAsync('lappend log [echo eager]')));
  await tcl.evalAsync('plain; eager; lappend log end');
  await Promise.all(started);
  expect(tcl.get('log')).toBe('eager end plain');
});

test('an abort reaches the function that is waited for, and the calls that it made', async () => {
  const tcl = new Interp();
  const heard = vi.fn();
  tcl.define('outer', function () {
    this.signal.addEventListener('abort', heard);
    return this.evalAsync('while 1 {}');
  });
  await expect(tcl.evalAsync('outer', { signal: AbortSignal.timeout(20) })).rejects.toThrow('eval canceled');
  expect(heard).toHaveBeenCalledOnce();
  expect(tcl.eval('info level')).toBe('0');
});

test('a result that comes after an abort is dropped', async () => {
  const tcl = new Interp();
  const late = deferred();
  tcl.define('slow', () => late);
  await expect(tcl.evalAsync('set x [slow]', { signal: AbortSignal.timeout(1) })).rejects.toThrow(TclError);
  const next = tcl.evalAsync('after 10; info exists x');
  late.resolve('stale');
  expect(await next).toBe('0');
});

test('a command that is redefined during a wait takes effect', async () => {
  const tcl = new Interp({ jitThreshold: 0 });
  const waiting = tcl.evalAsync('apply {{} {vwait ::go; llength {a b}}}');
  tcl.eval('proc llength {list} {return new}; set go 1');
  expect(await waiting).toBe('new');
});
