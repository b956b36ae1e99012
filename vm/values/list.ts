import { MAX_LIST_LENGTH, checkListLength } from '../limits.js';
import { Dict } from './dict.js';
import { formatList, parseList } from './list-syntax.js';
import { Literal } from './literal.js';
import { literalValue } from './number.js';
import { COPY_THRESHOLD, type Checkpoint, UndoLog } from './undo-log.js';
import { type Value, toText } from './value.js';

/** The storage of every superseded list. It is empty, so a bounds check sends readers to the slow path. */
const SUPERSEDED: Value[] = [];

/** A list. Only its one holder may call the methods that change it: on a list it just made, or on a `successor`. */
export class List {
  /** The same value as a dict, once it has been used as one. */
  dict: Dict | undefined = undefined;
  /** Set while older versions depend on `storage`. */
  log: UndoLog<Value> | undefined = undefined;
  /** Set while a successor has the storage. */
  past: Checkpoint<Value> | undefined = undefined;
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

  /** The elements. The array is good only until Tcl code next runs: hold the list, or copy it, across that. */
  get items(): readonly Value[] {
    if (this.past !== undefined) {
      this.storage = this.past.log.restore(this.past);
      this.past = undefined;
    }
    return this.storage;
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
    const items = this.items;
    if (items.length <= COPY_THRESHOLD) return new List(items.slice());
    const next = new List(this.storage);
    next.log = this.log ?? new UndoLog(this.storage);
    this.past = next.log.checkpoint();
    this.log = undefined;
    this.storage = SUPERSEDED;
    return next;
  }

  push(item: Value): void {
    if (this.storage.length >= MAX_LIST_LENGTH) checkListLength(this.storage.length + 1);
    this.storage.push(item);
    this.text = this.dict = undefined;
  }

  /** Appends the items from `first` on. */
  pushAll(items: readonly Value[], first: number): void {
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
    if (this.log !== undefined) this.preserve(index);
    this.storage[index] = item;
    this.text = this.dict = undefined;
  }

  pop(): void {
    if (this.log !== undefined) this.preserve(this.storage.length - 1);
    this.storage.pop();
    this.text = this.dict = undefined;
  }

  private preserve(index: number): void {
    if (this.log?.isFull) {
      this.storage = this.storage.slice();
      this.log = undefined;
    }
    this.log?.record(index);
  }
}

/** Long strings parsed lately. A string that is not in a variable has nowhere else to keep its list. */
const recent: List[] = [];
const RECENT_COUNT = 8;
const RECENT_MIN_LENGTH = 100;
let oldest = 0;

function parseLongText(text: string, noun: string): List {
  for (const list of recent) {
    if (list.text === text) {
      list.text = text; // Equal strings compare at once only if they are the same object.
      return list;
    }
  }
  oldest = (oldest + 1) % RECENT_COUNT;
  return (recent[Math.min(oldest, recent.length)] = new List(parseList(text, noun), text));
}

/** A list in a script is parsed once and used often, so its numbers are parsed too. */
function parseLiteral(text: string, noun: string): List {
  return new List(
    parseList(text, noun).map((item) => literalValue(toText(item))),
    text,
  );
}

/** Drops the cached parses, so that they keep no interpreter's data alive. */
export function forgetRecentLists(): void {
  recent.length = 0;
}

/** The value as a `List`. `noun` is what a syntax error calls it. */
export function asList(value: Value, noun = 'list'): List {
  if (value instanceof List) return value;
  if (value instanceof Literal) return (value.list ??= parseLiteral(value.text, noun));
  if (value instanceof Dict) return value.asList();
  if (typeof value === 'number') return new List([value]);
  const text = toText(value);
  return text.length < RECENT_MIN_LENGTH ? new List(parseList(text, noun), text) : parseLongText(text, noun);
}

/** The elements of a value. The array is good only until Tcl code next runs: copy it to keep it longer. */
export function toList(value: Value): readonly Value[] {
  return asList(value).items;
}

/** Whether a value is a list whose text, if any, is what formatting gives, so that it parses as one command. */
export function isPureList(value: Value): value is List {
  return value instanceof List && (value.text === undefined || value.isFormatted);
}
