// The plain browser build has its members renamed, and the full one has not.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as full from '../../dist/browser-full.js';
import * as plain from '../../dist/browser.js';
import { SCRIPTS, parseChecks, scriptFiles } from '../support/script-file.mjs';

function answers({ Interp, MemoryFileSystem }, checks) {
  const tcl = new Interp({ files: new MemoryFileSystem(), jitThreshold: 2 });
  return checks.map(({ script }) => tcl.call('catch', script, '::answer') + tcl.get('answer'));
}

test.each(scriptFiles().filter((name) => !/^(processes|sockets)/.test(name)))('%s is the same in both', (name) => {
  const checks = parseChecks(readFileSync(join(SCRIPTS, name), 'utf8'));
  expect(answers(plain, checks)).toEqual(answers(full, checks));
});
