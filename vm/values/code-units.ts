/**
 * The UTF-16 unit at an offset, which must be within the text: one read past the end makes V8 stop inlining this.
 *
 * V8 has some ten kinds of string, and looks `charCodeAt` and `length` up afresh wherever it has seen more than four.
 * A loop that calls this, and reads the length only once, is then four times as fast.
 */
export function codeAt(text: string, at: number): number {
  return String.prototype.charCodeAt.call(text, at);
}
