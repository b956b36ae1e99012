/** Reading character sets out of the platform's `TextDecoder`. */
import { tclError } from '../../vm/completion.js';

/** From a code of up to three bytes to its character, or 0. */
export type Lookup = (code: number) => number;

function platformDecoder(label: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(label);
  } catch {
    throw tclError(`this JavaScript platform has no table for "${label}"`, 'TCL', 'LOOKUP', 'ENCODING', label);
  }
}

/** Platforms differ on control characters, and put unused codes in the private use area. This hides both. */
export function platformLookup(label: string): Lookup {
  const decoder = platformDecoder(label);
  return (code) => {
    if (code < 0x80) return code;
    const bytes = Uint8Array.of(code >> 16, code >> 8, code).subarray(code > 0xffff ? 0 : code > 0xff ? 1 : 2);
    // Unless it is streaming, some releases of Node decode windows-1252 as Latin-1.
    const text = decoder.decode(bytes, { stream: true }) + decoder.decode();
    const char = text.length === 1 ? text.charCodeAt(0) : 0;
    return char < 0xa0 || char === 0xfffd || (char >= 0xe000 && char < 0xf8ff) ? 0 : char;
  };
}

export function amended(lookup: Lookup, changes: Readonly<Record<number, number>>): Lookup {
  return (code) => changes[code] ?? lookup(code);
}
