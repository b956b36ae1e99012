import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'vitest';
import { SCRIPTS, parseChecks, runChecks, scriptFiles } from './support/script-file.mjs';
import { CLI } from './support/shell.js';

const TIERS = { 'on the VM': ['--no-jit'], 'on the JIT': ['--jit-threshold', '0'] };

describe.concurrent.for(Object.entries(TIERS))('%s', ([, flags]) => {
  test.for(scriptFiles())('%s', async (name, { expect }) => {
    const checks = parseChecks(readFileSync(join(SCRIPTS, name), 'utf8'));
    const answers = await runChecks([process.execPath, CLI, ...flags], checks);
    checks.forEach(({ line, script, answer }, index) => {
      expect.soft(answers[index], `${name}:${line}\n${script.trim()}\n`).toBe(answer);
    });
  });
});
