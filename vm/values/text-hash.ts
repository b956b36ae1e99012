import { heedTime } from '../limits.js';
import { codeAt } from './code-units.js';

const LONG_TEXT = 4096;

/** The low 30 bits of Tcl's hash, which is of its own form of UTF-8: NUL takes two bytes, and each surrogate three. */
export function tclHash(text: string): number {
  const { length } = text;
  if (length > LONG_TEXT) heedTime();
  let hash = 0;
  for (let at = 0; at < length; at++) {
    const code = codeAt(text, at);
    hash = code > 0 && code < 0x80 ? (Math.imul(hash, 9) + code) | 0 : hashWide(hash, code);
  }
  return hash & 0x3fffffff;
}

function hashWide(hash: number, code: number): number {
  const lead = code < 0x800 ? 0xc0 | (code >> 6) : 0x80 | ((code >> 6) & 63);
  if (code >= 0x800) hash = (Math.imul(hash, 9) + (0xe0 | (code >> 12))) | 0;
  return (Math.imul(hash, 81) + lead * 9 + (0x80 | (code & 63))) | 0;
}
