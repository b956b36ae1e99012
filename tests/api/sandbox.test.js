import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Interp, MemoryFileSystem, TclError } from 'tclvm';
import { nodeHost } from 'tclvm/node';
import { afterAll, describe, expect, test } from 'vitest';
import { thrownBy } from './support.js';

const directory = mkdtempSync(join(tmpdir(), 'tclvm-'));
afterAll(() => rmSync(directory, { recursive: true }));

/** Runs a module in a process of its own, which must end by itself. */
function inProcess(code) {
  const imports = "import { Interp } from 'tclvm'; import { nodeHost } from 'tclvm/node';";
  const args = ['--input-type=module', '-e', imports + code];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', timeout: 60_000 });
  return { status, stdout, stderr };
}

describe('without a host', () => {
  test.each([
    'open $directory/new w',
    'source $directory/script',
    'glob $directory',
    'file mkdir $directory/new',
    'cd $directory',
    'exec true',
    'open |true',
    'socket -server accept -myaddr 127.0.0.1 0',
    'set env(PATH)',
    'gets stdin',
    'interp create c; c eval [list open $directory/new w]',
  ])('%s is an error that the script can catch', (script) => {
    const tcl = new Interp();
    tcl.set('directory', directory);
    expect(tcl.call('catch', script)).toBe('1');
    expect(tcl.get('errorCode')).not.toMatch(/INTERNAL/);
  });

  test('exit ends the call and nothing else', () => {
    const tcl = new Interp();
    expect(thrownBy(() => tcl.eval('catch {exit 3}')).errorCode).toBe('TCL EXIT 3');
    expect(tcl.eval('list alive')).toBe('alive');
  });

  test('output goes to the functions given, and otherwise nowhere', () => {
    const written = [];
    const tcl = new Interp({ stdout: (text) => written.push(text), stderr: (text) => written.push(`!${text}`) });
    tcl.eval('puts -nonewline é; puts stderr x');
    expect(written.join('')).toBe('é!x\n');
    expect(inProcess("new Interp().eval('puts a; puts stderr b')")).toEqual({ status: 0, stdout: '', stderr: '' });
  });

  test('what an output function throws is an error of puts', () => {
    const failure = new Error('log is full');
    const stdout = () => {
      throw failure;
    };
    expect(thrownBy(() => new Interp({ stdout }).eval('puts a')).cause).toBe(failure);
  });

  test('names of JavaScript mean nothing', () => {
    const tcl = new Interp({ jitThreshold: 0 });
    const script =
      'proc constructor {__proto__} {set toString($__proto__) 1; array names toString}; constructor __proto__';
    expect(tcl.eval(script)).toBe('__proto__');
    expect(() => tcl.eval('valueOf')).toThrow('invalid command name "valueOf"');
  });
});

test('interpreters share nothing', () => {
  const [first, second] = [new Interp(), new Interp()];
  first.define('other', (script) => second.eval(script));
  first.eval('set x 1; set env(X) 1; rename llength {}; set tcl_precision 3; encoding system ascii; close stdout');
  expect(second.eval('puts x; list [info exists x] [info exists env(X)] [llength a] [encoding system]')).toBe(
    '0 0 1 utf-8',
  );
  expect(first.eval('set n 3.0; string cat [other {expr {1 / 3.0}}] " " [expr {1 / $n}]')).toBe(
    '0.3333333333333333 0.333',
  );
});

test('files in memory serve source, package require and open', () => {
  const files = new MemoryFileSystem({
    '/lib/greet/pkgIndex.tcl': 'package ifneeded greet 1.0 [list source [file join $dir greet.tcl]]',
    '/lib/greet/greet.tcl': 'package provide greet 1.0; proc greet {} {return héllo}',
  });
  const tcl = new Interp({ files });
  tcl.eval('lappend auto_path /lib; package require greet; set f [open /out w]; puts $f [greet]; close $f');
  expect(new TextDecoder().decode(files.readFile('/out'))).toBe('héllo\n');
});

test('files in memory fail with an Error that has a code, and bad content loses nothing', () => {
  const files = new MemoryFileSystem({ '/a': 'kept' });
  const error = thrownBy(() => files.readFile('/b'));
  expect(error).toBeInstanceOf(Error);
  expect(error).toMatchObject({ code: 'ENOENT', message: 'couldn\'t read file "/b": no such file or directory' });
  expect(() => new MemoryFileSystem({ '/a': 'text' }, { capacityBytes: 1 })).toThrow('no space left on device');
  expect(() => files.writeFile('/a', 5)).toThrow(TypeError);
  expect(new TextDecoder().decode(files.readFile('/a'))).toBe('kept');
});

describe('with nodeHost', () => {
  test('scripts reach files, processes and the environment', async () => {
    const tcl = new Interp({ host: nodeHost() });
    expect(tcl.get('env(PATH)')).toBe(process.env.PATH);
    expect(tcl.call('file', 'isdirectory', directory)).toBe('1');
    expect(await tcl.evalAsync('exec [info nameofexecutable] << {puts [expr {6 * 7}]}')).toBe('42');
  });

  test('a script waits for a socket without blocking the event loop', async () => {
    const [server, client] = [new Interp({ host: nodeHost() }), new Interp({ host: nodeHost() })];
    const port = server.eval(`
      proc accept {channel args} {puts $channel hello; close $channel; set ::served 1}
      lindex [fconfigure [socket -server accept -myaddr 127.0.0.1 0] -sockname] 2`);
    const reading = `set s [socket 127.0.0.1 ${port}]; fileevent $s readable {set line [gets $s]}; vwait line; set line`;
    const [, line] = await Promise.all([server.evalAsync('vwait served'), client.evalAsync(reading)]);
    expect(line).toBe('hello');
    server.dispose();
    client.dispose();
  });

  test('an unfinished line is not lost, and exit does not end the process', () => {
    const code = `try { new Interp({ host: nodeHost() }).eval('puts -nonewline a; exit 3') } catch { console.log('b') }`;
    expect(inProcess(code)).toEqual({ status: 0, stdout: 'ab\n', stderr: '' });
  });
});

describe('dispose', () => {
  test('writes and closes channels, and makes later calls fail', async () => {
    const tcl = new Interp({ host: nodeHost() });
    const compiled = tcl.compile([], 'list');
    tcl.call('puts', tcl.call('open', join(directory, 'out'), 'w'), 'buffered');
    tcl.dispose();
    tcl.dispose();
    expect(readFileSync(join(directory, 'out'), 'utf8')).toBe('buffered\n');
    for (const use of [compiled, () => tcl.eval(''), () => tcl.set('x', 1)]) expect(use).toThrow(TclError);
    await expect(tcl.evalAsync('')).rejects.toThrow('deleted interpreter');
  });

  test('stops the script that called for it', () => {
    const tcl = new Interp();
    tcl.define('quit', () => tcl.dispose());
    expect(() => tcl.eval('catch quit; while 1 {}')).toThrow('deleted interpreter');
  });

  test('rejects waiting calls, and leaves nothing that keeps the process alive', () => {
    const code = `
      const tcl = new Interp({ host: nodeHost(), limits: { timeMs: 1e6 } });
      const script = 'socket -server accept -myaddr 127.0.0.1 0; after 1000000 {}; vwait forever';
      const calls = Promise.allSettled([tcl.evalAsync(script), tcl.evalAsync('list')]);
      setTimeout(() => tcl.dispose(), 20);
      for (const { reason } of await calls) console.log(reason.errorCode);`;
    expect(inProcess(code)).toEqual({ status: 0, stdout: 'TCL IDELETE\nTCL IDELETE\n', stderr: '' });
  });
});
