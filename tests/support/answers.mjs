// usage: answers.mjs [--record] [FILE...]
// Checks that the answers in the test scripts are those of tclsh 8.6, or with --record writes them in.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { SCRIPTS, parseChecks, runChecks, scriptFiles } from './script-file.mjs';

const { values, positionals } = parseArgs({ allowPositionals: true, options: { record: { type: 'boolean' } } });
const files = positionals.length > 0 ? positionals : scriptFiles().map((name) => join(SCRIPTS, name));
let total = 0;
let wrong = 0;
for (const file of files) {
  const checks = parseChecks(readFileSync(file, 'utf8'));
  const answers = await runChecks(['tclsh'], checks);
  total += checks.length;
  if (values.record && !answers.some((answer) => answer.startsWith('ended early'))) {
    writeFileSync(file, checks.map(({ script }, index) => `${script}\n${answers[index]}\n`).join(''));
    continue;
  }
  checks.forEach(({ line, answer }, index) => {
    if (answer === answers[index]) return;
    wrong++;
    console.error(`${file}:${line}: tclsh says\n${answers[index]}`);
  });
}
console.log(`${total - wrong} of ${total} answers are tclsh's`);
process.exitCode = wrong === 0 ? 0 : 1;
