import { Interp } from 'tclvm';
import { expect, test } from 'vitest';
import { deferred, thrownBy } from './support.js';

const TIME = { errorCode: 'TCL LIMIT TIME' };
const limited = () => new Interp({ limits: { busyMs: 500 } });

test('it stops what cannot pause, and applies afresh', async () => {
  const tcl = limited();
  expect(thrownBy(() => tcl.eval('while 1 {catch {while 1 {}}}'))).toMatchObject(TIME);
  await expect(tcl.evalAsync('lsort -command {apply {{a b} {while 1 {}}}} {1 2}')).rejects.toMatchObject(TIME);
  expect(tcl.eval('expr {6 * 7}')).toBe('42');
});

test('it spares a script that waits, or computes in slices', async () => {
  const script =
    'after 600; set end [expr {[clock milliseconds] + 600}]; while {[clock milliseconds] < $end} {}; list ok';
  expect(await limited().evalAsync(script)).toBe('ok');
});

test('a stopped callback can be reported while another script waits', async () => {
  const tcl = limited();
  const isWaiting = deferred();
  tcl.define('waiting', () => isWaiting.resolve());
  const done = tcl.evalAsync('proc bgerror {text} {set ::seen $text}; after idle waiting; vwait seen; set seen');
  await isWaiting;
  tcl.reportError(thrownBy(() => tcl.eval('while 1 {}')));
  expect(await done).toBe('time limit exceeded');
});
