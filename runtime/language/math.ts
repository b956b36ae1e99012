import type { Library } from '../../vm/commands/library.js';
import { MATH_FUNCTIONS } from './math-functions.js';
import { MATH_OPERATORS } from './math-operators.js';

export function addMathCommands(library: Library): void {
  library.add(MATH_FUNCTIONS, '::tcl::mathfunc', { exported: true });
  library.add(MATH_OPERATORS, '::tcl::mathop', { exported: true });
}
