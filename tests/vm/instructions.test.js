import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { INSTRUCTIONS } from '../../vm/instructions.js';

const INTRODUCTION = `# Bytecode

\`tclvm --disassemble FILE\` shows the instructions of each body under its source lines. There \`$x\` is a variable's
register, \`t0\` a temporary, \`@8\` a jump target, \`#1\` an immediate and \`<name>\` a function. Bytecode is never stored, and
may change in any release.

| Operand | Meaning |
|---|---|
| \`d\` | The register for the result |
| \`v\`, \`p\` | A value that may escape; one that is only looked at. The effects call them \`a\` and \`b\` |
| \`n\`, \`k\` | A variable; the key of its element, if any |
| \`t\` | A temporary that is changed |
| \`j\`, \`i\`, \`c\` | A jump target; an immediate; a function, table or call site |
| \`f\` | The types that the VM has met here, for the JIT |
| \`*\` | Any number of values |

This page is drawn from \`vm/instructions.ts\`, by \`npx vitest run tests/vm/instructions --update\`.

| Name | Operands | Effect |
|---|---|---|
`;

test('the manual lists the instruction set', async () => {
  const table = readFileSync('vm/instructions.ts', 'utf8');
  const rows = Object.values(INSTRUCTIONS).map(({ name, operands }) => {
    const [, effect] = new RegExp(`row\\('${name}',.*?// (.*)`).exec(table);
    return `| \`${name}\` | ${operands && `\`${operands}\``} | ${effect.replace(/[|*<]/g, '\\$&')} |\n`;
  });
  await expect(INTRODUCTION + rows.join('')).toMatchFileSnapshot('../../docs/bytecode.md');
});
