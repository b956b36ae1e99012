/** What a script has written. Only the end of it is kept, so that a flood of output costs no more than a page. */

export type Stream = 'stdout' | 'stderr' | 'result';

export interface Chunk {
  readonly stream: Stream;
  text: string;
}

const MAX_CHARACTERS = 50_000;
const MAX_CHUNKS = 500;

export class Transcript {
  chunks: Chunk[] = [];
  /** Whether its beginning has been dropped. */
  isCut = false;
  private length = 0;

  add(stream: Stream, text: string): void {
    const last = this.chunks.at(-1);
    if (last?.stream === stream) last.text += text;
    else this.chunks.push({ stream, text });
    this.length += text.length;
    // Cutting copies text, so it waits until there is much to cut.
    if (this.length > 2 * MAX_CHARACTERS || this.chunks.length > 2 * MAX_CHUNKS) this.cut();
  }

  private cut(): void {
    const kept: Chunk[] = [];
    this.length = 0;
    for (const { stream, text } of this.chunks.slice(-MAX_CHUNKS).reverse()) {
      if (this.length === MAX_CHARACTERS) break;
      const end = text.slice(this.length - MAX_CHARACTERS);
      kept.unshift({ stream, text: end });
      this.length += end.length;
    }
    this.chunks = kept;
    this.isCut = true;
  }
}
