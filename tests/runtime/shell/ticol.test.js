import { chmodSync, cpSync, existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync, readdirSync } from 'node:fs';
import { spawnSync } from 'node:child_process';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import { beforeEach, describe, expect, test } from 'vitest';
import { directoryWith } from '../../support/directory.js';
import { CLI, tclvm } from '../../support/shell.js';

let cwd;
beforeEach(() => {
  cwd = directoryWith();
  mkdirSync(join(cwd, 'home'));
});

const write = (name, text) => writeFileSync(join(cwd, name), text);

function ticol(args, { env, ...options } = {}) {
  return tclvm(['--dialect', 'ticol', ...args], { cwd, env: { TICOL_HOME: join(cwd, 'home'), ...env }, ...options });
}

function run(script, args = [], options = {}) {
  write('job.tcl', script);
  return ticol(['job.tcl', ...args], options);
}

const printing = (stdout, status = 0) => ({ status, stdout, stderr: '' });

describe('switches', () => {
  const SHOW = 'loop i 0 $argc {lappend all $argv($i)}; puts $all';

  test('count on either side of the script, until --', () => {
    write('home/autoexec.tcl', 'puts started');
    expect(run(SHOW, ['a', '/Na', '/tmp', '/gg', '--debug', '--', '/G', '--'])).toEqual(
      printing('job.tcl a /tmp /gg --debug /G --\n'),
    );
    expect(tclvm(['/NA', '--dialect=ticol', 'job.tcl'], { cwd, env: { TICOL_HOME: 'home' } })).toEqual(
      printing('job.tcl\n'),
    );
  });

  test('are arguments in standard Tcl', () => {
    expect(tclvm(['-e', 'puts $argv', '/G', '/?'])).toEqual(printing('/G /?\n'));
  });

  test('/EXPR and /?', () => {
    expect(ticol(['/expr:7.0/2 + 010'])).toEqual(printing('13.5\n'));
    expect(ticol(['/EXPR:1/0']).status).toBe(1);
    expect(ticol(['/?']).stdout).toMatch(/^Usage:[^]*\/ECHO/);
  });

  test('/ECHO and --preprocess run nothing', () => {
    expect(run('#define N 2\nputs [calc N + 1] # sum', ['/echo'])).toEqual(printing('\nputs [+ 2 1] \n'));
    expect(tclvm(['--preprocess'], { input: 'exit 3 /**/', env: { TICOL_HOME: cwd } })).toEqual(printing('exit 3  \n'));
  });

  test('--no-preprocess leaves comments to Tcl', () => {
    expect(ticol(['--no-preprocess', '-e', 'puts [list [calc 010 + 1] # /*]'])).toEqual(printing('11 # /*\n'));
  });

  test('/G profiles', () => {
    const { stdout, stderr } = run('proc twice n {* $n 2}; puts [twice [twice 1]]', ['/g']);
    expect(stdout).toBe('4\n');
    expect(stderr).toMatch(/^ *2 .*twice/m);
  });

  test('/C protects a script, which then runs in the dialect and cannot be listed', () => {
    expect(run('#define N 010\nputs "[info encrypted] [+ 1 1]"; puts [+ N 1]', ['/c']).status).toBe(0);
    expect(tclvm(['job.tcx'], { cwd, env: { TICOL_HOME: cwd } })).toEqual(printing('1 2\n11\n'));
    rmSync(join(cwd, 'job.tcl'));
    expect(ticol(['-e', 'run job; puts [info encrypted][catch dump]'])).toEqual(printing('1 2\n11\n01\n'));
    expect(ticol(['job.tcx', '/ECHO'])).toMatchObject({ status: 1, stdout: '' });
  });

  test.for(['assert {0 > 0x5ec}', '#if 0x5ec +\n#endif'])('an error in a protected %j shows none of it', (script) => {
    run(script, ['/c']);
    const { stderr } = ticol(['job.tcx']);
    expect(stderr).toContain('<protected>');
    expect(stderr).not.toContain('0x5ec');
  });
});

describe('the main script', () => {
  test('does not start if it cannot be preprocessed', () => {
    expect(ticol([], { input: 'puts early\n#endif\n' })).toMatchObject({ status: 1, stdout: '' });
  });

  test('ends by return -code exit, or #exit', () => {
    expect(run('proc f {} {return -code exit 5}; puts a; f; puts b')).toEqual(printing('a\n'));
    expect(run('puts a\n#echo b\n#exit 4')).toEqual(printing('b\n', 4));
  });

  test('echoes only its own commands, also after they are recompiled', () => {
    write('other.tcl', 'set quiet 1\nlist sourced');
    const script =
      'option echo on\nif {[eq a a]} {set a 1; set b 2}\noption expression off\nif {eq a a} {list c}\nsource other.tcl';
    expect(run(script)).toEqual(printing('2\nc\nsourced\n'));
  });

  test('reads the environment whatever the case', () => {
    const env = { Mixed_Case: 'x', COMPUTERNAME: undefined };
    expect(run('puts "$env(MIXED_CASE) $env(COMPUTERNAME) [info exists env(no_such)]"', [], { env })).toEqual(
      printing(`x ${hostname()} 0\n`),
    );
  });
});

describe('the debugger', () => {
  const SCRIPT = 'proc f {n} {\n  halt\n  ++ n\n  return $n\n}\nwatch add n\nputs [f 1]';

  test.for(['/DEBUG', '/bp'])('%s stops after halt', (flag) => {
    const { stdout, stderr } = run(SCRIPT, [flag], { input: 'n\nr\n' });
    expect(stdout).toBe('2\n');
    expect(stderr).toMatch(/^3: \+\+ n\n {2}n = 1\n\[R\]un[^]*4: return \$n\n {2}n = 2\n/);
  });

  test('follows option breakpoint and watch off', () => {
    const script =
      'halt\nset a 1\noption breakpoint on\nwatch add a\nwatch off\nhalt\nset a 2\noption breakpoint off\nputs [option breakpoint]';
    const { stdout, stderr } = run(script, [], { input: 'n\nn\nq\n' });
    expect(stdout).toBe('off\n');
    expect(stderr.match(/\d+: .*|a = .*/g)).toEqual(['7: set a 2', '8: option breakpoint off']);
  });

  test('steps through the control commands of the dialect', () => {
    const script = 'halt\nloop i 0 2 {goto_block {a {goto b} b {if {$i == 1} {puts [+ 010 $i]}}}}';
    expect(run(script, ['/bp'], { input: 'n\n'.repeat(30) })).toMatchObject({ status: 0, stdout: '11\n' });
  });

  test('trace on logs calls', () => {
    const script = 'proc a x {b $x 2}; proc b {x y} {}; trace on; a 1; trace off; a 3';
    expect(run(script).stderr).toBe('a 1\n  b 1 2\n');
  });
});

describe('settings', () => {
  const SHOW = 'puts "[interp recursionlimit {}] [option expression] [option escape] [option breakpoint]"';

  test('come from the home directory, and then autoexec.tcl runs', () => {
    write(
      'home/ticol.ini',
      '; note\r\n[other]\r\nEscape=on\r\n[Config]\r\nrecursionmax = 40 ; low\r\nEXPRESSION=no\r\nColour=red\r\n',
    );
    write('home/autoexec.tcl', `#define WHO me\n${SHOW}\noption expression on`);
    expect(run(`${SHOW}; puts WHO`)).toEqual(printing('40 off off off\n40 on off off\nme\n'));
  });

  test('default to .config/tclvm, and never come from the working directory', () => {
    write('ticol.ini', '[config]\nRecursionMax=40');
    write('autoexec.tcl', 'puts wrong');
    mkdirSync(join(cwd, 'home/.config/tclvm'), { recursive: true });
    write('home/.config/tclvm/ticol.ini', '[config]\nEscape=1');
    expect(run(SHOW, [], { env: { TICOL_HOME: undefined, HOME: join(cwd, 'home') } })).toEqual(
      printing('5000 on on off\n'),
    );
  });

  test('give way to flags, and a bad value is a warning', () => {
    write('home/ticol.ini', '[config]\nEscape=on');
    write('mine.ini', '[config]\nRecursionMax=5001\nExpression=maybe\nBreakpoint=off');
    const { stdout, stderr } = ticol(['--ini', 'mine.ini', '/BP', '-e', SHOW]);
    expect(stdout).toBe('5000 on off on\n');
    expect(stderr).toMatch(/^warning: mine.ini: RecursionMax .*"5001"\nwarning: mine.ini: Expression .*"maybe"\n$/);
    expect(ticol(['--ini', 'none.ini', '-e', SHOW])).toMatchObject({ status: 1, stdout: '' });
  });
});

describe('the system', () => {
  test('option autoexec gives unknown commands to the shell, with their words intact', () => {
    const script = `puts [catch {sh -c {exit 3}}]; option autoexec on; puts [sh -c {exit 3}]
      puts -nonewline >; echo {it's $HOME; \`id\`} job.t?l | tr a-z A-Z`;
    expect(run(script)).toEqual(printing("1\n3\n>IT'S $HOME; `ID` JOB.TCL\n"));
  });

  test.runIf(process.platform === 'linux')('calldll calls libm and libc', () => {
    const script = `puts [calldll libm.so.6 cbrt double {double 8}]
      puts [calldll libm.so.6 fabsf float {float -1.5}]
      struct out {exponent int32}
      puts "[calldll libm.so.6 frexp double {double 48} {struct out}] [struct set out.exponent]"
      puts [calldll libc.so.6 llabs int64 {int64 -9007199254740993}]
      puts [calldll libc.so.6 strchr string {string h\\u00e9llo} {int32 108}]<[calldll libc.so.6 srand void {uint32 1}]>
      puts [catch {calldll libm.so.6 no_such void}][catch {calldll no_such.so f void}][catch {calldll libm.so.6 cbrt double {void 1}}]`;
    expect(run(script)).toEqual(printing('2.0\n1.5\n0.75 6\n9007199254740993\nllo<>\n111\n'));
  });

  test('calldll is unsupported without koffi', () => {
    const shellFiles = readdirSync(dirname(CLI)).filter((name) => /^(cli|shell-)/.test(name));
    for (const name of shellFiles) cpSync(join(dirname(CLI), name), join(cwd, name));
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(join(dirname(CLI), '../node_modules/commander'), join(cwd, 'node_modules/commander'));
    const args = ['cli.cjs', '--dialect', 'ticol', '/NA', '-e', 'catch {calldll a b void}; puts $errorCode'];
    expect(spawnSync(process.execPath, args, { cwd, encoding: 'utf8', env: { TICOL_HOME: cwd } }).stdout).toBe(
      'TICOL UNSUPPORTED\n',
    );
  });

  describe('elevate', () => {
    const SCRIPT = 'puts -nonewline "[is_elevated] "; elevate; puts $argv(1); exit 7';
    /** Only the stand-in sudo is on the PATH, and the user is whoever that says. */
    const options = () => {
      write('user.cjs', 'process.geteuid = () => Number(process.env.STAND_IN_UID ?? 1000);');
      return { env: { PATH: join(cwd, 'home'), NODE_OPTIONS: `--require ${JSON.stringify(join(cwd, 'user.cjs'))}` } };
    };

    test('starts the same command line through sudo, and exits with its status', () => {
      write('home/sudo', '#!/bin/sh\n: > asked\nSTAND_IN_UID=0 exec "$@"\n');
      chmodSync(join(cwd, 'home/sudo'), 0o755);
      expect(run(SCRIPT, ['a b'], options())).toEqual(printing('0 1 a b\n', 7));
      expect(existsSync(join(cwd, 'asked'))).toBe(true);
    });

    test('is an error without sudo', () => {
      expect(run('catch elevate m; puts $m', [], options()).stdout).toMatch(/^couldn't execute "sudo"/);
    });
  });
});
