/** Turning `[calc ...]` into prefix commands. */
import { parseExpression } from '../../../compiler/expression-parser.js';
import type { Expression, Part } from '../../../compiler/syntax.js';
import { attempt } from '../../../vm/completion.js';
import { INFIX } from '../compiler/operators.js';
import { DialectParser } from '../compiler/parser.js';

/** Brackets nest only so deep, so a longer chain of operators is left as it is. */
const MAX_DEPTH = 100;

const PLAIN = /^[\w$.:()+\-*/%<>=!&|^~ \t]*$/;

function operandText(part: Part): string | undefined {
  if (typeof part === 'string') return /^[\d.]/.test(part) ? part : undefined;
  return part.kind === 'variable' && part.key === undefined ? `$${part.name}` : undefined;
}

function prefixForm(expression: Expression, depth: number): string | undefined {
  const command = (operator: string, operands: Expression[]): string | undefined => {
    const words = operands.map((operand) => prefixForm(operand, depth + 1));
    return words.includes(undefined) ? undefined : `[${operator} ${words.join(' ')}]`;
  };
  if (depth > MAX_DEPTH) return undefined;
  if (expression.kind === 'operand') return depth === 0 ? undefined : operandText(expression.parts[0]);
  if (expression.kind === 'unary') return command(expression.operator, [expression.operand]);
  if (expression.kind !== 'binary' || !INFIX.includes(expression.operator)) return undefined;
  return command(expression.operator, [expression.left, expression.right]);
}

function expand(args: string): string | undefined {
  const text = args.trim().replace(/^\{(.*)\}$/, '$1');
  const expression = PLAIN.test(text) ? attempt(() => parseExpression(new DialectParser(text))) : undefined;
  return expression && prefixForm(expression, 0);
}

/** What `verbatim` matches is passed over. */
export function expandCalc(script: string, verbatim: RegExp): string {
  if (!script.includes('calc')) return script;
  const pattern = new RegExp(String.raw`${verbatim.source}|\[[ \t]*calc[ \t]([^[\]"\\\n]*)\]`, 'g');
  return script.replace(pattern, (whole, args?: string) => (args === undefined ? whole : (expand(args) ?? whole)));
}
