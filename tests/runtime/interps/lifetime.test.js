import { expect, test } from 'vitest';
import { createInterpreter } from '../../../runtime/interpreter.js';
import { onDispose, toInterpreter } from '../../../runtime/interps/family.js';
import { disposeInterpreter } from '../../../runtime/interps/lifetime.js';
import { tclError } from '../../../vm/completion.js';
import { toText } from '../../../vm/values/value.js';
import { thrownBy } from '../../api/support.js';

const failureOf = (interp, script) => thrownBy(() => interp.eval(script));

test('what stops an interpreter stops its descendants, past every catch', () => {
  const interp = createInterpreter();
  interp.eval('interp create a; interp create -safe {a b}');
  const stop = Object.assign(tclError('stopped'), { fatal: true });
  let polls = 0;
  const poller = () => {
    if (++polls > 3) throw stop;
  };
  interp.addPoller(poller);
  expect(failureOf(interp, 'catch {a eval {catch {b eval {while 1 {catch {incr n}}}}}}')).toBe(stop);
  interp.removePoller(poller);
  expect(toText(interp.eval('interp eval {a b} {expr {$n > 0}}'))).toBe('1');
});

test('a child cannot escape a command limit by making a child', () => {
  const interp = createInterpreter();
  interp.eval('interp create -safe a; a limit commands -value 5000');
  const failure = failureOf(interp, 'a eval {interp create b; b eval {while 1 {incr n}}}');
  expect([toText(failure.value), failure.fatal]).toEqual(['command count limit exceeded', false]);
});

test('disposal releases children first, once, and nothing runs afterwards', () => {
  const interp = createInterpreter();
  interp.eval('interp create a; interp create {a b}');
  const released = [];
  for (const path of ['', 'a', 'a b']) onDispose(toInterpreter(interp, path), () => released.push(path));
  disposeInterpreter(interp);
  disposeInterpreter(interp);
  expect(released).toEqual(['a b', 'a', '']);
  expect(toText(failureOf(interp, 'set x 1').value)).toBe('attempt to call eval in deleted interpreter');
});

test('a release that fails does not keep the others from being done', () => {
  const interp = createInterpreter();
  const failure = new Error('cannot let go');
  const released = [];
  onDispose(interp, () => {
    throw failure;
  });
  onDispose(interp, () => released.push('second'));
  expect(thrownBy(() => disposeInterpreter(interp))).toBe(failure);
  expect(released).toEqual(['second']);
});
