/** The parsed form of a pattern. */
import type { CharacterSet } from './character-set.js';

export const enum Flag {
  Nocase = 1,
  Expanded = 2,
  /** `.` and `[^...]` do not match a newline. */
  LineStop = 4,
  /** `^` and `$` match next to a newline. */
  LineAnchor = 8,
  Line = LineStop | LineAnchor,
}

/** Which of several possible matches is wanted. Undefined where there is no choice, or the operand decides. */
export type Preference = 'longest' | 'shortest' | undefined;

export type Constraint =
  | 'textStart'
  | 'textEnd'
  /** `^` where newlines are ordinary: the start of the text, unless a search has resumed in the middle of a line. */
  | 'firstLineStart'
  | 'lineStart'
  | 'lineEnd'
  | 'wordStart'
  | 'wordEnd'
  | 'wordEdge'
  | 'notWordEdge';

export interface Repeat {
  readonly kind: 'repeat';
  readonly body: Node;
  readonly min: number;
  readonly max: number;
  readonly preference: Preference;
}

export interface Group {
  readonly kind: 'group';
  readonly body: Node;
  readonly number: number;
}

export interface Lookahead {
  readonly kind: 'lookahead';
  readonly body: Node;
  readonly negated: boolean;
}

export type Node =
  | { readonly kind: 'character'; readonly set: CharacterSet }
  | { readonly kind: 'constraint'; readonly constraint: Constraint }
  | { readonly kind: 'sequence'; readonly items: readonly Node[] }
  | { readonly kind: 'choice'; readonly items: readonly Node[] }
  | { readonly kind: 'backReference'; readonly group: Group }
  | Repeat
  | Group
  | Lookahead;

/** What `regexp -about` reports, in its order, without the prefix `REG_U`. */
export const TRAITS = [
  'BACKREF',
  'LOOKAHEAD',
  'BOUNDS',
  'BRACES',
  'BSALNUM',
  'PBOTCH',
  'BBS',
  'NONPOSIX',
  'UNSPEC',
  'UNPORT',
  'LOCALE',
  'EMPTYMATCH',
  'IMPOSSIBLE',
  'SHORTEST',
] as const;

export type Trait = (typeof TRAITS)[number];

export interface Syntax {
  readonly root: Node;
  readonly groupCount: number;
  /** How many nodes it has once its bounds and back-references are written out. */
  readonly size: number;
  readonly nocase: boolean;
  readonly traits: ReadonlySet<Trait>;
}

export function isAboutWords(constraint: Constraint): boolean {
  return constraint.startsWith('word') || constraint === 'notWordEdge';
}

export function sequence(items: readonly Node[]): Node {
  return { kind: 'sequence', items };
}

export function childrenOf(node: Node): readonly Node[] {
  return 'items' in node ? node.items : 'body' in node ? [node.body] : [];
}

/** What a node matches one after another, whatever the grouping. */
export function atomsOf(node: Node): Node[] {
  return node.kind === 'sequence' || node.kind === 'group' ? childrenOf(node).flatMap(atomsOf) : [node];
}

/** Whether a node, or any within it, passes a test. */
export function contains(node: Node, test: (node: Node) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => contains(child, test));
}

/** The least and greatest length that a node may match. */
export function lengthRange(node: Node): [min: number, max: number] {
  switch (node.kind) {
    case 'character':
      return [1, 1];
    case 'constraint':
    case 'lookahead':
      return [0, 0];
    case 'group':
      return lengthRange(node.body);
    case 'backReference':
      return lengthRange(node.group);
    case 'sequence':
      return node.items.map(lengthRange).reduce((sum, [min, max]) => [sum[0] + min, sum[1] + max], [0, 0]);
    case 'choice':
      return node.items.map(lengthRange).reduce((all, [min, max]) => [Math.min(all[0], min), Math.max(all[1], max)]);
    case 'repeat': {
      const [min, max] = lengthRange(node.body);
      return [min * node.min, max === 0 || node.max === 0 ? 0 : max * node.max];
    }
  }
}

/** The length of every match of a node, if they all have the same. */
export function fixedLength(node: Node): number | undefined {
  const [min, max] = lengthRange(node);
  return min === max ? min : undefined;
}
