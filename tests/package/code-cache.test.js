import { execFile } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { Script } from 'node:vm';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { finishedRenewals, partsOfRun } from '../support/code-cache.js';

const SCRIPT = 'puts [string toupper ok]';
const RIGHT = { status: 0, stdout: 'OK\n', stderr: '' };
const FAST = { ...RIGHT, uncached: [] };
const SLOW = { ...RIGHT, cached: [] };

let root, dist, shared, own;

beforeEach(() => {
  root = fs.mkdtempSync(join(tmpdir(), 'tclvm-cache-'));
  [dist, shared, own] = ['dist', 'dist/cache', 'home/.cache/tclvm'].map((path) => join(root, path));
  // Other tests add caches for their own flags.
  const filter = (path) => !/cache[\\/]/.test(path.slice(resolve('dist').length)) || /-plain_(?!lock)\w+$/.test(path);
  fs.cpSync(resolve('dist'), dist, { recursive: true, filter });
  fs.symlinkSync(resolve('node_modules'), join(root, 'node_modules'), 'junction');
});
afterEach(() => fs.rmSync(root, { recursive: true, maxRetries: 5 }));

const environment = () => ({ HOME: join(root, 'home'), XDG_CACHE_HOME: undefined });
const cacheOf = (part, folder = shared) =>
  join(
    folder,
    fs.readdirSync(folder).find((name) => name.endsWith(`_${part}`)),
  );
const edit = (path, change) => fs.writeFileSync(path, change(fs.readFileSync(path)));

/** Runs the shell, and lets any renewal that it starts come to an end. */
async function start(options = {}) {
  const result = partsOfRun(dist, SCRIPT, { ...options, env: { ...environment(), ...options.env } });
  for (const folder of [shared, own]) if (isFolder(folder)) await finishedRenewals(folder);
  return result;
}

function isFolder(path) {
  return fs.existsSync(path) && fs.statSync(path).isDirectory();
}

/** Permissions do not stop root, but a file in the folder's place does. */
function makeInstallUnwritable() {
  fs.rmSync(shared, { recursive: true });
  fs.writeFileSync(shared, '');
}

test("the build's caches are used, and nothing is written", async () => {
  const before = fs.readdirSync(root).concat(fs.readdirSync(shared));
  expect(await start()).toMatchObject({ ...FAST, cached: expect.arrayContaining(['core', 'data']) });
  expect(fs.readdirSync(root).concat(fs.readdirSync(shared))).toEqual(before);
});

test('another executable of the same version gets caches of its own, and the first keeps its', async () => {
  const node = join(root, 'node');
  fs.copyFileSync(process.execPath, node);
  fs.utimesSync(node, 1, 1);
  expect(await start({ node })).toMatchObject(SLOW);
  expect(await start({ node })).toMatchObject(FAST);
  expect(await start()).toMatchObject(FAST);
});

test.each([
  ['an argument', { flags: ['--stack-size=900'] }],
  ['NODE_OPTIONS', { env: { NODE_OPTIONS: '--no-warnings --max_old_space_size=300' } }],
])('V8 flags from %s get caches of their own', async (_name, options) => {
  expect(await start(options)).toMatchObject(SLOW);
  expect(await start(options)).toMatchObject(FAST);
});

test('options that are not for V8 need no caches of their own', async () => {
  expect(await start({ flags: ['--no-warnings'] })).toMatchObject(FAST);
});

test("a renewal does not run the user's preloaded code", async () => {
  const [preload, log] = [join(root, 'preload.cjs'), join(root, 'log')];
  fs.writeFileSync(preload, `require('fs').appendFileSync(${JSON.stringify(log)}, 'x')`);
  fs.rmSync(shared, { recursive: true });
  const env = { NODE_OPTIONS: `--require ${preload}` };
  expect(await start({ env })).toMatchObject(SLOW);
  expect(fs.readFileSync(log, 'utf8')).toBe('x');
  expect(await start({ env })).toMatchObject(FAST);
});

test('a change of the source that keeps its length and time is seen', async () => {
  const path = join(dist, 'shell-core.js');
  const { atime, mtime } = fs.statSync(path);
  edit(path, (source) => String(source).replaceAll('"8.6.13"', '"8.6.99"'));
  fs.utimesSync(path, atime, mtime);
  const result = partsOfRun(dist, 'puts $tcl_patchLevel', { env: environment() });
  await finishedRenewals(shared);
  expect(result).toMatchObject({ stdout: '8.6.99\n', uncached: ['core'] });
});

const flipping = (fraction) => (bytes) => {
  bytes[Math.floor((bytes.length - 1) * fraction)] ^= 1;
  return bytes;
};

test.each([
  ['empty', 'core', () => ''],
  ['cut short', 'core', (bytes) => bytes.subarray(0, -2000)],
  ['zeroed', 'core', (bytes) => bytes.fill(0)],
  ['wrong in a bit of the code', 'core', flipping(0.5)],
  ["wrong in a bit of the code's copy", 'core', flipping(0.9)],
  ["another Node's under this one's name", 'core', flipping(1)],
  ['wrong in a bit of a later part', 'data', flipping(0.5)],
])('a cache that is %s is passed over, and replaced', async (_name, part, damage) => {
  edit(cacheOf(part), damage);
  expect(await start()).toMatchObject({ ...RIGHT, uncached: [part] });
  expect(await start()).toMatchObject(FAST);
});

test('concurrent first starts all work, and leave whole caches', async () => {
  const names = fs.readdirSync(shared);
  fs.rmSync(shared, { recursive: true });
  const env = { ...process.env, NODE_OPTIONS: undefined, ...environment() };
  const run = () => promisify(execFile)(process.execPath, [join(dist, 'cli.cjs'), '-e', SCRIPT], { env });
  expect(await Promise.all([run(), run(), run(), run()])).toEqual(Array(4).fill({ stdout: 'OK\n', stderr: '' }));
  await finishedRenewals(shared);
  expect(fs.readdirSync(shared)).toEqual(names);
  expect(await start()).toMatchObject(FAST);
});

test('the lock of a renewal that was killed is taken over', async () => {
  const stamp = new Script('').createCachedData().toString('hex', 0, 16);
  const lock = cacheOf('core').replace(/plain_core$/, `${stamp}_lock`);
  fs.renameSync(cacheOf('core'), lock);
  fs.utimesSync(lock, 1, 1);
  expect(await start()).toMatchObject({ ...RIGHT, uncached: ['core'] });
  expect(await start()).toMatchObject(FAST);
});

test('a renewal removes the oldest caches, and no other file', async () => {
  const names = Array.from({ length: 10 }, (_, at) => `abc-v${at}.0.0_core`);
  for (const [at, name] of ['notes', ...names].entries()) {
    fs.writeFileSync(join(shared, name), '');
    fs.utimesSync(join(shared, name), at, at);
  }
  fs.rmSync(
    fs
      .readdirSync(shared)
      .map((name) => join(shared, name))
      .find((path) => path.endsWith('plain_core')),
  );
  await start();
  expect(fs.readdirSync(shared).filter((name) => !name.includes('plain'))).toEqual([...names.slice(3), 'notes']);
});

describe.skipIf(process.platform === 'win32')('in an install that cannot be written', () => {
  beforeEach(makeInstallUnwritable);

  test('caches go to a private folder, and are used only while nobody else can write them', async () => {
    expect(await start()).toMatchObject(SLOW);
    expect(fs.statSync(own).mode & 0o777).toBe(0o700);
    expect(await start()).toMatchObject(FAST);
    fs.chmodSync(cacheOf('core', own), 0o666);
    expect(await start()).toMatchObject({ ...RIGHT, uncached: ['core'] });
  });

  test('nothing is put in a folder that others can write', async () => {
    fs.mkdirSync(own, { recursive: true });
    fs.chmodSync(own, 0o777);
    expect(await start()).toMatchObject(SLOW);
    expect(fs.readdirSync(own)).toEqual([]);
  });

  test.each([undefined, '/dev/null'])('the shell runs with %s for a home', async (HOME) => {
    expect(await start({ env: { HOME } })).toMatchObject(SLOW);
  });
});

test('parts that load after V8 is tuned keep their caches', async () => {
  const script =
    'for {set turn 0} {$turn < 20000} {incr turn} {if {$turn % 2} {subst $turn}}; puts [clock format 0 -gmt 1 -format %Y]';
  const { cached, uncached, stdout } = partsOfRun(dist, script, { env: environment(), flags: [] });
  expect({ stdout, uncached }).toEqual({ stdout: '1970\n', uncached: [] });
  expect(cached).toContain('calendar');
});
