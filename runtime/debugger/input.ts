import type { Interpreter } from '../../vm/interpreter.js';
import { readStandardLine } from '../channels/standard-input.js';
import { standardChannelOf, writeStandard } from '../channels/table.js';
import { hostOf } from '../host.js';

/** A key, or a longer command; undefined at the end of input. On a terminal a colon starts a longer command. */
export function readAnswer(interp: Interpreter, prompt: string): string | undefined {
  const terminal = standardChannelOf(interp, 'stdin')?.device.isTerminal ? hostOf(interp).terminal : undefined;
  if (terminal !== undefined) return terminal.readKeyOrLine(prompt, ':')?.trim();
  writeStandard(interp, 'stderr', prompt);
  const line = readStandardLine(interp);
  writeStandard(interp, 'stderr', '\n');
  return line?.trim();
}
