import { checkListLength } from '../limits.js';
import { type Leaf, type Place, type Tree, cutTree, placeOf, spliceTree, visitLeaves } from './tree.js';
import { LARGE_ARRAY } from './undo-log.js';
import type { Value } from './value.js';

/** A view of an array that nothing will change. */
class Stretch implements Leaf<Stretch> {
  readonly height = 0;
  readonly room = 32;

  constructor(
    readonly items: readonly Value[],
    readonly start: number,
    readonly length: number,
  ) {}

  cut(from: number, to: number): Stretch {
    return new Stretch(this.items, this.start + from, to - from);
  }

  edited(from: number, to: number, added: Stretch): Stretch {
    const items = new Array<Value>(this.length - (to - from) + added.length);
    this.copy(to, this.length, items, added.copy(0, added.length, items, this.copy(0, from, items, 0)));
    return new Stretch(items, 0, items.length);
  }

  /** Copies a part to `target` from `at` on, and gives where it ends there. */
  copy(from: number, to: number, target: Value[], at: number): number {
    const { items, start } = this;
    for (let next = start + from; next < start + to; next++) target[at++] = items[next];
    return at;
  }
}

/** What a read costs, where the array would not be large; and a write. */
const ELEMENTS_PER_READ = 32;
const READS_PER_WRITE = 4;

/** The elements of one long list that has lately been cut, joined or edited away from its end. */
export class ItemTree {
  private place: Place<Stretch> | undefined = undefined;

  /**
   * @param held About how many elements its leaves keep alive, with those that they no longer show.
   * @param uses How often it has been read or written since it was spliced, which an array would have done faster.
   */
  private constructor(
    private root: Tree<Stretch>,
    readonly held: number,
    private uses = 0,
  ) {}

  /** Nothing may change the array afterwards, except by adding to it. */
  static over(items: readonly Value[]): ItemTree {
    return new ItemTree(new Stretch(items, 0, items.length), items.length);
  }

  get length(): number {
    return this.root.length;
  }

  /** Whether its uses have cost as much as making an array would. */
  get isWorn(): boolean {
    const { length } = this.root;
    return this.uses * (length > LARGE_ARRAY ? 1 : ELEMENTS_PER_READ) > length;
  }

  at(index: number): Value {
    const { leaf, start } = (this.place = placeOf(this.root, index, this.place));
    this.uses++;
    return leaf.items[leaf.start + index - start];
  }

  slice(from: number, to: number): Value[] {
    const { root } = this;
    checkListLength(to - from);
    if (root instanceof Stretch) return root.items.slice(root.start + from, root.start + to);
    const items = new Array<Value>(to - from);
    let at = 0;
    visitLeaves(root, from, to, (leaf, first, end) => (at = leaf.copy(first, end, items, at)));
    return items;
  }

  /** An equal one, for another list to `write`. */
  copy(): ItemTree {
    return new ItemTree(this.root, this.held, this.uses);
  }

  /** Replaces an element, or adds one just past the end. */
  write(index: number, item: Value): void {
    this.root = spliceTree(this.root, index, Math.min(index + 1, this.length), new Stretch([item], 0, 1));
    this.place = undefined;
    this.uses += READS_PER_WRITE;
  }

  cut(from: number, to: number): ItemTree {
    return new ItemTree(cutTree(this.root, from, to), this.held);
  }

  spliced(from: number, to: number, added: ItemTree): ItemTree {
    const root = spliceTree(this.root, from, to, added.root);
    return new ItemTree(root, Math.max(this.held, added.held, root.length));
  }
}
