/** The canonical text of a syntax tree. Parsing it gives a tree that behaves and formats the same. */
import type { Comparison, Expression, Predicate, Step } from './tree.js';
import { isNameCharacter, isReserved } from './words.js';

export function format(predicate: Predicate): string {
  switch (predicate.kind) {
    case 'constant':
      return predicate.value ? 'TRUEPREDICATE' : 'FALSEPREDICATE';
    case 'comparison':
      return formatComparison(predicate);
    case 'not':
      return `NOT ${formatClause(predicate.operand)}`;
    default:
      return predicate.operands
        .map((operand) => (operand.kind === predicate.kind ? format(operand) : formatClause(operand)))
        .join(` ${predicate.kind.toUpperCase()} `);
  }
}

function formatClause(clause: Predicate): string {
  return clause.kind === 'constant' || clause.kind === 'comparison' ? format(clause) : `(${format(clause)})`;
}

function formatComparison({ qualifier, left, operator, options, right }: Comparison): string {
  const text = `${formatExpression(left)} ${operator}${options && `[${options}]`} ${formatExpression(right)}`;
  return qualifier === undefined ? text : `${qualifier} ${text}`;
}

function formatExpression(node: Expression): string {
  switch (node.kind) {
    case 'literal':
      return formatLiteral(node.value);
    case 'self':
      return 'SELF';
    case 'key':
      return isReserved(node.name) ? `#${node.name}` : formatName(node.name);
    case 'aggregate':
      return `@${node.name}`;
    case 'variable':
      return `$${formatName(node.name)}`;
    case 'assignment':
      return `($${formatName(node.name)} := ${formatExpression(node.value)})`;
    case 'list':
      return `{${node.elements.map(formatExpression).join(', ')}}`;
    case 'negation':
      return `-${formatTight(node.operand)}`;
    case 'arithmetic':
      return `${formatOperand(node.left)} ${node.operator} ${formatOperand(node.right)}`;
    case 'path':
      return formatTight(node.base) + node.steps.map(formatStep).join('');
    case 'call':
      return `${node.name}(${node.args.map(formatExpression).join(', ')})`;
    case 'cast':
      return `CAST(${formatExpression(node.operand)}, "${node.type}")`;
    case 'subquery':
      return `SUBQUERY(${formatExpression(node.collection)}, $${formatName(node.variable)}, ${format(node.predicate)})`;
  }
}

function formatOperand(node: Expression): string {
  return node.kind === 'arithmetic' ? `(${formatExpression(node)})` : formatExpression(node);
}

/** What follows a unary minus, or comes before a step. */
function formatTight(node: Expression): string {
  return node.kind === 'negation' ? `(${formatExpression(node)})` : formatOperand(node);
}

function formatStep(step: Step): string {
  if (step.kind === 'index') return `[${formatExpression(step.index)}]`;
  return step.kind === 'position' ? `[${step.name}]` : `.${formatExpression(step)}`;
}

function formatLiteral(value: null | boolean | number | string): string {
  if (typeof value === 'string') return `"${value.replace(/[\\"\n\t\r]/g, escapeInString)}"`;
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  return value === null ? 'nil' : String(value);
}

/** JSON has the same escapes for these characters. */
function escapeInString(character: string): string {
  return JSON.stringify(character).slice(1, -1);
}

function formatName(name: string): string {
  return Array.from(name, (character, at) =>
    isNameCharacter(character, at === 0) ? character : character.replace(/[^]/g, codeEscape),
  ).join('');
}

function codeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}
