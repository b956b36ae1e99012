import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, expect, test } from 'vitest';
import { CLI, DEEP_LIST, tclvm } from '../../support/shell.js';

const cwd = mkdtempSync(join(tmpdir(), 'tclvm-shell-'));
afterAll(() => rmSync(cwd, { recursive: true }));

function runFile(content, args = [], options = []) {
  writeFileSync(join(cwd, 'main.tcl'), content);
  return tclvm([...options, 'main.tcl', ...args], { cwd });
}

const success = (stdout) => ({ status: 0, stdout, stderr: '' });
const start = (script) => spawn(process.execPath, [CLI, '-e', script]);

test('everything after the file belongs to the script', () => {
  const script = '#!/usr/bin/env tclvm\nputs "$argv0 $argc $argv [info script]"';
  expect(runFile(script, ['--help', 'a b'])).toEqual(success('main.tcl 2 --help {a b} main.tcl\n'));
});

test('-encoding names the encoding of the file, but only before it', () => {
  const script = Buffer.from('puts "\xc3\xa9 $argv"', 'latin1');
  expect(runFile(script, ['-encoding'], ['-encoding', 'iso8859-1'])).toEqual(success('Ã© -encoding\n'));
});

test('-e runs a script with arguments', () => {
  expect(tclvm(['-e', 'puts [lreverse $argv]', 'a', 'b'])).toEqual(success('b a\n'));
});

test('commands on standard input go on after an error, and can read what follows them', () => {
  const input = 'puts {a\nb}\nerror oops\nputs [gets stdin]\ndata\nexit 4\nputs never\n';
  expect(tclvm([], { input })).toEqual({ status: 4, stdout: 'a\nb\ndata\n', stderr: 'oops\n' });
});

test('--help, --version and --disassemble run nothing', () => {
  expect(tclvm(['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('Usage: tclvm') });
  expect(tclvm(['--version']).stdout).toMatch(/^tclvm \d+\.\d+\.\d+/);
  expect(runFile('exit 3', [], ['--disassemble'])).toMatchObject({ status: 0, stdout: expect.stringMatching(/exit/) });
});

test('an unknown option or a missing file is reported without a trace', () => {
  expect(tclvm(['--fast'])).toMatchObject({ status: 1, stderr: expect.stringContaining("unknown option '--fast'") });
  const stderr = 'couldn\'t read file "absent.tcl": no such file or directory\n';
  expect(tclvm(['absent.tcl'], { cwd })).toEqual({ status: 1, stdout: '', stderr });
});

test('an uncaught error prints its stack trace', () => {
  const stderr = 'oops\n    while executing\n"error oops"\n    (file "main.tcl" line 2)\n';
  expect(runFile('\nerror oops')).toEqual({ status: 1, stdout: '', stderr });
});

test.for(['throw $deep a', 'error $deep trace'])('{%s} is reported, though it has no text', (script) => {
  const stderr = expect.stringMatching(/^too many nested evaluations/);
  expect(runFile(`${DEEP_LIST}; ${script}`)).toEqual({ status: 1, stdout: '', stderr });
  expect(tclvm([], { input: `${DEEP_LIST}\n${script}\nputs next\n` })).toEqual({ status: 0, stdout: 'next\n', stderr });
});

test('a tree of interpreters that is deeper than the stack can be used, deleted and left', () => {
  const script = `
    proc tree {} {for {set i 0} {$i < 1500} {incr i} {interp create [lappend path a]}; return $path}
    puts [interp eval [tree] {after idle {}}]; interp delete a; puts [llength [tree]]`;
  const run = spawnSync(process.execPath, ['--stack-size=100', CLI, '-e', script], { encoding: 'utf8' });
  expect(run).toMatchObject(success('after#0\n1500\n'));
});

test.for([
  ['', 0],
  ['return', 0],
  ['error oops', 1],
  ['catch {exit 7}', 7],
  ['after 0 {exit 263}; vwait forever', 7],
  ['child eval exit', 0],
])('buffered output is written on the way out by {%s}', ([ending, status]) => {
  const script = `puts -nonewline a; puts [open b w] b; interp create child; child eval {puts [open c w] c}; ${ending}`;
  expect(runFile(script)).toMatchObject({ status, stdout: 'a' });
  expect(['b', 'c'].map((name) => readFileSync(join(cwd, name), 'utf8'))).toEqual(['b\n', 'c\n']);
});

test('non-blocking output reaches a slow reader before the end', async () => {
  const child = start('fconfigure stdout -blocking 0; puts -nonewline [string repeat x 3000000]; puts stderr done');
  await once(child.stderr, 'data');
  expect((await text(child.stdout)).length).toBe(3_000_000);
});

test('a long braced body on standard input is one command, which ends at its own brace', () => {
  const body = 'if 1 {\n  incr n ;# \\}\n}\n'.repeat(50_000);
  const input = `proc count {} {\n${body}return $n}; puts [list {\n}\n]\nputs [count]\nset {a{b}} 1; puts \${a{b\n}\nputs end\n`;
  const { stdout, stderr } = tclvm([], { input });
  expect(stdout).toBe('{\n}\n50000\nend\n');
  expect(stderr).toBe('can\'t read "a{b\n": no such variable\n');
});

test('a closed pipe ends the run quietly', async () => {
  const child = start('while 1 {puts line}');
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await Promise.all([text(child.stderr), once(child, 'exit')])).toEqual(['', [1, null]]);
});

test('a closed pipe can be caught', async () => {
  const child = start('catch {while 1 {puts line}}; puts stderr $errorCode');
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await text(child.stderr)).toMatch(/^POSIX (EPIPE|ECONNRESET) /);
});

test('closing standard output ends it for the reader', async () => {
  const child = start('puts last; close stdout; exit [gets stdin]');
  expect(await text(child.stdout)).toBe('last\n');
  child.stdin.end('5\n');
  expect(await once(child, 'exit')).toEqual([5, null]);
});

test('standard input raises events', () => {
  const script = 'fileevent stdin readable {if {[gets stdin line] < 0} exit; puts <$line>}; vwait forever';
  expect(tclvm(['-e', script], { input: 'a\nb\n' })).toEqual(success('<a>\n<b>\n'));
});

test.runIf(existsSync('/dev/full'))('a full disk is a catchable error', () => {
  const script =
    'set f [open /dev/full w]; puts $f a; catch {flush $f}; puts $errorCode; puts $f b; catch {close $f} m';
  const reason = 'no space left on device';
  expect(tclvm(['-e', `${script}; puts $m`])).toEqual(success(`POSIX ENOSPC {${reason}}\n${reason}\n`));
});

test.runIf(existsSync('/dev/full'))('output lost to a full disk at the end is reported', () => {
  const full = openSync('/dev/full', 'w');
  const { status, stderr } = tclvm(['-e', 'puts -nonewline a; exit'], { stdio: ['ignore', full, 'pipe'] });
  closeSync(full);
  expect([status, stderr]).toEqual([1, 'error writing "stdout": no space left on device\n']);
});
