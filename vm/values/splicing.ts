/** Lists made from parts of others. A short one is a copy; a long one shares what it can with its source. */
import { checkListLength } from '../limits.js';
import { ItemTree } from './item-tree.js';
import { List } from './list.js';
import type { Value } from './value.js';

/** Up to this many elements are copied in less time than a tree is edited. */
export const TREE_THRESHOLD = 256;
/** A list may keep this many times its own length alive. */
const MAX_WASTE = 4;
/** Up to this many elements are overwritten or moved in a successor's array. */
const FEW_CHANGES = 8;
/** Few enough to be the arguments of one call. */
const SPREAD_LIMIT = 64;
/** The engine's `concat` takes as long to start as a loop does over this many elements. */
const FEW_ELEMENTS = 24;

const NO_ITEMS: readonly Value[] = [];

/** The elements from `from` up to `to`, both within the list. */
export function cutList(list: List, from: number, to: number): List {
  const { length } = list;
  if (to - from <= TREE_THRESHOLD || (to - from) * MAX_WASTE < length) return new List(list.slice(from, to));
  return from === 0 && to < length ? spliceList(list, to, length, NO_ITEMS) : listOf(list.share().cut(from, to));
}

/** The list with `added`, which nothing may change afterwards, in place of its elements from `from` up to `to`. */
export function spliceList(list: List, from: number, to: number, added: readonly Value[]): List {
  const { length } = list;
  checkListLength(length - (to - from) + added.length);
  if (length <= TREE_THRESHOLD) return new List(copySpliced(list.items, from, to, added));
  if (added.length === to - from && added.length <= FEW_CHANGES) {
    const next = list.successor();
    for (let at = 0; at < added.length; at++) next.set(from + at, added[at]);
    return next;
  }
  if (length - from > FEW_CHANGES || list.isShared) return listOf(list.share().spliced(from, to, ItemTree.over(added)));
  const tail = to === length ? NO_ITEMS : list.slice(to, length);
  const next = list.successor();
  for (let count = from; count < length; count++) next.pop();
  next.pushAll(added, 0);
  next.pushAll(tail, 0);
  return next;
}

/** The elements of one list and then those of another. */
export function joinLists(first: List, second: List): List {
  const length = first.length + second.length;
  checkListLength(length);
  if (length <= FEW_ELEMENTS) {
    const joined = new List([]);
    joined.pushAll(first.items, 0);
    joined.pushAll(second.items, 0);
    return joined;
  }
  if (second.length <= TREE_THRESHOLD) {
    if (first.length <= TREE_THRESHOLD) return new List(first.items.concat(second.items));
    if (second.length === 0) return List.in(first.share().copy());
    return spliceList(first, first.length, first.length, second.items.slice());
  }
  return listOf(second.share().spliced(0, 0, first.length > TREE_THRESHOLD ? first.share() : copyOf(first)));
}

function copyOf(list: List): ItemTree {
  return ItemTree.over(list.items.slice());
}

function listOf(tree: ItemTree): List {
  const { length } = tree;
  return length <= TREE_THRESHOLD || length * MAX_WASTE < tree.held ? new List(tree.slice(0, length)) : List.in(tree);
}

function copySpliced(items: readonly Value[], from: number, to: number, added: readonly Value[]): Value[] {
  if (from === 0 && added.length === 0) return items.slice(to);
  if (added.length === 0) return items.toSpliced(from, to - from);
  if (added.length === 1) return items.toSpliced(from, to - from, added[0]);
  if (added.length <= SPREAD_LIMIT) return items.toSpliced(from, to - from, ...added);
  return items.slice(0, from).concat(added, items.slice(to));
}
