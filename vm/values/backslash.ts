/** The letters that stand for control characters, and those characters. */
const LETTERS = 'abfnrtv';
const CONTROLS = '\x07\b\f\n\r\t\v';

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
    while (end < source.length && (source[end] === ' ' || source[end] === '\t')) end++;
    return { text: ' ', end };
  }
  if (letter >= '0' && letter <= '7') return readCode(source, at + 1, 8, 3, 0xff);
  if (letter === 'x' || letter === 'u' || letter === 'U') {
    const escape = readCode(source, end, 16, letter === 'x' ? 2 : letter === 'u' ? 4 : 8, 0x10ffff);
    if (escape.end > end) return escape;
  }
  const control = LETTERS.indexOf(letter);
  return { text: control < 0 ? letter : CONTROLS[control], end };
}

function readCode(source: string, start: number, radix: number, maxDigits: number, maxCode: number): Escape {
  let code = 0;
  let end = start;
  for (; end < start + maxDigits && end < source.length; end++) {
    const next = code * radix + parseInt(source[end], radix);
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
