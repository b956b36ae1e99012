// If the worker thread ends, whatever depended on it gives a Tcl error.
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

/** Runs `setUp`, has the worker end while `script` runs, and then uses a new one. */
function afterLoss(setUp, script) {
  const program = `
    const { Interp } = require('tclvm');
    const tcl = new Interp({ host: require('tclvm/node').nodeHost() });
    process.once('worker', (worker) => {
      worker.terminate();
      console.log(String(tcl.eval(${JSON.stringify(`catch {${script}} message; regsub {(file|sock)\\d+} $message CHANNEL`)})));
      console.log(String(tcl.eval('exec echo again | cat')));
    });
    tcl.eval(${JSON.stringify(setUp)});`;
  return spawnSync(process.execPath, ['-e', program], { encoding: 'utf8', timeout: 20_000 }).stdout;
}

const SERVER = 'set server [socket -server list -myaddr 127.0.0.1 0]';
const POLLED = 'lassign [chan pipe] r w; fconfigure $r -blocking 0; for {set i 0} {$i < 20} {incr i} {gets $r}';

test.each([
  [SERVER, 'vwait forever', "couldn't accept connection: I/O error"],
  [SERVER, 'after 100; socket -server list -myaddr 127.0.0.1 0; vwait forever', /^couldn't (open|accept).*I\/O error$/],
  [POLLED, 'while 1 {gets $r}', 'error reading "CHANNEL": I/O error'],
  ['set p [open |cat w]', 'after 100; close $p', 'error waiting for process to exit: no children'],
])('%s; %s', (setUp, script, message) => {
  const [first, ...rest] = afterLoss(setUp, script).split('\n');
  expect(first).toMatch(message);
  expect(rest).toEqual(['again', '']);
});
