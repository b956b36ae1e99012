import { expect, test } from 'vitest';
import { Exit } from '../../../runtime/channels/exit.js';
import { eventLoopOf } from '../../../runtime/events/loop.js';
import { MemoryFileSystem } from '../../../runtime/files/memory-file-system.js';
import { createInterpreter } from '../../../runtime/interpreter.js';
import { disposeInterpreter } from '../../../runtime/interps/lifetime.js';
import { toText } from '../../../vm/values/value.js';

test.for([
  ['puts hello', 'can not find channel named "stdout"'],
  ['open data', 'this interpreter has no file system'],
  ['exec true', 'this interpreter has no processes or pipes'],
  ['open |true', 'this interpreter has no processes or pipes'],
  ['chan pipe', 'this interpreter has no processes or pipes'],
  ['socket -server list -myaddr 127.0.0.1 0', 'this interpreter has no network'],
  ['pid', 'this interpreter has no process id'],
  ['vwait x', 'can\'t wait for variable "x": would wait forever'],
])('without a host, {%s} is a clear error', ([script, message]) => {
  expect(toText(createInterpreter().eval(`catch {${script}} message; set message`))).toBe(message);
});

test('timers work without a host', () => {
  expect(toText(createInterpreter().eval('after 5 {set x rang}; after 1; vwait x; set x'))).toBe('rang');
});

test('a callback takes standard output as text, at once', () => {
  const pieces = [];
  createInterpreter({ stdout: (text) => pieces.push(text) }).eval('puts -nonewline \u00e9; puts \u{1f600}');
  expect(pieces).toEqual(['\u00e9', '\u{1f600}\n']);
});

test('exit ends the evaluation only, with the output written', () => {
  const interp = createInterpreter({ files: new MemoryFileSystem() });
  expect(() => interp.eval('puts [open /data w] kept; catch {exit 3}')).toThrow(expect.any(Exit));
  expect(toText(interp.eval('gets [open /data]'))).toBe('kept');
});

test('disposing of an interpreter closes its channels and cancels its timers', () => {
  const files = new MemoryFileSystem();
  const interp = createInterpreter({ files });
  interp.eval('set f [open /data w]; puts $f kept; fileevent $f writable list; after 1000 list; after idle list');
  disposeInterpreter(interp);
  expect([files.stat('/data').size, eventLoopOf(interp).isEmpty]).toEqual([5, true]);
});
