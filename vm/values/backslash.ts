const SIMPLE: Readonly<Record<string, string>> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
const HEX_DIGITS: Readonly<Record<string, number>> = { x: 2, u: 4, U: 8 };

export interface Escape {
  readonly text: string;
  /** The offset just after the sequence. */
  readonly end: number;
}

/** Reads the backslash sequence that starts at `at`. */
export function readBackslash(source: string, at: number): Escape {
  if (at + 1 >= source.length) return { text: '\\', end: at + 1 };
  const letter = source[at + 1];
  let end = at + 2;
  if (letter === '\n') {
    while (source[end] === ' ' || source[end] === '\t') end++;
    return { text: ' ', end };
  }
  if (letter >= '0' && letter <= '7') return readCode(source, at + 1, 8, 3, 0xff);
  if (letter in HEX_DIGITS) {
    const escape = readCode(source, end, 16, HEX_DIGITS[letter], 0x10ffff);
    if (escape.end > end) return escape;
  }
  return { text: SIMPLE[letter] ?? letter, end };
}

function readCode(source: string, start: number, radix: number, maxDigits: number, maxCode: number): Escape {
  let code = 0;
  let end = start;
  for (; end < start + maxDigits; end++) {
    const next = code * radix + parseInt(source[end] ?? '', radix);
    if (!(next <= maxCode)) break;
    code = next;
  }
  return { text: code > 0xffff ? '\ufffd' : String.fromCharCode(code), end };
}

/** Replaces every backslash sequence. */
export function unescape(source: string): string {
  let text = '';
  let from = 0;
  for (let at = source.indexOf('\\'); at >= 0; at = source.indexOf('\\', from)) {
    const escape = readBackslash(source, at);
    text += source.slice(from, at) + escape.text;
    from = escape.end;
  }
  return text + source.slice(from);
}
