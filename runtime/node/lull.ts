/**
 * When a poll may go by what the worker has said so far. Its news lags a little, and a script could tell only if it
 * had learnt of an event in another way: by causing it, from another channel or a file, or by waiting. Each of those
 * is a *contact* with the outside.
 */

/** How many polls in a row must find nothing. Each costs 10 µs or more, and one during a lull next to nothing. */
const POLLS_BEFORE_LULL = 8;

let contacts = 0;

export function noteContact(): void {
  contacts++;
}

/** The same functions, each call of which is a contact. */
export function inContact<Functions extends object>(functions: Functions): Functions {
  const entries = Object.entries(functions).map(([name, call]) => [
    name,
    (...args: unknown[]) => (contacts++, call(...args)),
  ]);
  return Object.fromEntries(entries);
}

/** A run of polls that have found nothing, with no contact since the first. */
export class Lull {
  private contacts = 0;
  private polls = 0;

  get holds(): boolean {
    return this.contacts === contacts && this.polls >= POLLS_BEFORE_LULL;
  }

  end(): void {
    this.polls = 0;
  }

  /** Counts a poll that found nothing. */
  extend(): void {
    this.polls = this.contacts === contacts ? this.polls + 1 : 1;
    this.contacts = contacts;
  }
}
