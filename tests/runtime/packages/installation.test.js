import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createInterpreter } from '../../../runtime/interpreter.js';
import { nodeFileSystem } from '../../../runtime/node/file-system.js';
import { addNativePackage } from '../../../runtime/packages/database.js';
import { createCommand } from '../../../vm/commands/table.js';
import { toText } from '../../../vm/values/value.js';

const run = (interp, script) => toText(interp.eval(script));

function makeTree(files) {
  const root = mkdtempSync(join(tmpdir(), 'tclvm-packages-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  return root;
}

test("an installation's packages and modules are found, and its own library is left alone", () => {
  const root = makeTree({
    'lib/tcl8.6/init.tcl': 'set touched 1',
    'lib/tcl8.6/auto.tcl': '',
    'lib/tcl8.6/tm.tcl': '',
    'lib/tcl8.6/tclIndex': '# Tcl autoload index file, version 2.0\nset ::touched 1',
    'lib/one/pkgIndex.tcl': 'package ifneeded one 1 {package provide one 1}',
    'lib/tcl8/8.5/two-2.tm': '',
    'extra/pkgIndex.tcl': 'package ifneeded three 3 {package provide three 3}',
  });
  const environment = { TCL_LIBRARY: `${root}/lib/tcl8.6`, TCLLIBPATH: `{${root}/extra}` };
  const interp = createInterpreter({ files: nodeFileSystem, environment });
  expect(run(interp, 'lmap name {one two three} {package require $name}')).toBe('1 2 3');
  expect(run(interp, 'list [auto_load nothing] [info exists touched]')).toBe('0 0');
});

test('the library works without a host', () => {
  const interp = createInterpreter();
  expect(run(interp, 'list [tcl_endOfWord {ab c} 0] [auto_execok sh] $auto_path')).toBe('2 {} {}');
  expect(run(interp, 'catch {package require http} message; set message')).toBe("can't find package http");
});

test('a native package is loaded once, when it is first required, and only where it was added', () => {
  const interp = createInterpreter();
  let loads = 0;
  const load = (target) => createCommand(target, `load${++loads}`, () => 'native');
  addNativePackage(interp, { name: 'fast', version: '1.2', load });
  expect([run(interp, 'package versions fast'), loads]).toEqual(['1.2', 0]);
  expect(run(interp, 'list [package require fast 1] [package require fast] [load1]')).toBe('1.2 1.2 native');
  expect([loads, run(createInterpreter(), 'package versions fast')]).toEqual([1, '']);
});

test('loading a binary extension is a clear error', () => {
  expect(run(createInterpreter(), 'catch {load libx.so} message; list $message $errorCode')).toBe(
    `{couldn't load file "libx.so": tclvm cannot load binary extensions} {TCL OPERATION LOAD UNSUPPORTED}`,
  );
});
