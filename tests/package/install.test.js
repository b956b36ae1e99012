import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { buildSync } from 'esbuild';
import { finishedRenewals, partsOfRun } from '../support/code-cache.js';

const INSTALL_TIME = 600_000;
const GENERATED = ['.git', 'node_modules', 'dist', 'build'];

/** Executables of other releases of Node, which .ci/run installs. */
const OTHER_NODES = process.env.TCLVM_OTHER_NODES?.split(delimiter) ?? [];
const USES_PARTS = 'puts [regexp -inline {\\d+} [clock format [exec echo 0] -gmt 1 -format y%Y]]';

const scratch = mkdtempSync(join(tmpdir(), 'tclvm-install-'));
afterAll(() => rmSync(scratch, { recursive: true }));

function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, encoding: 'utf8', timeout: INSTALL_TIME });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${error ?? ''}${stdout}${stderr}`);
  return stdout;
}

/** Packing builds, so it is done in a copy: other tests are running the checkout's own build. */
function copyOfSource(name) {
  const copy = join(scratch, name);
  for (const entry of readdirSync('.').filter((entry) => !GENERATED.includes(entry))) {
    cpSync(entry, join(copy, entry), { recursive: true });
  }
  return copy;
}

function tarball() {
  const copy = copyOfSource('packed');
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'), 'junction');
  return join(copy, run(copy, 'npm', 'pack', '--silent').trim().split('\n').at(-1));
}

function gitUrl() {
  const copy = copyOfSource('repository');
  const git = (...args) => run(copy, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args);
  git('init', '--quiet');
  git('add', '--all');
  git('commit', '--quiet', '--no-gpg-sign', '--message', 'Add everything');
  return `git+${pathToFileURL(copy)}`;
}

describe.each([
  ['a tarball', tarball],
  ['a git URL', gitUrl],
])('installed from %s', (_name, makeSource) => {
  const project = join(scratch, `user-of-${makeSource.name}`);
  const node = (type, code) => run(project, process.execPath, `--input-type=${type}`, '--eval', code);

  beforeAll(() => {
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "private": true }');
    run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', makeSource());
  }, INSTALL_TIME);

  test('the bin runs', () => {
    expect(run(project, join(project, 'node_modules/.bin/tclvm'), '-e', 'puts [expr {6 * 7}]')).toBe('42\n');
  });

  test.each(OTHER_NODES)('it runs on %s, which then has caches of its own', async (other) => {
    const dist = join(project, 'node_modules/tclvm/dist');
    const start = () => partsOfRun(dist, USES_PARTS, { node: other });
    expect(start()).toMatchObject({ status: 0, stdout: '1970\n', cached: [] });
    await finishedRenewals(join(dist, 'cache'));
    expect(start()).toMatchObject({ status: 0, stdout: '1970\n', uncached: [] });
    const code = `new (require('tclvm').Interp)({ host: require('tclvm/node').nodeHost() }).eval(process.argv[1])`;
    expect(run(project, other, '--eval', code, USES_PARTS)).toBe('1970\n');
  });

  test.each([process.execPath, ...OTHER_NODES])('pipes work on %s, even where deprecations are errors', (program) => {
    const script = 'set pipe [open |cat r+]; puts $pipe echo; flush $pipe; puts [gets $pipe]';
    const env = { ...process.env, NODE_OPTIONS: '--pending-deprecation --throw-deprecation' };
    const cli = join(project, 'node_modules/tclvm/dist/cli.cjs');
    expect(execFileSync(program, [cli, '-e', script], { env, encoding: 'utf8' })).toBe('echo\n');
  });

  test('it can be bundled into an application, with the parts that load late', () => {
    const contents = `
      import { Interp } from 'tclvm';
      import { nodeHost } from 'tclvm/node';
      new Interp({ host: nodeHost() }).eval(process.argv[2]);`;
    const outfile = join(scratch, `${makeSource.name}.cjs`);
    buildSync({
      stdin: { contents, resolveDir: project },
      bundle: true,
      platform: 'node',
      external: ['koffi'],
      outfile,
    });
    expect(run(scratch, process.execPath, outfile, USES_PARTS)).toBe('1970\n');
  });

  test('import and require give one copy of the core, which takes the host of either', () => {
    const code = `
      import { createRequire } from 'node:module';
      import { Interp } from 'tclvm';
      import { nodeHost } from 'tclvm/node';
      const require = createRequire(process.cwd() + '/');
      console.log(Interp === require('tclvm').Interp, nodeHost === require('tclvm/node').nodeHost);
      new Interp({ host: nodeHost() }).eval('puts [exec [info nameofexecutable] << {puts [file exists package.json]}]');`;
    expect(node('module', code)).toBe('true true\n1\n');
  });

  test('require works alone', () => {
    expect(node('commonjs', "console.log(new (require('tclvm').Interp)().eval('expr {6 * 7}'))")).toBe('42\n');
  });

  test('no internals can be imported', () => {
    expect(() => node('commonjs', "require('tclvm/dist/core.cjs')")).toThrow('ERR_PACKAGE_PATH_NOT_EXPORTED');
    expect(existsSync(join(project, 'node_modules/tclvm/runtime'))).toBe(false);
  });

  test('a consumer type-checks', () => {
    const files = ['consumer.mts', 'consumer.cts'];
    for (const file of files) cpSync('tests/package/consumer.ts', join(project, file));
    const flags = ['--noEmit', '--strict', '--module', 'node16', '--target', 'es2022'];
    expect(run(project, process.execPath, resolve('node_modules/typescript/bin/tsc'), ...flags, ...files)).toBe('');
  });
});
