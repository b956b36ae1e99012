import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';

export function compilePattern(
  pattern: string,
  { nocase = false },
): { test(interp: Interpreter, text: string): boolean } {
  throw tclError(`regular expressions are not available: ${nocase ? '(?i)' : ''}${pattern}`);
}
