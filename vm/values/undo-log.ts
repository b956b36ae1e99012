/** Collections up to this size are copied on a shared write, which is cheaper than logging. */
export const COPY_THRESHOLD = 32;

/** The engine maps fresh memory for a longer array, which makes each item some 30 times as slow to copy. */
export const LARGE_ARRAY = 16_000;

/** About how many items of a smaller array can be copied in the time that one is logged. */
const ENTRY_COST = 16;

/** Each leads to the next, so those that no old version needs are garbage. */
interface Entry<Item> {
  readonly index: number;
  readonly item: Item | undefined;
  next: Entry<Item> | undefined;
}

/** What newer versions of a collection have overwritten in the storage that they took over from older ones. */
export class UndoLog<Item> {
  private last: Entry<Item> = { index: -1, item: undefined, next: undefined };
  private count = 0;

  constructor(private readonly storage: Item[]) {}

  /** Whether logging has cost as much as a real copy would. */
  get isFull(): boolean {
    const { length } = this.storage;
    return this.count * (length > LARGE_ARRAY ? 1 : ENTRY_COST) > length;
  }

  /** Call before an item is overwritten or removed. Appending needs no entry. */
  record(index: number): void {
    this.last = this.last.next = { index, item: this.storage[index], next: undefined };
    this.count++;
  }

  /** The way back to the storage as it is now. */
  checkpoint(): Checkpoint<Item> {
    return { log: this, after: this.last, length: this.storage.length };
  }

  restore({ after, length }: Checkpoint<Item>): Item[] {
    const restored = this.storage.slice(0, length);
    const entries: Entry<Item>[] = [];
    for (let entry = after.next; entry !== undefined; entry = entry.next) if (entry.index < length) entries.push(entry);
    for (const { index, item } of entries.reverse()) restored[index] = item as Item;
    return restored;
  }
}

export interface Checkpoint<Item> {
  readonly log: UndoLog<Item>;
  /** The last entry that was made before it. */
  readonly after: Entry<Item>;
  readonly length: number;
}
