/**
 * Lists that were parsed from text with nowhere to keep them, such as an element that a loop hands out at each pass.
 *
 * Most text is parsed once, and remembering it all would cost more than parsing. So only a sample is remembered, and
 * each that is met again lets in a few more. Texts that recur are then soon all here, however many they are. An entry
 * lasts a few times as long as it last took to recur. Time is counted in the weight of the texts that are asked for.
 */
import type { List } from './list.js';

/** Shorter text is parsed in about the time that it takes to find. */
export const LEAST_REMEMBERED = 32;
/** What an entry weighs besides its characters. */
const OVERHEAD = 100;
/** While none recurs, about how often a text is looked for, and how often one is remembered. */
const LOOK_INTERVAL = 2048;
const SAMPLE_INTERVAL = 24_000;
const LEAST_LIFETIME = 1 << 19;
/** A sample lives up to this many times longer, and the more rarely the longer, so that slow cycles are found too. */
const MAX_STRETCH = 512;
/** After a text is found, this many more may be missed before most go unsought again. */
const ATTENTION = 128;
/** How many texts an entry lets in when it is first found. */
const OFFSPRING = 8;

/** The last few long texts are all kept, since a proc is often handed the same one again at once. */
const RECENT_COUNT = 8;
const LEAST_RECENT = 100;

interface Entry {
  readonly list: List;
  usedAt: number;
  lifetime: number;
  wasFound: boolean;
}

class ParsedLists {
  private readonly recent: List[] = [];
  private oldest = 0;
  private readonly entries = new Map<string, Entry>();
  private clock = 0;
  private nextSample = SAMPLE_INTERVAL;
  private nextLook = 0;
  private attention = 0;
  /** How many texts may be let in, and for how long. */
  private credit = 0;
  private lifetime = 0;
  /** The weight that may be added before expired entries are dropped. */
  private allowance = LEAST_LIFETIME;

  find(text: string): List | undefined {
    if (text.length >= LEAST_RECENT) {
      for (const list of this.recent) {
        if (list.text !== text) continue;
        list.text = text; // Equal strings compare at once only if they are the same object.
        return list;
      }
    }
    const clock = (this.clock += text.length + OVERHEAD);
    if (this.attention === 0 && clock < this.nextLook) return undefined;
    if (clock >= this.nextLook) this.nextLook = clock + Math.floor(2 * LOOK_INTERVAL * Math.random());
    const entry = this.entries.get(text);
    if (entry === undefined) return undefined;
    entry.lifetime = LEAST_LIFETIME + 4 * (clock - entry.usedAt);
    entry.usedAt = clock;
    this.attention = ATTENTION;
    if (!entry.wasFound) {
      entry.wasFound = true;
      this.credit = Math.min(this.credit + OFFSPRING, ATTENTION);
      this.lifetime = entry.lifetime;
    }
    if (text.length > LOOK_INTERVAL) this.recent[this.oldest++ % RECENT_COUNT] = entry.list;
    return entry.list;
  }

  /** Offers the list for a text that was just not found. */
  offer(text: string, list: List): void {
    if (text.length >= LEAST_RECENT) this.recent[this.oldest++ % RECENT_COUNT] = list;
    if (this.attention > 0 && --this.attention === 0) this.credit = 0;
    if (this.credit > 0) {
      this.credit--;
      this.add(text, list, this.lifetime);
    } else if (this.clock >= this.nextSample) {
      this.nextSample = this.clock + Math.floor(2 * SAMPLE_INTERVAL * Math.random());
      this.add(text, list, Math.floor(LEAST_LIFETIME * Math.min(1 / Math.random(), MAX_STRETCH)));
    }
  }

  private add(text: string, list: List, lifetime: number): void {
    if ((this.allowance -= text.length + OVERHEAD) < 0) this.dropExpired();
    this.entries.set(text, { list, usedAt: this.clock, lifetime, wasFound: false });
  }

  private dropExpired(): void {
    let kept = 0;
    this.entries.forEach(({ usedAt, lifetime }, text) => {
      if (usedAt + lifetime < this.clock) this.entries.delete(text);
      else kept += text.length + OVERHEAD;
    });
    this.allowance = Math.max(kept / 2, LEAST_LIFETIME / 4);
  }
}

/** Shared by all interpreters, as it changes no result. */
let parsed: ParsedLists | undefined;

export function parsedLists(): ParsedLists {
  return (parsed ??= new ParsedLists());
}

/** Drops the cached parses, so that they keep no interpreter's data alive. */
export function forgetParsedLists(): void {
  parsed = undefined;
}
