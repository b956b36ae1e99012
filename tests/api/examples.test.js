import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const page = readFileSync('docs/embedding.md', 'utf8');

/** Each example, under its section's heading. */
const examples = Array.from(page.matchAll(/^```js\n([^]*?)^```/gm), ({ index, 1: code }) => [
  page
    .slice(0, index)
    .match(/(?<=^#+ ).*/gm)
    .at(-1),
  code,
]);

test.each(examples)('the example under %s gives what it says', (_heading, code) => {
  const checked = code.replace(/^(.*); \/\/ => (.*)$/gm, 'assert.deepStrictEqual($1, $2);');
  expect(checked).not.toBe(code);
  expect(checked).not.toContain('// =>');
  const input = `import assert from 'node:assert';\n${checked}`;
  const { status, stderr } = spawnSync(process.execPath, ['--input-type=module'], {
    input,
    encoding: 'utf8',
    timeout: 60_000,
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});
