import { createDecipheriv, scryptSync } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { hostname, networkInterfaces } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { createInterpreter } from '../../../runtime/interpreter.js';
import { nodeHost } from '../../../runtime/node/host.js';
import { decryptScript } from '../../../runtime/node/protected-scripts.js';
import { directoryWith } from '../../support/directory.js';
import { tclvm } from '../../support/shell.js';
import { Terminal, terminalTest } from '../../support/terminal.js';

const SOURCE = 'puts "héllo $argv"\n';
const RAN = { status: 0, stdout: 'héllo \n', stderr: '' };
const REFUSED = {
  status: 1,
  stdout: '',
  stderr: 'couldn\'t open protected script "job.tcx": missing or wrong password, wrong machine, or damaged file\n',
};

const withPassword = (password) => ({ TCLVM_PASSWORD: password });

function compile(flags = [], { source = SOURCE, env } = {}) {
  const cwd = directoryWith({ 'job.tcl': source });
  expect(tclvm(['--compile', ...flags, 'job.tcl'], { cwd, env })).toEqual({ status: 0, stdout: '', stderr: '' });
  const run = (args = ['job.tcx'], options = {}) => tclvm(args, { cwd, ...options });
  return { cwd, run, bytes: readFileSync(join(cwd, 'job.tcx')) };
}

test('a compiled script runs as the main script and through source, under any name', () => {
  const { cwd, run, bytes } = compile();
  expect(readFileSync(join(cwd, 'job.tcl'), 'utf8')).toBe(SOURCE);
  expect(run(['job.tcx', 'world']).stdout).toBe('héllo world\n');
  writeFileSync(join(cwd, 'other.tcl'), bytes);
  expect(run(['-e', 'source other.tcl'])).toEqual(RAN);
});

test('a main script runs in the dialect that it was compiled for', () => {
  const source = 'puts [expr {010 + 1}]';
  expect(compile(['--dialect', 'ticol'], { source }).run().stdout).toBe('11\n');
  expect(compile([], { source }).run(['--dialect', 'ticol', 'job.tcx']).stdout).toBe('9\n');
});

test('the stored sample of version 1 still runs', () => {
  const sample = fileURLToPath(new URL('version-1.tcx', import.meta.url));
  expect(tclvm([sample], { env: withPassword('open sesame') })).toEqual({ ...RAN, stdout: 'version 1 ✓\n' });
});

test('the file is laid out as documented', () => {
  const flags = ['--password', '--lock-host=Example', '--lock-mac=AA-BB-CC-00-11-22'];
  const { bytes } = compile(flags, { env: withPassword('pw') });
  expect([...bytes.subarray(0, 5)]).toEqual([84, 67, 88, 1, 7]);
  const secret = '["tclvm-tcx","pw","example","aa:bb:cc:00:11:22"]';
  const key = scryptSync(secret, bytes.subarray(5, 21), 32, { N: 16384, r: 8, p: 1 });
  const decipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(21, 33));
  decipher.setAAD(bytes.subarray(0, 33)).setAuthTag(bytes.subarray(-16));
  expect(Buffer.concat([decipher.update(bytes.subarray(33, -16)), decipher.final()]).toString()).toBe(SOURCE);
});

test('a wrong or missing password runs nothing', () => {
  const { run } = compile(['--password'], { env: withPassword('right') });
  expect(run(undefined, { env: withPassword('right') })).toEqual(RAN);
  expect(run(undefined, { env: withPassword('wrong') })).toEqual(REFUSED);
  expect(run()).toEqual(REFUSED);
  expect(run(['-e', 'catch {source job.tcx}; puts $errorCode']).stdout).toBe('TCX REFUSED\n');
});

test('a changed or missing byte runs nothing', { timeout: 120_000 }, () => {
  const { cwd, run, bytes } = compile([], { source: 'list' });
  const changed = (at, bits) => bytes.map((byte, index) => (index === at ? byte ^ bits : byte));
  expect(decryptScript(bytes, '')).toBe('list');
  for (const at of [5, 20, 21, 32, 33, 36, 37, 52]) expect(decryptScript(changed(at, 1), '')).toBeUndefined();
  for (const damaged of [changed(4, 1), changed(4, 8), changed(34, 1), bytes.subarray(0, -1), bytes.subarray(0, 4)]) {
    writeFileSync(join(cwd, 'job.tcx'), damaged);
    expect(run()).toEqual(REFUSED);
  }
});

test('a lock admits only its machine', () => {
  const [{ mac }] = Object.values(networkInterfaces()).flat().reverse();
  expect(compile(['--lock-host']).run()).toEqual(RAN);
  expect(compile([`--lock-host=${hostname().toUpperCase()}`, `--lock-mac=${mac}`]).run()).toEqual(RAN);
  expect(compile([`--lock-host=not-${hostname()}`]).run()).toEqual(REFUSED);
  expect(compile(['--lock-mac=ff:ff:ff:ff:ff:fe']).run()).toEqual(REFUSED);
});

test('it cannot be compiled again or listed', () => {
  const { run } = compile();
  expect(run(['--compile', 'job.tcx']).stderr).toBe('"job.tcx" is already a protected script\n');
  for (const flag of ['--disassemble', '--preprocess']) {
    expect(run([flag, 'job.tcx'])).toEqual({ ...REFUSED, stderr: expect.stringContaining('cannot be listed') });
  }
});

test('compiling never overwrites the source, and needs its password', () => {
  const cwd = directoryWith({ 'plain.tcx': SOURCE, 'job.tcl': SOURCE });
  expect(tclvm(['--compile', 'plain.tcx'], { cwd }).stderr).toBe('compiling "plain.tcx" would overwrite it\n');
  expect(tclvm(['--compile', '--password', 'job.tcl'], { cwd }).stderr).toContain('set TCLVM_PASSWORD');
  expect(existsSync(join(cwd, 'job.tcx'))).toBe(false);
});

test('errorInfo and the debugger do not show its commands', () => {
  const source = 'proc f {x} {apply {{} {list SECRET; error oops}}}\ncoroutine c f SECRET';
  const { run } = compile([], { source });
  const input = 'n\nt\nt\nlist\nwhere\nr\nr\n';
  for (const { stderr } of [run(), run(['--debug', 'job.tcx'], { input })]) {
    expect(stderr).toContain('oops\n    while executing\n"<protected>"');
    expect(stderr).not.toContain('SECRET');
  }
});

test('a body of one word is hidden like any other', () => {
  const { stderr } = compile([], { source: 'proc f {} {[error]SECRET}\nf' }).run();
  expect(stderr).toContain('"<protected>"\n    (procedure "f" line 1)');
  expect(stderr).not.toMatch(/SECRET|"error"/);
});

test('a host without the cipher says that it is unsupported', () => {
  const { cwd } = compile();
  const interp = createInterpreter({ files: nodeHost().files });
  interp.call(['catch', `source {${join(cwd, 'job.tcx')}}`]);
  expect(String(interp.eval('set errorCode'))).toBe('TICOL UNSUPPORTED');
});

terminalTest('a password is asked for on the terminal, without echo', async () => {
  const cwd = directoryWith({ 'job.tcl': SOURCE });
  const compiler = new Terminal(['--compile', '--password', 'job.tcl'], { cwd });
  await compiler.until('Password: ');
  await compiler.answer('hunter2\r', 'Repeat it: ');
  compiler.type('hunter2\r');
  expect(await compiler.status).toBe(0);
  const runner = new Terminal(['job.tcx'], { cwd });
  await runner.until('Password for job.tcx: ');
  runner.type('hunter2\r');
  await runner.until('héllo');
  expect(compiler.raw + runner.raw).not.toContain('hunter');
});
