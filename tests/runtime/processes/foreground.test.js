// The first few foreground programs of a process run without the worker thread. A script cannot tell.
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { partsOfRun } from '../../support/code-cache.js';

const START_WORKER = 'lmap end [chan pipe] {close $end}';

function run(prelude, command, env) {
  const script = `${prelude}; puts [list [catch {${command}} result options] $result]
    if {[dict exists $options -errorcode]} {puts [regsub {\\d\\d+} [dict get $options -errorcode] PID]}`;
  const { stdout, stderr, hasWorker } = partsOfRun(resolve('dist'), script, { env });
  return { stdout, stderr, hasWorker };
}

test.each([
  ['exec echo a', '0 a\n'],
  ['exec cat << text', '0 text\n'],
  ['string length [exec head -c 1000000 /dev/zero]', '0 1000000\n'],
  ['exec sh -c {echo a; echo b >/dev/stdout; test -p /dev/stdout}', '0 {a\nb}\n'],
  ['exec sh -c {(sleep 0.2; echo late) & echo early}', '0 {early\nlate}\n'],
  ['exec sh -c {echo a; echo b >&2; echo c} 2>@1', '0 {a\nb\nc}\n'],
  ['exec echo a >@ stdout', 'a\n0 {}\n'],
  ['exec sh -c {echo a; echo b >&2; exit 3}', '1 {a\nb}\nCHILDSTATUS PID 3\n'],
  [
    'exec sh -c {kill $$}',
    '1 {child killed: software termination signal}\nCHILDKILLED PID SIGTERM {software termination signal}\n',
  ],
  [
    'exec no-such-program',
    '1 {couldn\'t execute "no-such-program": no such file or directory}\nPOSIX ENOENT {no such file or directory}\n',
  ],
  ['exec /', '1 {couldn\'t execute "/": permission denied}\nPOSIX EACCES {permission denied}\n'],
  ['exec echo \\0', '1 {couldn\'t execute "echo": invalid argument}\nPOSIX EINVAL {invalid argument}\n'],
])('%s', (command, stdout) => {
  expect(run('', command)).toEqual({ stdout, stderr: '', hasWorker: false });
  expect(run(START_WORKER, command)).toEqual({ stdout, stderr: '', hasWorker: true });
});

test('without a temporary folder, the worker runs it', () => {
  expect(run('', 'exec echo a', { TMPDIR: '/dev/null' })).toEqual({ stdout: '0 a\n', stderr: '', hasWorker: true });
});

test('many programs are left to the worker', () => {
  const command = 'lmap n {1 2 3 4 5 6} {exec echo $n}';
  expect(run('', command)).toEqual({ stdout: '0 {1 2 3 4 5 6}\n', stderr: '', hasWorker: true });
});
