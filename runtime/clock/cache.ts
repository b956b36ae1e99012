const CAPACITY = 200;

/** What has been made for recent keys. */
export class Cache<Item> {
  private readonly items = new Map<string, Item>();

  get(key: string, make: (key: string) => Item): Item {
    let item = this.items.get(key);
    if (item === undefined) {
      item = make(key);
      if (this.items.size >= CAPACITY) this.clear();
      this.items.set(key, item);
    }
    return item;
  }

  clear(): void {
    this.items.clear();
  }
}
