/** A predicate as the rows of a PredicateEditor, and back. */
import type { Comparison, Expression, Operator, Predicate } from '../predicate/index.js';
import { ALWAYS, type KeyType } from './model.js';

export type Keys = ReadonlyMap<string, KeyType>;
export type Row = GroupRow | ComparisonRow | FixedRow;

export interface GroupRow {
  readonly kind: 'group';
  match: 'All' | 'Any' | 'None';
  readonly rows: Row[];
}

export interface ComparisonRow {
  readonly kind: 'comparison';
  key: string;
  operator: Operator;
  /** Whether it ignores case and diacritics. */
  folds: boolean;
  /** A date is in seconds since 2001. NaN stands for a field that is not filled in. */
  value: string | number;
}

/** A part that fits no other row. */
interface FixedRow {
  readonly kind: 'fixed';
  readonly predicate: Predicate;
}

/** A date field holds the years 1 to 9999. These leave room for any time zone. */
const DATE_RANGE = [-63113e6, 252423e6];

export function operatorsOf(type: KeyType | undefined): Operator[] {
  return type === 'string'
    ? ['==', '!=', 'CONTAINS', 'BEGINSWITH', 'ENDSWITH', 'LIKE', 'MATCHES']
    : ['==', '!=', '<', '<=', '>', '>='];
}

export function newComparison(key: string, keys: Keys): ComparisonRow {
  return { kind: 'comparison', key, operator: '==', folds: false, value: keys.get(key) === 'string' ? '' : NaN };
}

function literalOf(node: Expression): unknown {
  if (node.kind === 'literal') return node.value;
  const magnitude = node.kind === 'negation' && node.operand.kind === 'literal' && node.operand.value;
  return typeof magnitude === 'number' ? -magnitude : undefined;
}

/** Reads `key` and `SELF["key"]`. */
function keyOf(node: Expression): unknown {
  if (node.kind === 'key') return node.name;
  const step = node.kind === 'path' && node.base.kind === 'self' && node.steps.length === 1 && node.steps[0];
  return step && step.kind === 'index' ? literalOf(step.index) : undefined;
}

/** Undefined unless the field of that type can show it. */
function valueOf(node: Expression, type: KeyType): string | number | undefined {
  const isDate = node.kind === 'cast' && node.type === 'NSDate';
  const value = literalOf(isDate ? node.operand : node);
  if (isDate !== (type === 'date')) return undefined;
  if (type === 'string') return typeof value === 'string' && !/[\n\r]/.test(value) ? value : undefined;
  return typeof value === 'number' && (!isDate || (value > DATE_RANGE[0] && value < DATE_RANGE[1])) ? value : undefined;
}

function toComparisonRow({ qualifier, left, operator, options, right }: Comparison, keys: Keys): Row | undefined {
  const key = keyOf(left) as string;
  const type = keys.get(key);
  const folds = type === 'string' && options === 'cd';
  const value = type && valueOf(right, type);
  if (value === undefined || qualifier || (options && !folds) || !operatorsOf(type).includes(operator)) return;
  return { kind: 'comparison', key, operator, folds, value };
}

function toRow(predicate: Predicate, keys: Keys): Row {
  const group = (match: GroupRow['match'], parts: readonly Predicate[]): Row => ({
    kind: 'group',
    match,
    rows: parts.map((part) => toRow(part, keys)),
  });
  switch (predicate.kind) {
    case 'and':
    case 'or':
      return group(predicate.kind === 'and' ? 'All' : 'Any', predicate.operands);
    case 'not':
      return group('None', predicate.operand.kind === 'or' ? predicate.operand.operands : [predicate.operand]);
    default:
      return (predicate.kind === 'comparison' && toComparisonRow(predicate, keys)) || { kind: 'fixed', predicate };
  }
}

export function toRows(predicate: Predicate, keys: Keys): GroupRow {
  const row = toRow(predicate, keys);
  if (row.kind === 'group') return row;
  return { kind: 'group', match: 'All', rows: predicate.kind === 'constant' && predicate.value ? [] : [row] };
}

function toLiteral(value: string | number): Expression {
  return typeof value === 'number' && value < 0
    ? { kind: 'negation', operand: toLiteral(-value) }
    : { kind: 'literal', value };
}

function fromComparisonRow({ key, operator, folds, value }: ComparisonRow, keys: Keys): Predicate {
  const literal = toLiteral(value);
  return {
    kind: 'comparison',
    // The empty key has no other spelling.
    left: key
      ? { kind: 'key', name: key }
      : { kind: 'path', base: { kind: 'self' }, steps: [{ kind: 'index', index: toLiteral(key) }] },
    operator,
    options: folds ? 'cd' : '',
    right: keys.get(key) === 'date' ? { kind: 'cast', operand: literal, type: 'NSDate' } : literal,
  };
}

/** Undefined for an empty group and an unfinished comparison. */
function fromRow(row: Row, keys: Keys): Predicate | undefined {
  if (row.kind === 'fixed') return row.predicate;
  if (row.kind === 'comparison') return Number.isNaN(row.value) ? undefined : fromComparisonRow(row, keys);
  const operands = row.rows.flatMap((inner) => fromRow(inner, keys) ?? []);
  const joined: Predicate | undefined =
    operands.length > 1 ? { kind: row.match === 'All' ? 'and' : 'or', operands } : operands[0];
  return joined && row.match === 'None' ? { kind: 'not', operand: joined } : joined;
}

export function fromRows(group: GroupRow, keys: Keys): Predicate {
  return fromRow(group, keys) ?? ALWAYS;
}
