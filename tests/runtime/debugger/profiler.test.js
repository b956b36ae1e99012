import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { logCalls } from '../../../runtime/debugger/index.js';
import { Profiler } from '../../../runtime/debugger/profiler.js';
import { cpuProfile, profileTable } from '../../../runtime/debugger/profile-reports.js';
import { createInterpreter } from '../../../runtime/interpreter.js';
import { createCommand } from '../../../vm/commands/table.js';
import { directoryWith } from '../../support/directory.js';
import { tclvm } from '../../support/shell.js';

/** Profiles a script against a clock that only its `spend` command moves. */
function profile(script) {
  const interp = createInterpreter();
  let time = 0;
  createCommand(interp, 'spend', (_interp, words) => ((time += Number(words[1])), ''));
  const profiler = new Profiler(interp, () => time);
  interp.eval(script);
  return profiler.finish();
}

function rowsOf(table) {
  const rows = [...table.matchAll(/^ *(\d+) +([\d.]+) +([\d.]+) {2}(.*?) *(\**)$/gm)];
  return rows.map(([, calls, total, self, name]) => [name, +calls, +total, +self]);
}

const rows = (script) => rowsOf(profileTable(profile(script)));

const NESTED = 'proc inner {} {spend 3}; proc outer {} {spend 2; inner; inner}; outer; spend 50';

test('the table has calls, total and self time, and bars', () => {
  expect(profileTable(profile(NESTED)).split('\n')).toEqual([
    '      calls   total ms    self ms  name',
    `          2      6.000      6.000  inner  ${'*'.repeat(30)}`,
    `          1      8.000      2.000  outer  ${'*'.repeat(10)}`,
    '',
  ]);
});

test('recursion counts once in the total, also in compiled code', () => {
  const script = 'proc down {n} {spend 1; if {$n > 1} {down [incr n -1]}}; for {set i 0} {$i < 500} {incr i} {down 20}';
  expect(rows(script)).toEqual([['down', 10_000, 10_000, 10_000]]);
});

test('errors and tail calls end a call', () => {
  const script = 'proc a {} {spend 1; tailcall b}; proc b {} {spend 2; error x}; catch a; spend 9';
  expect(rows(script)).toEqual([
    ['b', 1, 2, 2],
    ['a', 1, 1, 1],
  ]);
});

test('a suspended coroutine is charged nothing, and its resumer has its time', () => {
  const script = `proc work {} {spend 1; yield; spend 4; yield}; proc drive {} {spend 2; c; spend 1}
    coroutine c work; spend 100; drive; spend 100; rename c {}`;
  expect(rows(script)).toEqual([
    ['work', 1, 5, 5],
    ['drive', 1, 7, 3],
  ]);
});

test('methods, lambdas, aliases and ensembles are counted', () => {
  const script = `
    oo::class create A {method m {} {spend 5}}
    oo::class create B {superclass A; constructor {} {spend 4; my m}; method m {} {spend 3; next}}
    namespace eval e {proc f {} {spend 1}; namespace export f; namespace ensemble create}
    interp alias {} g {} e::f
    B new; e f; g; apply {{} {spend 1}}`;
  expect(rows(script)).toEqual([
    ['A m', 1, 5, 5],
    ['B <constructor>', 1, 12, 4],
    ['B m', 1, 8, 3],
    ['e::f', 2, 2, 2],
    ['apply', 1, 1, 1],
  ]);
});

test('the flame graph gives each path its time', () => {
  const { nodes, samples, timeDeltas, endTime } = JSON.parse(cpuProfile(profile(NESTED)));
  const pathTo = (id) => {
    const parent = nodes.find(({ children }) => children.includes(id));
    return parent ? `${pathTo(parent.id)}/${nodes.find((node) => node.id === id).callFrame.functionName}` : '';
  };
  expect(samples.slice(0, -1).map((id, at) => [pathTo(id), timeDeltas[at + 1]])).toEqual([
    ['/(global)', 50_000],
    ['/(global)/outer', 2000],
    ['/(global)/outer/inner', 6000],
  ]);
  expect(endTime).toBe(58_000);
});

test('--profile leaves the output and status alone', () => {
  const cwd = directoryWith({ 'job.tcl': '\nproc bye {} {puts hi; exit 3}\nbye' });
  for (const flags of [['--profile'], ['--profile-output', 'job.cpuprofile']]) {
    const { status, stdout, stderr } = tclvm([...flags, 'job.tcl'], { cwd });
    expect({ status, stdout }).toEqual({ status: 3, stdout: 'hi\n' });
    expect(rowsOf(stderr)).toEqual([['bye', 1, expect.any(Number), expect.any(Number)]]);
  }
  const { nodes } = JSON.parse(readFileSync(join(cwd, 'job.cpuprofile'), 'utf8'));
  expect(nodes.at(-1).callFrame).toMatchObject({ functionName: 'bye', url: join(cwd, 'job.tcl'), lineNumber: 1 });
});

test('a profile that cannot be written runs nothing', () => {
  expect(tclvm(['--profile-output', 'no/such/file', '-e', 'puts ran'], { cwd: directoryWith() })).toEqual({
    status: 1,
    stdout: '',
    stderr: 'couldn\'t write file "no/such/file": no such file or directory\n',
  });
});

test('the call log indents by level, until it is turned off', () => {
  let log = '';
  const interp = createInterpreter({ stderr: (text) => (log += text) });
  interp.eval('proc inner {x} {}; proc outer {args} {inner $args}');
  logCalls(interp, true);
  interp.eval('outer 1 2');
  logCalls(interp, false);
  interp.eval('outer 3');
  expect(log).toBe('outer 1 2\n  inner {1 2}\n');
});
