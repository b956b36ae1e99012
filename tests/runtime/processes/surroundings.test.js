// Children, pipes and sockets, when the shell's own streams, directory or limits are unusual.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { directoryWith } from '../../support/directory.js';
import { CLI, tclvm } from '../../support/shell.js';

const onLinux = test.runIf(process.platform === 'linux');

test('a child starts where standard input has been moved to', () => {
  const input = openSync(join(directoryWith({ lines: '1\n2\n3\n' }), 'lines'));
  onTestFinished(() => closeSync(input));
  const script = 'gets stdin; seek stdin [tell stdin]; puts [exec cat <@ stdin]';
  expect(tclvm(['-e', script], { stdio: [input] })).toEqual({ status: 0, stdout: '2\n3\n', stderr: '' });
});

test('without WebAssembly, a child still starts at the position of a file', () => {
  const script = 'set f [open lines]; seek $f 2; puts [exec cat <@ $f]';
  const options = { cwd: directoryWith({ lines: '1\n2\n3\n' }), env: { NODE_OPTIONS: '--jitless' } };
  expect(tclvm(['-e', script], options).stdout).toBe('2\n3\n');
});

test('standard input can be polled before and after a child has inherited it', async () => {
  const script = `fconfigure stdin -blocking 0
    foreach child {{} {exec true}} {
      eval $child
      for {set i 0} {$i < 100} {incr i} {gets stdin}
      puts [fblocked stdin]
      while {[gets stdin line] < 0} {}
      lappend lines $line
    }
    puts $lines`;
  const child = spawn(process.execPath, [CLI, '-e', script]);
  onTestFinished(() => child.kill());
  for (const line of ['a\n', 'b\n']) {
    expect(String(await once(child.stdout, 'data'))).toBe('1\n');
    child.stdin.write(line);
  }
  expect(await text(child.stdout)).toBe('a b\n');
});

onLinux.each(['file delete ../work', 'file rename ../work ../moved'])(
  'programs and sockets work after %s',
  (change) => {
    const script = `file mkdir work; cd work; pwd; ${change}
    puts [exec echo alone]
    close [socket -server list -myaddr 127.0.0.1 0]
    puts [exec echo piped | cat]
    puts [expr {[exec readlink /proc/self/cwd] ne "/"}]`;
    expect(tclvm(['-e', script], { cwd: directoryWith() })).toEqual({
      status: 0,
      stdout: 'alone\npiped\n1\n',
      stderr: '',
    });
  },
);

test('a worker that has no descriptors to start with is an error, until there are some', () => {
  // Loading a part of the shell takes a descriptor, so the commands are used once before those run out.
  const script = `set spares [list [open /dev/null] [open /dev/null] [open /dev/null]]
    lappend files [open /dev/null]
    catch {open no/such/file}
    close [open /dev/null]
    while {![catch {open /dev/null} file]} {lappend files $file}
    foreach file $spares {close $file}
    puts [catch {socket -server list -myaddr 127.0.0.1 0} message]:$message
    foreach file $files {close $file}
    puts [catch {socket -server list -myaddr 127.0.0.1 0}]`;
  const words = ['-c', 'ulimit -n 100; exec "$@"', 'sh', process.execPath, CLI, '-e', script];
  expect(spawnSync('sh', words, { encoding: 'utf8' }).stdout).toBe("1:couldn't open socket: too many open files\n0\n");
});
