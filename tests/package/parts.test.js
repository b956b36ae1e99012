// What is loaded when. The full browser build is in one piece, and so shows what the parts must add up to.
import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import * as whole from '../../dist/browser-full.js';
import { partsOfRun } from '../support/code-cache.js';

function partsOf(script) {
  const { status, cached, uncached } = partsOfRun(resolve('dist'), script);
  expect(status).toBe(0);
  return [...cached, ...uncached].filter((part) => !part.startsWith('shared'));
}

/** Evaluates an expression in a process of its own, where nothing has been loaded yet. */
function inFreshLibrary(expression, argument = '') {
  const code = `const { Interp } = require('./dist/index.cjs'); console.log(JSON.stringify(${expression}))`;
  return JSON.parse(execFileSync(process.execPath, ['--eval', code, argument], { encoding: 'utf8' }));
}

test.each([
  ['puts hi', ['core']],
  ['clock seconds', ['core', 'system']],
  ['clock format 0 -gmt 1', ['core', 'system', 'calendar']],
  ['package require Tcl', ['core', 'library']],
  ['package require predicate', ['core', 'library', 'extensions']],
])('the shell loads for `%s` only %j', (script, parts) => {
  expect(partsOf(script)).toEqual(parts);
});

test('the shell loads a part when the script has used up its descriptors', () => {
  const script = 'while {![catch {open /dev/null}]} {}; puts [clock format 0 -gmt 1 -format %Y]';
  const args = ['-c', 'ulimit -n 64; exec "$@"', 'sh', process.execPath, 'dist/cli.cjs', '-e', script];
  expect(execFileSync('sh', args, { encoding: 'utf8' })).toBe('1970\n');
});

test('the library evaluates a plain command with its core alone', () => {
  const files = "Object.keys(require.cache).map((file) => require('path').basename(file))";
  expect(inFreshLibrary(`[new Interp().eval('set answer 42'), ${files}]`)).toEqual(['42', ['index.cjs', 'core.cjs']]);
});

const SURVEY = `
  proc survey {space} {
    list $space [info commands \${space}::*] [namespace eval $space {::namespace export}] \\
      [lmap child [namespace children $space] {survey $child}]
  }
  survey ::`;

test.each([
  ['commands', SURVEY],
  ['packages', 'lmap name [lsort [package names]] {list $name [package provide $name] [package versions $name]}'],
  ['shelves', 'list [auto_load ::safe::interpCreate] [auto_load parray]'],
  ['subcommands called directly', '::tcl::string::length [::tcl::dict::get {a bcd} a]'],
  ['renamed commands', 'rename lsort sorted; list [sorted {b a}] [info commands lsort]'],
])('the parts have the same %s as the whole', (_name, script) => {
  expect(inFreshLibrary('new Interp().eval(process.argv[1])', script)).toBe(new whole.Interp().eval(script));
});

test("Tcl is provided though an embedder's package comes before the `package` command", () => {
  const packages = "[{ name: 'mine', version: '1', load() {} }]";
  expect(inFreshLibrary(`new Interp({ packages: ${packages} }).eval('package provide Tcl')`)).toBe('8.6.13');
});

test('the shipped packages are offered under their own versions', () => {
  const tcl = new whole.Interp();
  expect(tcl.eval('package versions popover')).toBe(whole.popoverPackage().version);
});
