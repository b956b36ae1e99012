import { heedTime } from '../limits.js';
import { codeAt } from './code-units.js';

const LONG_TEXT = 4096;
/** From this length on, it is quicker to have the platform copy a text than to read its characters one by one. */
export const LONG_KEY = 200;

let encoder: TextEncoder | undefined;
let scratch: Uint8Array | undefined;

/** Takes a hash on over the first `count` bytes. */
export type Mixer = (hash: number, bytes: Uint8Array, count: number) => number;

/** The hash of a long text, if that is ASCII without a NUL. */
export function hashOfAscii(text: string, hash: number, mix: Mixer): number | undefined {
  if (text.length > LONG_TEXT) heedTime();
  if (text.includes('\0')) return undefined;
  const bytes = (scratch ??= new Uint8Array(LONG_TEXT));
  for (let at = 0; at < text.length; at += LONG_TEXT) {
    const part = text.slice(at, at + LONG_TEXT);
    const { read, written } = (encoder ??= new TextEncoder()).encodeInto(part, bytes);
    if (read !== part.length || written !== read) return undefined;
    hash = mix(hash, bytes, written);
  }
  return hash;
}

const mixAsTcl: Mixer = (hash, bytes, count) => {
  let at = 0;
  for (; at + 4 <= count; at += 4) {
    hash = (Math.imul(hash, 6561) + 729 * bytes[at] + 81 * bytes[at + 1] + 9 * bytes[at + 2] + bytes[at + 3]) | 0;
  }
  for (; at < count; at++) hash = (Math.imul(hash, 9) + bytes[at]) | 0;
  return hash;
};

/** The low 30 bits of Tcl's hash, which is of its own form of UTF-8: NUL takes two bytes, and each surrogate three. */
export function tclHash(text: string): number {
  const { length } = text;
  const quick = length < LONG_KEY ? undefined : hashOfAscii(text, 0, mixAsTcl);
  if (quick !== undefined) return quick & 0x3fffffff;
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
