/** Prefix operators become the tree of the same expression in infix, and so the same instructions. */
import { lowerTree } from '../../../compiler/expressions.js';
import type { Inliner } from '../../../compiler/language.js';
import type { Expression, Word } from '../../../compiler/syntax.js';
import type { Unit } from '../../../compiler/unit.js';

/** The operators that `calc` is expanded into. */
export const INFIX = ['+', '-', '*', '/', '%', '**', '<<', '>>', '&', '|', '^', '<', '<=', '>', '>=', '==', '!='];
const UNARY = ['+', '-', '~', '!'];
/** Those that take more than two operands from left to right. */
const ASSOCIATIVE = ['+', '-', '*', '/', '&', '|', '^'];

/** The name that a command has in the library, if it is built in and written out. */
export function builtinName(unit: Unit, { text }: Word): string | undefined {
  const definition = text === undefined ? undefined : unit.lookUp(text)?.definition;
  return definition && unit.interp.library.nameOf(definition);
}

function runsNothing({ parts }: Word): boolean {
  return parts.every((part) => typeof part === 'string' || (part.kind === 'variable' && part.key === undefined));
}

/** A command substitutes all its words before it can fail, so no later operand may have an effect. */
function hasInfixForm(operator: string, args: readonly Word[]): boolean {
  if (args.length === 1) return UNARY.includes(operator);
  if (args.length === 2) return INFIX.includes(operator) || operator === 'eq' || operator === 'ne';
  return args.length > 2 && ASSOCIATIVE.includes(operator) && args.slice(2).every(runsNothing);
}

function operandOf(unit: Unit, { parts }: Word): Expression {
  const [part] = parts;
  const isScript = parts.length === 1 && typeof part !== 'string' && part.kind === 'script';
  if (!isScript || part.commands.length !== 1) return { kind: 'operand', parts };
  const { words } = part.commands[0];
  const operator = words.some((word) => word.expands) ? undefined : builtinName(unit, words[0]);
  if (operator === undefined || !hasInfixForm(operator, words.slice(1))) return { kind: 'operand', parts };
  unit.assume(words[0].text as string);
  return treeOf(unit, operator, words.slice(1));
}

function treeOf(unit: Unit, operator: string, args: readonly Word[]): Expression {
  const operands = args.map((word) => operandOf(unit, word));
  if (operands.length === 1) return { kind: 'unary', operator, operand: operands[0] };
  return operands.reduce((left, right) => ({ kind: 'binary', operator, left, right }));
}

export function operatorInliners(): Record<string, Inliner> {
  const inlinerOf =
    (operator: string): Inliner =>
    (unit, args, destination) =>
      hasInfixForm(operator, args) ? lowerTree(unit, treeOf(unit, operator, args), destination) : undefined;
  return Object.fromEntries([...INFIX, '~', '!', 'eq', 'ne'].map((operator) => [operator, inlinerOf(operator)]));
}
