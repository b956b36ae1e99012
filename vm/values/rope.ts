/** Long strings that are built or edited. The engine copies its own whole at the first read after each change. */
import { checkStringLength } from '../limits.js';
import { LONG_STRING, detached, isSliver } from './pieces.js';
import { type Leaf, type Place, type Tree, cutTree, joinTrees, placeOf, spliceTree, visitLeaves } from './tree.js';
import { type Value, toText } from './value.js';

/** Shorter strings stay plain as they grow: flattening one of them again and again costs little. */
const ROPE_THRESHOLD = 512;
/** Shorter strings stay plain when they are joined, cut or edited. */
export const LONG_ROPE = 2 * LONG_STRING;

/** About how many characters can be copied in the time of one read from the tree. That many reads pay for flattening. */
const CHARACTERS_PER_READ = 128;

class Strand implements Leaf<Strand> {
  readonly height = 0;
  readonly length: number;
  /** Reading a character makes the engine flatten short text now, while its many small parts are young garbage. */
  readonly initial: number;

  constructor(readonly text: string) {
    const length = (this.length = text.length);
    this.initial = length > 0 && length < LONG_ROPE ? text.charCodeAt(0) : 0;
  }

  get room(): number {
    return 128;
  }

  cut(from: number, to: number): Strand {
    return new Strand(this.text.slice(from, to));
  }

  edited(from: number, to: number, added: Strand): Strand {
    return new Strand(this.text.slice(0, from) + added.text + this.text.slice(to));
  }
}

export type Strands = Tree<Strand>;

/** A string that is a tree of strands followed by a tail, which takes what is appended. It is never short. */
export class Rope {
  /** What a command has worked out about the start of the text, and so holds for all that is made by appending. */
  memo: object | undefined = undefined;
  /** What was last appended, if the rope had been passed to a command. The next one often reads only that. */
  latest = '';
  /** What reading has cost since the last change, in characters copied. */
  private spent = 0;
  private place: Place<Strand> | undefined = undefined;

  constructor(
    protected tree: Strands | undefined,
    protected tail: string,
    public length = (tree?.length ?? 0) + tail.length,
  ) {}

  get isFlat(): boolean {
    return this.tree === undefined;
  }

  /** The text as bytes, if it is kept so. They are good until Tcl code next runs. */
  get bytes(): Uint8Array | undefined {
    return undefined;
  }

  /** The whole text as a tree. */
  get strands(): Strands {
    const { tree, tail } = this;
    if (tree === undefined) return new Strand(tail);
    if (tail.length === 0) return tree;
    this.tail = '';
    this.place = undefined;
    return (this.tree = spliceTree(tree, tree.length, tree.length, new Strand(tail)));
  }

  /** This rope, changed in place, if it is `owned`; otherwise a new one. */
  append(text: string, owned: boolean): Rope {
    const rope = owned ? this : new Rope(this.tree, this.tail, this.length);
    const added = text.length;
    if (owned) rope.latest = '';
    else {
      rope.memo = this.memo;
      rope.latest = text;
    }
    rope.spent = 0;
    if (rope.length + added - (rope.tree?.length ?? 0) < ROPE_THRESHOLD) rope.tail += text;
    else rope.seal(text);
    rope.length += added;
    return rope;
  }

  /** Moves the tail to the tree, and starts another. */
  private seal(text: string): void {
    const { tree, tail } = this;
    checkStringLength(this.length + text.length, text.length);
    this.tree = tree === undefined ? new Strand(tail) : joinTrees(tree, new Strand(tail));
    this.tail = text;
  }

  /** The characters from `from` up to `to`, both within the rope. They may be a view: see `pieces.ts`. */
  slice(from: number, to: number): string {
    const { tree } = this;
    if (tree === undefined) return this.tail.slice(from, to);
    if ((this.spent += CHARACTERS_PER_READ + ((to - from) >> 1)) > this.length) return this.toString().slice(from, to);
    const before = this.length - this.latest.length;
    if (from >= before) return this.latest.slice(from - before, to - before);
    const sealed = tree.length;
    if (from >= sealed) return this.tail.slice(from - sealed, to - sealed);
    const { leaf, start } = (this.place = placeOf(tree, from, this.place));
    if (to <= start + leaf.length) return leaf.text.slice(from - start, to - start);
    return to > sealed ? textOf(tree, from, sealed) + this.tail.slice(0, to - sealed) : textOf(tree, from, to);
  }

  /** The character at an offset within the rope. */
  charAt(offset: number): string {
    return this.tree === undefined ? this.tail[offset] : this.slice(offset, offset + 1);
  }

  toString(): string {
    if (this.tree !== undefined) this.tail = textOf(this.tree, 0, this.tree.length) + this.tail;
    this.tree = this.place = undefined;
    return this.tail;
  }
}

function textOf(tree: Strands, from: number, to: number): string {
  let text = '';
  visitLeaves(tree, from, to, (leaf, first, end) => (text += leaf.text.slice(first, end)));
  return text;
}

function strandsOf(value: Value): Strands {
  return value instanceof Rope ? value.strands : new Strand(toText(value));
}

export function textsOf(tree: Strands): string[] {
  const texts: string[] = [];
  visitLeaves(tree, 0, tree.length, (leaf) => texts.push(leaf.text));
  return texts;
}

export function strandsOfAll(texts: readonly string[]): Strands {
  return texts.reduce((tree: Strands, text) => joinTrees(tree, new Strand(text)), new Strand(''));
}

/** The value for a tree that was made from a source of some length. */
function valueOf(tree: Strands, sourceLength: number): string | Rope {
  const { length } = tree;
  if (length >= LONG_STRING && !isSliver(length, sourceLength)) return new Rope(tree, '', length);
  return detached(textOf(tree, 0, length), sourceLength);
}

/** `value` followed by `text`. An `owned` value has no other holder, and may be reused. */
export function appendText(value: Value, text: string, owned: boolean): string | Rope {
  if (value instanceof Rope) return value.append(text, owned);
  const start = toText(value);
  const joined = start + text;
  if (joined.length < ROPE_THRESHOLD) return joined;
  return start.length < LONG_ROPE ? new Rope(undefined, joined) : new Rope(new Strand(start), text);
}

export function isLongText(value: Value): boolean {
  return (typeof value === 'string' || value instanceof Rope) && value.length >= LONG_ROPE;
}

/** The text of one value and then that of another. */
export function joinTexts(left: Value, right: Value): string | Rope {
  if (!isLongText(right))
    return isLongText(left) ? appendText(left, toText(right), false) : toText(left) + toText(right);
  const added = strandsOf(left);
  checkStringLength(added.length + textLength(right), added.length);
  return new Rope(spliceTree(strandsOf(right), 0, 0, added), '');
}

/** The value with `added` in place of its characters from `from` up to `to`, both within it. */
export function spliceText(value: Value, from: number, to: number, added: Value): string | Rope {
  const length = textLength(value);
  if (length < LONG_ROPE) {
    const text = toText(value);
    return detached(text.slice(0, from) + toText(added) + text.slice(to), length);
  }
  const strands = strandsOf(added);
  checkStringLength(length - (to - from) + strands.length, strands.length);
  return valueOf(spliceTree(strandsOf(value), from, to, strands), length);
}

/** The characters from `from` up to `to`, both within the value, in a form that may be kept. */
export function cutText(value: Value, from: number, to: number): string | Rope {
  const length = textLength(value);
  if (to - from < LONG_ROPE || !(value instanceof Rope) || value.isFlat)
    return detached(textSlice(value, from, to), length);
  return valueOf(cutTree(value.strands, from, to), length);
}

/** The engine maps fresh memory for a longer string, which makes each character some 30 times as slow to copy. */
const LARGE_STRING = 1 << 17;

/** `text` so many times. A large result takes no memory until it is read whole. */
export function repeatText(text: string, times: number): string | Rope {
  checkStringLength(text.length * times);
  if (text.length * times < LARGE_STRING) return text.repeat(times);
  const each = Math.ceil(LARGE_STRING / 4 / text.length);
  let tree: Strands = new Strand(text.repeat(times % each));
  let doubled: Strands = new Strand(text.repeat(each));
  for (let count = Math.floor(times / each); count > 0; count >>= 1) {
    if (count & 1) tree = joinTrees(tree, doubled);
    doubled = joinTrees(doubled, doubled);
  }
  return new Rope(tree, '');
}

/** The same value, as a plain string if it is a rope that has been flattened. */
export function flatForm(value: Value): Value {
  return value instanceof Rope && value.isFlat ? value.toString() : value;
}

/** Whether reading the value whole would first copy it, so that a command should read only the parts that it needs. */
export function isInPieces(value: Value): value is Rope {
  return typeof value === 'object' && value instanceof Rope && !value.isFlat;
}

export function textLength(value: Value): number {
  return typeof value === 'string' || value instanceof Rope ? value.length : toText(value).length;
}

/** The characters of a value from `from` up to `to`, both within it, to be looked at. A rope is not flattened. */
export function textSlice(value: Value, from: number, to: number): string {
  return value instanceof Rope ? value.slice(from, to) : toText(value).slice(from, to);
}

/** Up to `count` characters from the start of a value, likewise. */
export function textStart(value: Value, count: number): string {
  return value instanceof Rope ? value.slice(0, Math.min(count, value.length)) : toText(value).slice(0, count);
}
