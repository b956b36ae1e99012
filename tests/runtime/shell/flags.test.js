import { expect, test } from 'vitest';
import { directoryWith } from '../../support/directory.js';
import { tclvm } from '../../support/shell.js';
import { Terminal, terminalTest } from '../../support/terminal.js';

test('--expr prints a value, or fails', () => {
  expect(tclvm(['--expr', '7.0/2'])).toEqual({ status: 0, stdout: '3.5\n', stderr: '' });
  expect(tclvm(['--expr', '-1 - [llength {a b}]']).stdout).toBe('-3\n');
  expect(tclvm(['--expr', '1/0'])).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(/^divide by zero/) });
});

test('the engine flags do not change results', () => {
  const script = 'for {set i 0} {$i < 100} {incr i} {incr sum $i}; puts "$sum $argv"';
  for (const flags of [['--no-jit'], ['--jit-threshold', '0']]) {
    expect(tclvm([...flags, '-e', script, 'a']).stdout).toBe('4950 a\n');
  }
});

test('--disassemble lists without running', () => {
  const { stdout, status } = tclvm(['--disassemble', '-e', 'exit 3']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/call.*exit/i);
});

test("flags after the file are the script's", () => {
  const cwd = directoryWith({ 'job.tcl': 'puts $argv' });
  expect(tclvm(['--no-jit', 'job.tcl', '--debug', '--lock-host'], { cwd }).stdout).toBe('--debug --lock-host\n');
});

test.each([
  [['--compile'], 'needs one file'],
  [['--compile', 'a.tcl', '--password'], 'needs one file, after the options'],
  [['--password', 'a.tcl'], 'need --compile'],
  [['--compile', '--lock-mac=12', 'a.tcl'], 'aa:bb:cc:dd:ee:ff'],
  [['--expr', '1', '+', '2'], 'quote the expression'],
  [['--expr', '1', '--compile'], '--expr cannot be used with --compile'],
  [['--jit-threshold', 'x'], 'whole number'],
  [['--ini', 'x', 'a.tcl'], 'need --dialect ticol'],
  [['--debug'], 'needs a file or -e'],
])('%j is refused', (args, message) => {
  expect(tclvm(args)).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining(message) });
});

const TYPO = 'namespace eval app {\n\tproc greet {} {}\n\tproc main {} {\n\t\tset x [gret]\n\t}\n}\napp::main\n';
const TRACE = `    while executing
"gret"
    (procedure "app::main" line 2)
    invoked from within
"app::main"
    (file "job.tcl" line 7)
`;

test("off a terminal an uncaught error has tclsh's text", () => {
  const { stderr } = tclvm(['job.tcl'], { cwd: directoryWith({ 'job.tcl': TYPO }) });
  expect(stderr).toBe(`invalid command name "gret"\n${TRACE}`);
});

terminalTest('on a terminal it also has its place, its line and the nearest name', async () => {
  const terminal = new Terminal(['job.tcl'], { cwd: directoryWith({ 'job.tcl': TYPO }) });
  expect(await terminal.status).toBe(1);
  expect(terminal.text).toBe(`invalid command name "gret"
  at job.tcl:4
  4 | \t\tset x [gret]
    | \t\t       ^^^^
  did you mean "greet"?
${TRACE}`);
});
