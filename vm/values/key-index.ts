import { codeAt } from './code-units.js';
import { LONG_KEY, type Mixer, hashOfAscii } from './text-hash.js';

/** Keeps a script from choosing keys that collide. It changes no result. */
const SEED = (Math.random() * 2 ** 32) | 0;

const PRIME = 0x01000193;

const mixWords: Mixer = (hash, bytes, count) => {
  let at = 0;
  for (; at + 4 <= count; at += 4) {
    hash = Math.imul(
      hash ^ (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24)),
      0x2c1b3c6d,
    );
    hash ^= hash >>> 15;
  }
  for (; at < count; at++) hash = Math.imul(hash ^ bytes[at], PRIME);
  return hash;
};

function hashOf(key: string): number {
  const { length } = key;
  let hash = length < LONG_KEY ? undefined : hashOfAscii(key, SEED, mixWords);
  if (hash === undefined) {
    hash = SEED;
    for (let at = 0; at < length; at++) hash = Math.imul(hash ^ codeAt(key, at), PRIME);
  }
  hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
  return hash ^ (hash >>> 13);
}

/**
 * Finds the slots of a dict's keys. A `Map` asks the engine's runtime to hash each new string, and visits the other
 * keys of a bucket in memory; this keeps their hashes beside them. A million keys take two thirds of the time.
 */
export class KeyIndex {
  /** Open addressing. An entry is a hash and then a slot plus one, or 0 if it is free. Removed keys stay. */
  private entries: Int32Array;
  private used = 0;
  /** The key that was last not found, which is usually added next, and its hash. */
  private missing: string | undefined = undefined;
  private missingHash = 0;
  /** The entry that it had before it was removed, or -1. */
  private missingEntry = -1;

  constructor(expected: number) {
    this.entries = new Int32Array(4 << (32 - Math.clz32(expected)));
  }

  /** The slot that has a key and is in use, or -1. */
  find(key: string, keys: readonly string[], values: readonly unknown[]): number {
    const { entries } = this;
    const mask = entries.length - 2;
    const hash = hashOf(key);
    let vacated = -1;
    for (let at = hash & mask; entries[at + 1] !== 0; at = (at + 2) & mask) {
      const slot = entries[at + 1] - 1;
      if (entries[at] !== hash || keys[slot] !== key) continue;
      if (values[slot] !== undefined) return slot;
      vacated = at;
    }
    this.missingEntry = vacated;
    this.missing = key;
    this.missingHash = hash;
    return -1;
  }

  add(key: string, slot: number): void {
    const wasSought = key === this.missing;
    this.missing = undefined;
    if (wasSought && this.missingEntry >= 0) {
      this.entries[this.missingEntry + 1] = slot + 1;
      return;
    }
    if (++this.used * 4 > this.entries.length) this.grow();
    place(this.entries, wasSought ? this.missingHash : hashOf(key), slot + 1);
  }

  private grow(): void {
    const old = this.entries;
    this.entries = new Int32Array(2 * old.length);
    for (let at = 0; at < old.length; at += 2) if (old[at + 1] !== 0) place(this.entries, old[at], old[at + 1]);
  }
}

function place(entries: Int32Array, hash: number, item: number): void {
  const mask = entries.length - 2;
  let at = hash & mask;
  while (entries[at + 1] !== 0) at = (at + 2) & mask;
  entries[at] = hash;
  entries[at + 1] = item;
}
