/** The buffers of closed channels, kept for the next. Allocating one costs several times as much as reading a small file. */

const SMALLEST = 1 << 8;
const LARGEST_KEPT = 1 << 18;
/** Enough for a burst of some hundreds of connections. */
const MOST_BYTES_KEPT = 1 << 22;

/** By the logarithm of their length, which is a power of two. */
const spares: Uint8Array[][] = [];
let bytesKept = 0;

const logarithm = (size: number): number => 32 - Math.clz32(size - 1);

/** At least `size` bytes, of any content. */
export function takeBuffer(size: number): Uint8Array {
  if (size > LARGEST_KEPT) return new Uint8Array(size);
  const order = logarithm(Math.max(size, SMALLEST));
  const spare = spares[order]?.pop();
  bytesKept -= spare?.length ?? 0;
  return spare ?? new Uint8Array(1 << order);
}

/** For one that `takeBuffer` gave. Nothing may use it afterwards. */
export function recycleBuffer(buffer: Uint8Array): void {
  const { length } = buffer;
  if (length === 0 || length > LARGEST_KEPT || bytesKept + length > MOST_BYTES_KEPT) return;
  (spares[logarithm(length)] ??= []).push(buffer);
  bytesKept += length;
}
