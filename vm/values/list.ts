import { MAX_LIST_LENGTH, checkListLength } from '../limits.js';
import { Dict } from './dict.js';
import { ItemTree } from './item-tree.js';
import { formatList, parseList } from './list-syntax.js';
import { Literal } from './literal.js';
import { literalValue } from './number.js';
import { LEAST_REMEMBERED, parsedLists } from './parsed-lists.js';
import { COPY_THRESHOLD, type Checkpoint, UndoLog } from './undo-log.js';
import { type Value, toText } from './value.js';

/** The storage of every list whose elements are `away`. It is empty, so a bounds check sends readers to the slow path. */
const NO_STORAGE: Value[] = [];

/** The log of every list that shares its elements with a tree. Writers go to the slow path for any list with a log. */
const SHARED = new UndoLog<Value>(NO_STORAGE);

/** A list. Only its one holder may call the methods that change it: on a list it just made, or on a `successor`. */
export class List {
  /** The same value as a dict, once it has been used as one. */
  dict: Dict | undefined = undefined;
  /** Set while other lists depend on `storage`, or the elements are in a tree. */
  log: UndoLog<Value> | undefined = undefined;
  /** Where the elements are if not in `storage`: with a successor, or in a tree. */
  private away: Checkpoint<Value> | ItemTree | undefined = undefined;
  /** An element whose `owner` is this list's `claim` has no other holder. See `ownership.ts`. */
  owner: object | undefined = undefined;
  claim: object | undefined = undefined;
  /** Whether its `text` is what formatting gave, rather than what it was parsed from. */
  isFormatted = false;

  /**
   * @param storage Becomes the list's own: the caller must not keep it.
   * @param text The text that it was parsed from, or has been formatted as.
   */
  constructor(
    public storage: Value[],
    public text: string | undefined = undefined,
  ) {}

  /** The tree becomes the list's own. */
  static in(tree: ItemTree): List {
    const list = new List(NO_STORAGE);
    list.away = tree;
    list.log = SHARED;
    return list;
  }

  /**
   * The elements. The array is good only until Tcl code next runs: hold the list, or copy it, across that.
   * It may have to be made, so a command that looks at only a part uses `length`, `at` and `slice`.
   */
  get items(): readonly Value[] {
    const { away } = this;
    if (away !== undefined) {
      this.storage = away instanceof ItemTree ? away.slice(0, away.length) : away.log.restore(away);
      this.away = this.log = undefined;
    }
    return this.storage;
  }

  get length(): number {
    return this.away === undefined ? this.storage.length : this.away.length;
  }

  /** The element at an index that is within the list. */
  at(index: number): Value {
    return this.away === undefined ? this.storage[index] : (this.tree()?.at(index) ?? this.storage[index]);
  }

  /** The same, as a list. Text that has to be parsed is replaced by its list, which no observer can tell. */
  listAt(index: number): List {
    const item = this.at(index);
    if (typeof item !== 'string' || this.away !== undefined) return asList(item);
    return (this.storage[index] = new List(parseList(item), item));
  }

  /** The elements from `from` up to `to`, both within the list, in a new array. */
  slice(from: number, to: number): Value[] {
    return this.away instanceof ItemTree ? this.away.slice(from, to) : this.items.slice(from, to);
  }

  /** The tree that has the elements, unless they are better off in `storage`, where they then are. */
  private tree(): ItemTree | undefined {
    return this.away instanceof ItemTree && !this.away.isWorn ? this.away : void this.items;
  }

  get isShared(): boolean {
    return this.log === SHARED;
  }

  /** The elements as a tree, to make other lists from. Nothing may own this list. */
  share(): ItemTree {
    if (this.away instanceof ItemTree) return this.away;
    const tree = ItemTree.over(this.items);
    this.log = SHARED;
    return tree;
  }

  /** The elements, in an array that nothing will change. A successor takes over only a long list's storage. */
  snapshot(): Value[] {
    return this.items.length > COPY_THRESHOLD ? this.storage.slice() : this.storage;
  }

  toString(): string {
    if (this.text !== undefined) return this.text;
    this.isFormatted = true;
    return (this.text = formatList(this.items));
  }

  /** An equal list that the caller may change, in amortised constant time. */
  successor(): List {
    if (this.log === SHARED) return List.in(this.share().copy());
    const items = this.items;
    if (items.length <= COPY_THRESHOLD) return new List(items.slice());
    const next = new List(this.storage);
    next.log = this.log ?? new UndoLog(this.storage);
    this.away = next.log.checkpoint();
    this.log = undefined;
    this.storage = NO_STORAGE;
    return next;
  }

  push(item: Value): void {
    if (this.storage.length >= MAX_LIST_LENGTH) checkListLength(this.storage.length + 1);
    if (this.away === undefined) this.storage.push(item);
    else this.writeAway(this.length, item);
    this.text = this.dict = undefined;
  }

  /** Appends the items from `first` on. */
  pushAll(items: readonly Value[], first: number): void {
    for (; this.away !== undefined && first < items.length; first++) this.push(items[first]);
    const { storage } = this;
    const count = items.length - first;
    // The engine's `concat` is slow to start, and copies what is there already.
    if (count <= 16 + storage.length / 8 && storage.length + count <= MAX_LIST_LENGTH) {
      for (let at = first; at < items.length; at++) storage.push(items[at]);
    } else {
      checkListLength(storage.length + count);
      this.storage = storage.concat(first === 0 ? items : items.slice(first));
      this.log = undefined;
    }
    this.text = this.dict = undefined;
  }

  set(index: number, item: Value): void {
    this.text = this.dict = undefined;
    if (this.log !== undefined) {
      if (this.away !== undefined) return this.writeAway(index, item);
      this.preserve(index);
    }
    this.storage[index] = item;
  }

  /** Not for a list that `isShared`. */
  pop(): void {
    if (this.log !== undefined) this.preserve(this.storage.length - 1);
    this.storage.pop();
    this.text = this.dict = undefined;
  }

  private writeAway(index: number, item: Value): void {
    if (index >= MAX_LIST_LENGTH) checkListLength(index + 1);
    const tree = this.tree();
    if (tree === undefined) this.storage[index] = item;
    else tree.write(index, item);
  }

  private preserve(index: number): void {
    if (this.log?.isFull) {
      this.storage = this.storage.slice();
      this.log = undefined;
    }
    this.log?.record(index);
  }
}

function parseText(text: string, noun: string): List {
  if (text.length < LEAST_REMEMBERED) return new List(parseList(text, noun), text);
  const parsed = parsedLists();
  let list = parsed.find(text);
  if (list === undefined) parsed.offer(text, (list = new List(parseList(text, noun), text)));
  return list;
}

/** A list in a script is parsed once and used often, so its numbers are parsed too. */
function parseLiteral(text: string, noun: string): List {
  return new List(
    parseList(text, noun).map((item) => literalValue(toText(item))),
    text,
  );
}

/** The value as a `List`. `noun` is what a syntax error calls it. */
export function asList(value: Value, noun = 'list'): List {
  if (value instanceof List) return value;
  if (value instanceof Literal) return (value.list ??= parseLiteral(value.text, noun));
  if (value instanceof Dict) return value.asList();
  if (typeof value === 'number') return new List([value]);
  return parseText(toText(value), noun);
}

/** The elements of a value. The array is good only until Tcl code next runs: copy it to keep it longer. */
export function toList(value: Value): readonly Value[] {
  return asList(value).items;
}

/** Whether a value is a list whose text, if any, is what formatting gives, so that it parses as one command. */
export function isPureList(value: Value): value is List {
  return value instanceof List && (value.text === undefined || value.isFormatted);
}
