import type { Bytecode } from '../vm/bytecode.js';
import { CallSite } from '../vm/call-site.js';
import { Completion, abbreviate } from '../vm/completion.js';
import { INSTRUCTIONS, NONE, type Op, forEachOperand } from '../vm/instructions.js';
import { CatchSite, type Target } from '../vm/sites.js';
import { Double } from '../vm/values/double.js';
import { type Value, toText } from '../vm/values/value.js';
import { NameSite } from '../vm/variables/name.js';

export interface ListedInstruction {
  readonly pc: number;
  /** The line of its command in the outermost text; undefined for an instruction outside any command. */
  readonly line: number | undefined;
  readonly text: string;
}

export function listInstructions(code: Bytecode): ListedInstruction[] {
  const listed: ListedInstruction[] = [];
  const { instructions } = code;
  // Of two that end together, the outer is shown.
  const handlers = new Map(
    code.sites.toReversed().flatMap((site) => (site instanceof CatchSite ? [[site.end, site]] : [])),
  );
  for (let pc = 0; pc < code.length; pc = code.after(pc)) {
    const operands: string[] = [];
    forEachOperand(instructions, pc, (letter, at) => {
      const shown = showOperand(code, letter, instructions[at]);
      if (shown === undefined) return;
      if (letter === 'k') operands[operands.length - 1] += `(${shown})`;
      else operands.push(shown);
    });
    const site = code.commandAt(pc);
    const handler = handlers.get(pc);
    const note = handler === undefined ? '' : `  ; catches from @${handler.start}`;
    const text = `${INSTRUCTIONS[instructions[pc] as Op].name.padEnd(9)}${operands.join(', ')}${note}`;
    listed.push({ pc, line: site?.source.writtenLineAt(site.from), text });
  }
  return listed;
}

function showOperand(code: Bytecode, letter: string, operand: number): string | undefined {
  if (letter === 'i') return `#${operand}`;
  if (letter === 'j') return `@${operand}`;
  if (letter === 'f' || operand === NONE) return undefined;
  if (operand >= 0) return operand < code.names.length ? `$${code.names[operand]}` : `t${operand - code.names.length}`;
  const constant = code.constants[~operand];
  if (constant instanceof CallSite || constant instanceof NameSite) return undefined;
  if (constant instanceof Completion) return showValue(constant.value);
  if (constant instanceof Map) {
    return [...(constant as Map<string, Target>)].map(([key, { pc }]) => `${showValue(key)} @${pc}`).join(', ');
  }
  return letter === 'c' ? `<${(constant as { name: string }).name}>` : showValue(constant as Value);
}

function showValue(value: Value): string {
  const isNumber = typeof value === 'number' || typeof value === 'bigint' || value instanceof Double;
  return isNumber ? toText(value) : JSON.stringify(abbreviate(toText(value), 40));
}

/** The instructions, under the lines of source that they come from. */
export function disassemble(code: Bytecode): string {
  const { root } = code.source;
  const lines: string[] = [];
  let shown: number | undefined;
  for (const { pc, line, text } of listInstructions(code)) {
    if (line !== undefined && line !== shown)
      lines.push(`${String(line).padStart(5)} | ${root.textOfLine(line).trim()}`);
    shown = line ?? shown;
    lines.push(`${String(pc).padStart(12)}  ${text}`);
  }
  return lines.join('\n');
}
