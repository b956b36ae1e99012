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

/** Whether a node can match only where the search starts. */
export function isAboutStart(node: Node): boolean {
  return node.kind === 'constraint' && (node.constraint === 'textStart' || node.constraint === 'firstLineStart');
}

export function sequence(items: readonly Node[]): Node {
  return { kind: 'sequence', items };
}

export function childrenOf(node: Node): readonly Node[] {
  return 'items' in node ? node.items : 'body' in node ? [node.body] : [];
}

/** What a node matches one after another, whatever the grouping. */
export function atomsOf(node: Node, atoms: Node[] = []): Node[] {
  if (node.kind === 'group') atomsOf(node.body, atoms);
  else if (node.kind !== 'sequence') atoms.push(node);
  else for (let at = 0; at < node.items.length; at++) atomsOf(node.items[at], atoms);
  return atoms;
}

/** The longest text, up to `limit` characters, that is written out in a node and so is in each of its matches. */
export function requiredText(node: Node, limit: number): string {
  let longest = '';
  let run = '';
  for (const atom of atomsOf(node)) {
    const code = atom.kind === 'character' ? atom.set.single : undefined;
    run = code === undefined ? '' : run + String.fromCharCode(code);
    if (run.length > longest.length) longest = run;
    if (longest.length === limit) break;
  }
  return longest;
}

/** Whether a node, or any within it, passes a test. */
export function contains(node: Node, test: (node: Node) => boolean): boolean {
  if (test(node)) return true;
  const children = childrenOf(node);
  for (let at = 0; at < children.length; at++) if (contains(children[at], test)) return true;
  return false;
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
    case 'sequence': {
      const sum: [number, number] = [0, 0];
      for (let at = 0; at < node.items.length; at++) {
        const range = lengthRange(node.items[at]);
        sum[0] += range[0];
        sum[1] += range[1];
      }
      return sum;
    }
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
