import { tclError } from '../completion.js';
import { arrayOfValues } from './arrays.js';
import { ItemTree } from './item-tree.js';
import { KeyIndex } from './key-index.js';
import { List, asList } from './list.js';
import { COPY_THRESHOLD, type Checkpoint, LARGE_ARRAY, UndoLog } from './undo-log.js';
import { type Value, toText } from './value.js';

/** Up to this many slots are searched in order, which beats building an index. */
const SCAN_LIMIT = 8;
/** Up to this many are too, for the first `SCANS_PER_INDEX` searches. Most dicts of that size see no more. */
const EARLY_SCAN_LIMIT = 32;
const SCANS_PER_INDEX = 32;

/**
 * A dictionary, in insertion order. Only its one holder may call the methods that change it: on a dict it just made,
 * or on a `successor`.
 */
export class Dict {
  size = 0;
  /** The same value as a list. If it was parsed from one, that keeps its text and any repeated keys. */
  list: List | undefined = undefined;
  /** As in `List`. */
  owner: object | undefined = undefined;
  claim: object | undefined = undefined;
  /** A slot for each key ever added, until compaction. A removed key's value is undefined. */
  private slotKeys: string[] = [];
  private slotValues: (Value | undefined)[] = [];
  private index: KeyIndex | undefined = undefined;
  private scans = 0;
  /** No slot before this one is in use. */
  private first = 0;
  private log: UndoLog<Value | undefined> | undefined = undefined;
  private past: Checkpoint<Value | undefined> | undefined = undefined;

  static from(entries: Iterable<readonly [string, Value]>): Dict {
    const dict = new Dict();
    for (const [key, value] of entries) dict.set(key, value);
    return dict;
  }

  get(key: string): Value | undefined {
    const slot = this.slotOf(key);
    return slot < 0 ? undefined : this.slotValues[slot];
  }

  /** The same, as a dict. Text that has to be parsed is replaced by its dict, which no observer can tell. */
  dictAt(key: string): Dict | undefined {
    const slot = this.slotOf(key);
    const value = slot < 0 ? undefined : this.slotValues[slot];
    if (typeof value === 'string') return (this.slotValues[slot] = toDict(value));
    return value === undefined ? undefined : toDict(value);
  }

  has(key: string): boolean {
    return this.slotOf(key) >= 0;
  }

  /** The first slot in use after `slot`, or -1. Start from -1. */
  nextSlot(slot: number): number {
    if (this.past !== undefined) this.restore(this.past);
    const values = this.slotValues;
    for (let next = Math.max(slot + 1, this.first); next < values.length; next++) {
      if (values[next] !== undefined) return next;
    }
    return -1;
  }

  keyAt(slot: number): string {
    return this.slotKeys[slot];
  }

  valueAt(slot: number): Value {
    if (this.past !== undefined) this.restore(this.past);
    return this.slotValues[slot] ?? '';
  }

  forEach(visit: (value: Value, key: string) => void): void {
    for (let slot = this.nextSlot(-1); slot >= 0; slot = this.nextSlot(slot)) {
      visit(this.valueAt(slot), this.slotKeys[slot]);
    }
  }

  keys(): string[] {
    if (this.past !== undefined) this.restore(this.past);
    const values = this.slotValues;
    if (this.size === values.length) return this.slotKeys.slice();
    return this.slotKeys.filter((_key, slot) => values[slot] !== undefined);
  }

  /** The keys as a list. Many are not copied, as the slots of keys are only ever added to. */
  keyList(): List {
    if (this.past !== undefined) this.restore(this.past);
    const isShared = this.size > LARGE_ARRAY && this.size === this.slotKeys.length;
    return isShared ? List.in(ItemTree.over(this.slotKeys)) : new List(this.keys());
  }

  /** Keys and values in turn. */
  pairs(): Value[] {
    if (this.past !== undefined) this.restore(this.past);
    const { slotKeys, slotValues } = this;
    const pairs = arrayOfValues(2 * this.size);
    for (let slot = this.first, at = 0; slot < slotValues.length; slot++) {
      const value = slotValues[slot];
      if (value === undefined) continue;
      pairs[at++] = slotKeys[slot];
      pairs[at++] = value;
    }
    return pairs;
  }

  asList(): List {
    if (this.list === undefined) {
      this.claim = undefined;
      this.list = new List(this.pairs());
    }
    return this.list;
  }

  toString(): string {
    return this.asList().toString();
  }

  /** An equal dict that the caller may change, in amortised constant time. */
  successor(): Dict {
    if (this.past !== undefined) this.restore(this.past);
    const next = new Dict();
    next.size = this.size;
    next.first = this.first;
    next.scans = this.scans;
    if (this.slotKeys.length <= COPY_THRESHOLD && this.index === undefined) {
      next.slotKeys = this.slotKeys.slice();
      next.slotValues = this.slotValues.slice();
      return next;
    }
    next.slotKeys = this.slotKeys;
    next.slotValues = this.slotValues;
    next.index = this.index;
    next.log = this.log ?? new UndoLog(this.slotValues);
    this.past = next.log.checkpoint();
    this.index = this.log = undefined;
    return next;
  }

  set(key: string, value: Value): void {
    const slot = this.slotOf(key);
    if (slot >= 0) this.setAt(slot, value);
    else this.add(key, value);
  }

  /** Adds a key that is not there yet. */
  add(key: string, value: Value): void {
    this.index?.add(key, this.slotKeys.length);
    this.slotKeys.push(key);
    this.slotValues.push(value);
    this.size++;
    this.list = undefined;
  }

  setAt(slot: number, value: Value | undefined): void {
    if (this.log?.isFull) {
      this.slotKeys = this.slotKeys.slice();
      this.slotValues = this.slotValues.slice();
      this.log = undefined;
    }
    this.log?.record(slot);
    this.slotValues[slot] = value;
    this.list = undefined;
  }

  delete(key: string): void {
    const slot = this.slotOf(key);
    if (slot < 0) return;
    this.setAt(slot, undefined);
    this.size--;
    if (this.slotKeys.length > 2 * this.size + SCAN_LIMIT / 2) this.compact();
    else if (slot === this.first) this.first = Math.max(this.nextSlot(slot), slot);
  }

  /** The slot of a key, or -1. */
  slotOf(key: string): number {
    if (this.index !== undefined) return this.index.find(key, this.slotKeys, this.slotValues);
    if (this.past !== undefined) this.restore(this.past);
    const keys = this.slotKeys;
    if (keys.length > SCAN_LIMIT && (keys.length > EARLY_SCAN_LIMIT || ++this.scans > SCANS_PER_INDEX)) {
      return this.buildIndex().find(key, keys, this.slotValues);
    }
    for (let slot = 0; slot < keys.length; slot++) {
      if (keys[slot] === key && this.slotValues[slot] !== undefined) return slot;
    }
    return -1;
  }

  private buildIndex(): KeyIndex {
    const index = new KeyIndex(this.size);
    for (let slot = this.nextSlot(-1); slot >= 0; slot = this.nextSlot(slot)) index.add(this.slotKeys[slot], slot);
    return (this.index = index);
  }

  private compact(): void {
    const values = this.slotValues;
    this.slotKeys = this.slotKeys.filter((_key, slot) => values[slot] !== undefined);
    this.slotValues = values.filter((value) => value !== undefined);
    this.index = this.log = undefined;
    this.first = 0;
  }

  /** Slots keep their numbers, since a loop may be part of the way through them. */
  private restore(past: Checkpoint<Value | undefined>): void {
    this.slotValues = past.log.restore(past);
    this.slotKeys = this.slotKeys.slice(0, past.length);
    this.past = undefined;
  }
}

export function toDict(value: Value): Dict {
  if (value instanceof Dict) return value;
  const list = asList(value, 'dict');
  return (list.dict ??= dictOfList(list));
}

function dictOfList(list: List): Dict {
  const items = list.items;
  if (items.length % 2 !== 0) throw tclError('missing value to go with key', 'TCL', 'VALUE', 'DICTIONARY');
  const dict = new Dict();
  for (let at = 0; at < items.length; at += 2) dict.set(toText(items[at]), items[at + 1]);
  list.claim = undefined;
  dict.list = list;
  return dict;
}
