/** The buffers of closed channels, kept for the next. Allocating one costs several times as much as reading a small file. */

const MOST_KEPT = 4;
const LARGEST_KEPT = 1 << 18;

const spares: Uint8Array[] = [];

/** At least `size` bytes, of any content. */
export function takeBuffer(size: number): Uint8Array {
  const spare = spares.pop();
  return spare !== undefined && spare.length >= size ? spare : new Uint8Array(size);
}

/** Nothing may use the buffer afterwards. */
export function recycleBuffer(buffer: Uint8Array): void {
  if (buffer.length > 0 && buffer.length <= LARGEST_KEPT && spares.length < MOST_KEPT) spares.push(buffer);
}
