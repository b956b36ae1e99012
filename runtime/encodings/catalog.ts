/** The encodings that need no file. Each is made on first use, and then shared, since it never changes. */
import type { Encoding } from './codec.js';
import { ASCII, LATIN1, UTF16_LITTLE_ENDIAN } from './direct.js';
import { eastAsianRecipes } from './east-asian.js';
import { EscapeEncoding, iso2022Definitions } from './escapes.js';
import { singleByteRecipes } from './single-byte.js';
import { Table } from './table.js';
import { UTF8 } from './utf8.js';

/** Tcl's name for the form that it keeps strings in. */
const IDENTITY: Encoding = { ...UTF8, name: 'identity' };
const BASIC = [UTF8, LATIN1, ASCII, UTF16_LITTLE_ENDIAN, IDENTITY];

let catalog: Map<string, Encoding | (() => Encoding)> | undefined;

function entries(): NonNullable<typeof catalog> {
  if (catalog !== undefined) return catalog;
  catalog = new Map(BASIC.map((encoding) => [encoding.name, encoding]));
  for (const [name, define] of [...singleByteRecipes(), ...eastAsianRecipes()]) {
    catalog.set(name, () => new Table(name, define()));
  }
  for (const [name, definition] of iso2022Definitions()) {
    catalog.set(name, () => new EscapeEncoding(name, definition, (part) => asTable(builtInEncoding(part)) as Table));
  }
  return catalog;
}

export function builtInNames(): string[] {
  return [...entries().keys()];
}

export function builtInEncoding(name: string): Encoding | undefined {
  const entry = BASIC.find((encoding) => encoding.name === name) ?? entries().get(name);
  if (typeof entry !== 'function') return entry;
  const encoding = entry();
  entries().set(name, encoding);
  return encoding;
}

/** An encoding in the form that escape sequences can switch to, if it has one. */
export function asTable(encoding: Encoding | undefined): Table | undefined {
  if (encoding instanceof Table) return encoding;
  if (encoding !== ASCII && encoding !== LATIN1) return undefined;
  return new Table(encoding.name, { characterOf: (byte) => (byte < 0x80 || encoding === LATIN1 ? byte : 0) });
}
