import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';

const RUNNER = fileURLToPath(new URL('run.mjs', import.meta.url));

// This needs the tcltest that comes with tclsh.
test('the runner counts the tests of each file, even of one that ends early', () => {
  const folder = mkdtempSync(join(tmpdir(), 'tclvm-suite-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const preamble = 'package require tcltest; namespace import tcltest::*; test a {} {list 1} 1\n';
  writeFileSync(join(folder, 'mixed.test'), `${preamble}test b {} {list 1} 2; test c {} never {} {}; cleanupTests`);
  writeFileSync(join(folder, 'short.test'), `${preamble}error stop`);
  const { status, stdout } = spawnSync(process.execPath, [RUNNER, folder], { encoding: 'utf8' });
  expect(stdout).toMatch(/^mixed.test +1 +1 +1$/m);
  expect(stdout).toMatch(/^short.test +1 +0 +0 +ended early: stop$/m);
  expect(stdout).toMatch(/^total +2 +1 +1$/m);
  expect(status).toBe(1);
});
