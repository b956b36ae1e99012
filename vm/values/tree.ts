/**
 * A long sequence as a balanced tree whose leaves hold stretches of it. Nodes never change, so an edit makes only the
 * path to one leaf, and the versions before and after share the rest. Long strings and lists are both edited so.
 */

export interface Leaf<Self> {
  readonly length: number;
  readonly height: 0;
  /** How long a stretch is copied, rather than cut in two, to edit it. */
  readonly room: number;
  /** A view of a part. */
  cut(from: number, to: number): Self;
  /** A copy, with `added` in place of a part. */
  edited(from: number, to: number, added: Self): Self;
}

/** Neither side is empty, and their heights differ by at most one. */
export class Branch<L extends Leaf<L>> {
  readonly length: number;
  readonly height: number;

  constructor(
    readonly left: Tree<L>,
    readonly right: Tree<L>,
  ) {
    this.length = left.length + right.length;
    this.height = Math.max(left.height, right.height) + 1;
  }
}

export type Tree<L extends Leaf<L>> = L | Branch<L>;

export function joinTrees<L extends Leaf<L>>(left: Tree<L>, right: Tree<L>): Tree<L> {
  if (left.length === 0) return right;
  if (right.length === 0) return left;
  const lean = left.height - right.height;
  if (lean > 1 && left instanceof Branch) return balanced(left.left, joinTrees(left.right, right));
  if (lean < -1 && right instanceof Branch) return balanced(joinTrees(left, right.left), right.right);
  return new Branch(left, right);
}

/** Joins trees whose heights differ by at most two. */
function balanced<L extends Leaf<L>>(left: Tree<L>, right: Tree<L>): Tree<L> {
  const lean = left.height - right.height;
  if (lean > 1 && left instanceof Branch) {
    const { left: outer, right: inner } = left;
    return inner.height > outer.height && inner instanceof Branch
      ? new Branch(new Branch(outer, inner.left), new Branch(inner.right, right))
      : new Branch(outer, new Branch(inner, right));
  }
  if (lean < -1 && right instanceof Branch) {
    const { left: inner, right: outer } = right;
    return inner.height > outer.height && inner instanceof Branch
      ? new Branch(new Branch(left, inner.left), new Branch(inner.right, outer))
      : new Branch(new Branch(left, inner), outer);
  }
  return new Branch(left, right);
}

/** The part from `from` up to `to`, both within the tree. */
export function cutTree<L extends Leaf<L>>(tree: Tree<L>, from: number, to: number): Tree<L> {
  if (to - from === tree.length) return tree;
  if (!(tree instanceof Branch)) return tree.cut(from, to);
  const { left, right } = tree;
  const middle = left.length;
  if (to <= middle) return cutTree(left, from, to);
  if (from >= middle) return cutTree(right, from - middle, to - middle);
  return joinTrees(cutTree(left, from, middle), cutTree(right, 0, to - middle));
}

/** The tree with `added` in place of the part from `from` up to `to`. */
export function spliceTree<L extends Leaf<L>>(tree: Tree<L>, from: number, to: number, added: Tree<L>): Tree<L> {
  if (!(tree instanceof Branch)) return spliceLeaf(tree, from, to, added);
  const { left, right } = tree;
  const middle = left.length;
  if (to <= middle) return joinTrees(spliceTree(left, from, to, added), right);
  if (from >= middle) return joinTrees(left, spliceTree(right, from - middle, to - middle, added));
  return joinTrees(spliceTree(left, from, middle, added), cutTree(right, to - middle, right.length));
}

function spliceLeaf<L extends Leaf<L>>(leaf: L, from: number, to: number, added: Tree<L>): Tree<L> {
  const { length, room } = leaf;
  if (added.length === 0 && from === 0) return leaf.cut(to, length);
  if (added.length === 0 && to === length) return leaf.cut(0, from);
  if (added instanceof Branch || added.length > room || (length >= room && (from === length || to === 0))) {
    return joinTrees(joinTrees<L>(leaf.cut(0, from), added), leaf.cut(to, length));
  }
  // Some of each side is copied too, so that many small edits do not leave as many tiny leaves.
  const start = from > room ? from - (room >> 1) : 0;
  const end = length - to > room ? to + (room >> 1) : length;
  if (end - start === length) return leaf.edited(from, to, added);
  const middle = leaf.cut(start, end).edited(from - start, to - start, added);
  return joinTrees(joinTrees<L>(leaf.cut(0, start), middle), leaf.cut(end, length));
}

/** Calls `visit` in order for each leaf that overlaps a part, with the bounds of the overlap within that leaf. */
export function visitLeaves<L extends Leaf<L>>(
  tree: Tree<L>,
  from: number,
  to: number,
  visit: (leaf: L, from: number, to: number) => void,
): void {
  if (!(tree instanceof Branch)) return visit(tree, from, to);
  const middle = tree.left.length;
  if (from < middle) visitLeaves(tree.left, from, Math.min(to, middle), visit);
  if (to > middle) visitLeaves(tree.right, Math.max(from - middle, 0), to - middle, visit);
}

/** A leaf, and where in its tree it starts. */
export interface Place<L> {
  readonly leaf: L;
  readonly start: number;
}

/** The place that has an offset within the tree. That is often the `last` one that was found. */
export function placeOf<L extends Leaf<L>>(tree: Tree<L>, offset: number, last: Place<L> | undefined): Place<L> {
  if (last !== undefined && offset >= last.start && offset < last.start + last.leaf.length) return last;
  let start = 0;
  while (tree instanceof Branch) {
    const middle = start + tree.left.length;
    if (offset >= middle) start = middle;
    tree = offset < middle ? tree.left : tree.right;
  }
  return { leaf: tree, start };
}
