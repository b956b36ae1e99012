/** Cutting text for messages. Tcl's limits count the bytes of UTF-8, and never split a character. */

export function byteLength(code: number): number {
  return code >= 0x800 ? 3 : code >= 0x80 || code === 0 ? 2 : 1;
}

/** The longest start of the text that fits in `limit` bytes. */
export function head(text: string, limit: number): string {
  let end = 0;
  if (text.length * 3 <= limit) return text;
  while (end < text.length && (limit -= byteLength(text.charCodeAt(end))) >= 0) end++;
  return text.slice(0, end);
}

/** The longest end of the text that fits in `limit` bytes. */
export function tail(text: string, limit: number): string {
  let start = text.length;
  while (start > 0 && (limit -= byteLength(text.charCodeAt(start - 1))) >= 0) start--;
  return text.slice(start);
}
