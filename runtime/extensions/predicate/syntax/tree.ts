/** The syntax tree of a predicate. Nodes never change, so trees may share them. */

export type Predicate =
  | { readonly kind: 'constant'; readonly value: boolean }
  /** It has two operands or more. */
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Predicate[] }
  | { readonly kind: 'not'; readonly operand: Predicate }
  | Comparison;

export interface Comparison {
  readonly kind: 'comparison';
  readonly qualifier?: Qualifier;
  readonly left: Expression;
  readonly operator: Operator;
  readonly options: Options;
  readonly right: Expression;
}

type Qualifier = 'ANY' | 'ALL' | 'NONE';
type Ordering = '<' | '<=' | '>' | '>=';
type TextOperator = 'BEGINSWITH' | 'ENDSWITH' | 'LIKE' | 'MATCHES' | 'UTI-EQUALS' | 'UTI-CONFORMS-TO';
export type Operator = '==' | '!=' | Ordering | 'BETWEEN' | 'IN' | 'CONTAINS' | TextOperator;
/** `c` ignores case, and `d` diacritics. */
export type Options = '' | 'c' | 'd' | 'cd';

export type Expression =
  /** A parsed number is never negative: its sign is a negation. */
  | { readonly kind: 'literal'; readonly value: null | boolean | number | string }
  | NamedStep
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'assignment'; readonly name: string; readonly value: Expression }
  | { readonly kind: 'list'; readonly elements: readonly Expression[] }
  | { readonly kind: 'negation'; readonly operand: Expression }
  | Arithmetic
  | Path
  | { readonly kind: 'call'; readonly name: FunctionName; readonly args: readonly Expression[] }
  | { readonly kind: 'cast'; readonly operand: Expression; readonly type: CastType }
  | Subquery;

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '**';

export interface Arithmetic {
  readonly kind: 'arithmetic';
  readonly left: Expression;
  readonly operator: ArithmeticOperator;
  readonly right: Expression;
}

/** Its base is not a path itself. */
interface Path {
  readonly kind: 'path';
  readonly base: Expression;
  readonly steps: readonly Step[];
}

export interface Subquery {
  readonly kind: 'subquery';
  readonly collection: Expression;
  readonly variable: string;
  readonly predicate: Predicate;
}

/** Follows a dot. As an expression, it is a step from `SELF`. */
export type NamedStep =
  | { readonly kind: 'self' }
  | { readonly kind: 'key'; readonly name: string }
  | { readonly kind: 'aggregate'; readonly name: AggregateName };

export type Step =
  | NamedStep
  | { readonly kind: 'index'; readonly index: Expression }
  | { readonly kind: 'position'; readonly name: 'FIRST' | 'LAST' | 'SIZE' };

export const AGGREGATE_NAMES = [
  'count',
  'sum',
  'avg',
  'min',
  'max',
  'unionOfObjects',
  'distinctUnionOfObjects',
  'unionOfArrays',
  'distinctUnionOfArrays',
] as const;
export type AggregateName = (typeof AGGREGATE_NAMES)[number];

/** How many arguments each function takes. */
export const ARITIES = {
  count: 1,
  sum: 1,
  average: 1,
  min: 1,
  max: 1,
  median: 1,
  mode: 1,
  stddev: 1,
  sqrt: 1,
  exp: 1,
  ln: 1,
  log: 1,
  floor: 1,
  ceiling: 1,
  trunc: 1,
  abs: 1,
  random: 0,
  randomn: 1,
  now: 0,
  uppercase: 1,
  lowercase: 1,
} as const;
export type FunctionName = keyof typeof ARITIES;

export const CAST_TYPES = ['NSDate', 'NSNumber', 'NSString'] as const;
export type CastType = (typeof CAST_TYPES)[number];
