import { checkStringLength } from '../limits.js';
import { type Value, toText } from './value.js';

/** Shorter strings stay plain: flattening one of them again and again costs little. */
const ROPE_THRESHOLD = 512;

/** A longer piece is a whole earlier text, and copying that at each append would take quadratic time. */
const FLATTENING_LIMIT = 8 * ROPE_THRESHOLD;

/** About how many characters can be copied in the time of one read from the pieces. That many reads pay for flattening. */
const CHARACTERS_PER_READ = 128;

/** A finished, flat stretch of a rope. Pieces never change, so versions of a rope share them. */
class Piece {
  readonly end: number;
  /** Reading a character makes the engine flatten the text now, while its many small parts are young garbage. */
  readonly initial: number;

  constructor(
    readonly before: Piece | undefined,
    readonly text: string,
  ) {
    this.end = (before?.end ?? 0) + text.length;
    this.initial = text.length < FLATTENING_LIMIT ? text.charCodeAt(0) : 0;
  }
}

/**
 * A long string that grows by `append`. The engine's own ropes are copied whole by the first read after each append;
 * this one is read in place.
 */
export class Rope {
  /** The last piece when they were last merged for reading, after which each is over twice as long as the next. */
  private merged: Piece | undefined = undefined;
  /** Since the last append. */
  private reads = 0;

  constructor(
    private pieces: Piece | undefined,
    private tail: string,
  ) {}

  get length(): number {
    return (this.pieces?.end ?? 0) + this.tail.length;
  }

  get isFlat(): boolean {
    return this.pieces === undefined;
  }

  /** This rope, changed in place, if it is `owned`; otherwise a new one. */
  append(text: string, owned: boolean): Rope {
    const rope = owned ? this : new Rope(this.pieces, this.tail);
    rope.merged = this.merged;
    rope.reads = 0;
    if (rope.tail.length >= ROPE_THRESHOLD) {
      checkStringLength(rope.length + text.length, text.length);
      rope.pieces = new Piece(rope.pieces, rope.tail);
      rope.tail = text;
    } else {
      rope.tail += text;
    }
    return rope;
  }

  /** The characters from `from` up to `to`, both within the rope. */
  slice(from: number, to: number): string {
    if (this.pieces === undefined) return this.tail.slice(from, to);
    if (++this.reads * CHARACTERS_PER_READ > this.length) return this.toString().slice(from, to);
    const sealed = this.pieces?.end ?? 0;
    let text = to > sealed ? this.tail.slice(Math.max(from - sealed, 0), to - sealed) : '';
    if (from >= sealed) return text;
    if (this.merged !== this.pieces) this.merge();
    for (let piece: Piece | undefined = this.pieces; piece !== undefined && piece.end > from; piece = piece.before) {
      const start = piece.end - piece.text.length;
      if (start < to) text = piece.text.slice(Math.max(from - start, 0), to - start) + text;
    }
    return text;
  }

  /** The character at an offset within the rope. */
  charAt(offset: number): string {
    return this.pieces === undefined ? this.tail[offset] : this.slice(offset, offset + 1);
  }

  toString(): string {
    for (; this.pieces !== undefined; this.pieces = this.pieces.before) this.tail = this.pieces.text + this.tail;
    this.merged = undefined;
    return this.tail;
  }

  private merge(): void {
    let piece = this.pieces;
    let text = '';
    for (; piece !== undefined && piece !== this.merged; piece = piece.before) text = piece.text + text;
    for (; piece !== undefined && piece.text.length <= 2 * text.length; piece = piece.before) text = piece.text + text;
    this.merged = this.pieces = new Piece(piece, text);
  }
}

/** `value` followed by `text`. An `owned` value has no other holder, and may be reused. */
export function appendText(value: Value, text: string, owned: boolean): Value {
  if (value instanceof Rope) return value.append(text, owned);
  const joined = toText(value) + text;
  return joined.length < ROPE_THRESHOLD ? joined : new Rope(undefined, joined);
}

/** The same value, as a plain string if it is a rope that has been flattened. */
export function flatForm(value: Value): Value {
  return value instanceof Rope && value.isFlat ? value.toString() : value;
}

export function textLength(value: Value): number {
  return typeof value === 'string' || value instanceof Rope ? value.length : toText(value).length;
}

/** The characters of a value from `from` up to `to`, both within it, without flattening a rope. */
export function textSlice(value: Value, from: number, to: number): string {
  return value instanceof Rope ? value.slice(from, to) : toText(value).slice(from, to);
}
