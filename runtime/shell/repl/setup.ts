/** What standard Tcl has at the prompt only. */
import type { Interpreter } from '../../../vm/interpreter.js';
import { setVariable } from '../../../vm/variables/named.js';

export function prepareForPrompt(interp: Interpreter): void {
  setVariable(interp, 'tcl_rcFileName', '~/.tclshrc');
}
