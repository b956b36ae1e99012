/** The header of the gzip format, to and from a dictionary. */
import type { GZheader } from 'pako';
import { choices } from '../../vm/commands/usage.js';
import { Dict, toDict } from '../../vm/values/dict.js';
import { toBoolean, toInt, toWide } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';
import { pako } from './pako.js';

const contentType = choices('type', ['binary', 'text'], { exact: true });
const UNKNOWN_SYSTEM = 255;

/** The format has only Latin-1 text, ended by a NUL. */
function headerText(value: Value | undefined): string | null {
  return value === undefined
    ? null
    : toText(value)
        .replace(/\0.*/s, '')
        .replace(/[^\0-\xff]/g, '?');
}

export function toHeader(value: Value): GZheader {
  const fields = toDict(value);
  const header = new (pako().GZheader)();
  header.comment = headerText(fields.get('comment'));
  header.hcrc = toBoolean(fields.get('crc') ?? 0);
  header.name = headerText(fields.get('filename'));
  header.os = toInt(fields.get('os') ?? 0);
  header.time = Number(toWide(fields.get('time') ?? 0));
  header.text = contentType(fields.get('type') ?? 'binary') === 'text' ? 1 : 0;
  return header;
}

export function describeHeader({ comment, hcrc, name, os, time, text }: GZheader, size?: number): Dict {
  const fields: [string, Value | null][] = [
    ['comment', comment],
    ['crc', hcrc ? 1 : 0],
    ['filename', name],
    ['os', os === UNKNOWN_SYSTEM ? null : os],
    ['time', time >>> 0 || null],
    ['type', text ? 'text' : 'binary'],
    ['size', size ?? null],
  ];
  return Dict.from(fields.filter((field): field is [string, Value] => field[1] !== null));
}
