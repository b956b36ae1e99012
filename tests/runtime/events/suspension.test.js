import { expect, test } from 'vitest';
import { takeWakeup } from '../../../runtime/events/waiting.js';
import { createInterpreter } from '../../../runtime/interpreter.js';
import { nodeHost } from '../../../runtime/node/host.js';
import { tclError } from '../../../vm/completion.js';
import { runUntil } from '../../../vm/driver.js';
import { toText } from '../../../vm/values/value.js';

/** Evaluates a script, letting it suspend. Gives its result and how often it did. */
async function drive(interp, script) {
  const bottom = interp.pushContinuation(() => '', interp.root);
  interp.suspendableAt = interp.barriers;
  interp.begin(() => interp.evalScript(script));
  for (let suspensions = 0; ; suspensions++) {
    const result = runUntil(interp, bottom, undefined);
    if (!interp.suspended) return { result: toText(result ?? interp.pending.value), suspensions };
    await new Promise(takeWakeup(interp));
    interp.suspended = false;
    interp.pending = '';
  }
}

test.for([
  ['after 100; list slept', 'slept'],
  ['update; list updated', 'updated'],
  ['after 0 {after 100; set x handled}; vwait x; set x', 'handled'],
  ['coroutine c apply {{} {after 100 {set x 1}; vwait ::x; yield waited}}', 'waited'],
  ['exec sh -c {sleep 0.3; echo ran}', 'ran'],
  ['set p [open {|sh -c {sleep 0.3; echo a}}]; fileevent $p readable {set x [gets $p]}; vwait x; close $p; set x', 'a'],
])('{%s} suspends', async ([script, expected]) => {
  const interp = createInterpreter(nodeHost());
  const { result, suspensions } = await drive(interp, script);
  expect([result, suspensions > 0, interp.barriers]).toEqual([expected, true, 0]);
});

test('the host can end a suspended vwait by setting the variable', async () => {
  const interp = createInterpreter();
  const waiting = drive(interp, 'after 1000000 {}; vwait x; set x');
  interp.eval('set x outside');
  expect(await waiting).toEqual({ result: 'outside', suspensions: 1 });
});

test.for(['after 1000000', 'vwait forever', 'exec cat <@ [lindex [set pipe [chan pipe]] 0]'])(
  'a poller stops {%s}',
  (script) => {
    const interp = createInterpreter(nodeHost());
    const stop = Object.assign(tclError('stopped'), { fatal: true });
    let polls = 0;
    const poller = () => {
      if (++polls > 3) throw stop;
    };
    interp.addPoller(poller);
    expect(() => interp.eval(script)).toThrow(expect.objectContaining({ value: 'stopped' }));
    interp.removePoller(poller);
    expect(toText(interp.eval('catch {foreach end $pipe {close $end}}; after 0 {set x 1}; vwait x; set x'))).toBe('1');
  },
);
