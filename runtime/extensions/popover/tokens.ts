import { TclError } from '../../api/index.js';

/** @param kind The second word of the error code. */
export function popoverError(kind: 'TOKEN' | 'OPTION' | 'VALUE' | 'STATE', message: string): TclError {
  return new TclError(message, { errorCode: ['POPOVER', kind] });
}

/** The live objects of one kind by their tokens, oldest first. No token is used twice. */
export class Tokens<Item extends { token: string }> extends Map<string, Item> {
  #count = 0;

  constructor(private readonly noun: string) {
    super();
  }

  add(item: Item): string {
    this.set((item.token = this.noun + ++this.#count), item);
    return item.token;
  }

  find(token: unknown): Item {
    const item = this.get(String(token));
    if (item) return item;
    throw popoverError('TOKEN', `unknown ${this.noun} "${token}"`);
  }
}
