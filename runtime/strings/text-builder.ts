import { grow } from '../../vm/limits.js';

const PARTS_PER_CHUNK = 2048;

/** Joins any number of short parts. Plain `+=` keeps a node for each, which for millions of parts fills the heap. */
export class TextBuilder {
  private finished = '';
  private chunk = '';
  private parts = 0;
  private length = 0;
  /** Reading a character makes the engine flatten a chunk. */
  protected initial = 0;

  add(part: string): void {
    this.length = grow(this.length, part.length);
    this.chunk += part;
    if (++this.parts < PARTS_PER_CHUNK) return;
    this.initial = this.chunk.charCodeAt(0);
    this.finished += this.chunk;
    this.chunk = '';
    this.parts = 0;
  }

  toString(): string {
    return this.finished + this.chunk;
  }
}
