/** Collections up to this size are copied on a shared write, which is cheaper than logging. */
export const COPY_THRESHOLD = 32;

/** About how many items can be copied in the time that one is logged. */
const ENTRY_COST = 16;

/** What newer versions of a collection have overwritten in the storage that they took over from older ones. */
export class UndoLog<Item> {
  private readonly indices: number[] = [];
  private readonly items: Item[] = [];

  constructor(private readonly storage: Item[]) {}

  /** Whether logging has cost as much as a real copy would. */
  get isFull(): boolean {
    return this.indices.length * ENTRY_COST > this.storage.length;
  }

  /** Call before an item is overwritten or removed. Appending needs no entry. */
  record(index: number): void {
    this.indices.push(index);
    this.items.push(this.storage[index]);
  }

  /** The way back to the storage as it is now. */
  checkpoint(): Checkpoint<Item> {
    return { log: this, entries: this.indices.length, length: this.storage.length };
  }

  restore({ entries, length }: Checkpoint<Item>): Item[] {
    const restored = this.storage.slice(0, length);
    for (let entry = this.indices.length - 1; entry >= entries; entry--) {
      if (this.indices[entry] < length) restored[this.indices[entry]] = this.items[entry];
    }
    return restored;
  }
}

export interface Checkpoint<Item> {
  readonly log: UndoLog<Item>;
  readonly entries: number;
  readonly length: number;
}
