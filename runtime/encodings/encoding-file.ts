/** Tcl's `.enc` files, through which an installation or a user adds encodings. */
import { attempt } from '../../vm/completion.js';
import { toList } from '../../vm/values/list.js';
import { toText } from '../../vm/values/value.js';
import type { EscapeDefinition } from './escapes.js';
import type { TableDefinition } from './table.js';

/** Two hexadecimal digits for the high byte, and four for each of 256 characters. */
const PAGE_LENGTH = 2 + 4 * 256;

function parseTable(kind: string, body: string): TableDefinition | undefined {
  const header = /^\s*([\da-f]+)\s+(\d)\s+(\d+)/i.exec(body);
  if (header === null) return undefined;
  const digits = body.slice(header[0].length).replace(/\s/g, '');
  const end = Number(header[3]) * PAGE_LENGTH;
  if (digits.length < end || /[^\da-f]/i.test(digits.slice(0, end))) return undefined;
  const numberAt = (at: number, length: number): number => parseInt(digits.slice(at, at + length), 16);
  const pageStarts: number[] = [];
  for (let at = 0; at < end; at += PAGE_LENGTH) pageStarts[numberAt(at, 2)] = at + 2;
  return {
    wide: kind === 'D',
    fallback: parseInt(header[1], 16),
    symbolic: header[2] === '1',
    isLead: (byte) => byte > 0 && byte in pageStarts,
    characterOf: (code) => (code >> 8 in pageStarts ? numberAt(pageStarts[code >> 8] + 4 * (code & 0xff), 4) : 0),
  };
}

function parseEscapes(body: string): EscapeDefinition | undefined {
  const rows = body.split('\n').map((line) => attempt(() => toList(line))?.map(toText) ?? []);
  const valueOf = (option: string): string => rows.find(([name]) => name === option)?.[1] ?? '';
  const shifts = rows
    .filter(([name, sequence]) => sequence && !['name', 'init', 'final'].includes(name))
    .map(([name, sequence]) => [name, sequence] as const);
  return shifts.length === 0 ? undefined : { opening: valueOf('init'), closing: valueOf('final'), shifts };
}

/** What a file defines; undefined if it is malformed. */
export function parseEncodingFile(text: string): TableDefinition | EscapeDefinition | undefined {
  const start = /^(?:#.*\r?\n)*([SDME])\s/.exec(text);
  if (start === null) return undefined;
  const body = text.slice(start[0].length);
  return start[1] === 'E' ? parseEscapes(body) : parseTable(start[1], body);
}
