/** Blocks of bytes with named fields, laid out as in C. */
import { tclError } from '../../vm/completion.js';
import { checkStringLength } from '../../vm/limits.js';
import { Double } from '../../vm/values/double.js';
import { toList } from '../../vm/values/list.js';
import { asInteger, normalize, toDouble } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';
import { decimal, toDecimal } from './numbers.js';

/** The size in bytes of each numeric kind. */
// prettier-ignore
export const NUMERIC_SIZES = {
  int8: 1, uint8: 1, int16: 2, uint16: 2, int32: 4, uint32: 4, int64: 8, uint64: 8, pointer: 8, float: 4, double: 8,
};

export type NumericKind = keyof typeof NUMERIC_SIZES;

export function isReal(kind: string): boolean {
  return kind === 'float' || kind === 'double';
}

function fit(kind: NumericKind, integer: bigint): bigint {
  return BigInt[kind.startsWith('int') ? 'asIntN' : 'asUintN'](8 * NUMERIC_SIZES[kind], integer);
}

/** A value as a C number of some kind. An integer wraps to the width. */
export function toNative(kind: NumericKind, value: Value): number | bigint {
  return isReal(kind) ? toDouble(decimal(value)) : fit(kind, BigInt(toDecimal(value)));
}

interface Field {
  readonly kind: NumericKind | 'text';
  readonly offset: number;
  readonly size: number;
}

function parseKind(word: Value): Omit<Field, 'offset'> {
  const text = toText(word);
  if (Object.hasOwn(NUMERIC_SIZES, text))
    return { kind: text as NumericKind, size: NUMERIC_SIZES[text as NumericKind] };
  const size = Number(asInteger(decimal(word)) ?? 0);
  if (size > 0) return { kind: 'text', size };
  const kinds = Object.keys(NUMERIC_SIZES).join(', ');
  throw tclError(`bad kind "${text}": must be ${kinds}, or a positive number of bytes`, 'TICOL', 'STRUCT', 'KIND');
}

function roundUp(offset: number, alignment: number): number {
  return Math.ceil(offset / alignment) * alignment;
}

/** Numbers are little-endian, as on every platform that `calldll` supports. */
export class Struct {
  readonly fields = new Map<string, Field>();
  readonly bytes: Uint8Array;

  /** @param layout Names of fields and their kinds, in turn. */
  constructor(layout: Value) {
    const words = toList(layout);
    if (words.length === 0 || words.length % 2 !== 0) {
      throw tclError('a struct needs a list of fields, each with its kind', 'TICOL', 'STRUCT', 'LAYOUT');
    }
    let end = 0;
    let widest = 1;
    for (let at = 0; at < words.length; at += 2) {
      const name = toText(words[at]);
      if (this.fields.has(name)) throw tclError(`the field "${name}" is repeated`, 'TICOL', 'STRUCT', 'LAYOUT');
      const { kind, size } = parseKind(words[at + 1]);
      const alignment = kind === 'text' ? 1 : size;
      const offset = roundUp(end, alignment);
      this.fields.set(name, { kind, offset, size });
      end = offset + size;
      widest = Math.max(widest, alignment);
    }
    checkStringLength(end);
    this.bytes = new Uint8Array(roundUp(end, widest));
  }

  get(name: string): Value {
    const { kind, bytes, view } = this.locate(name);
    if (kind === 'text') {
      const end = bytes.indexOf(0);
      return new TextDecoder('utf-8', { ignoreBOM: true }).decode(end < 0 ? bytes : bytes.subarray(0, end));
    }
    if (isReal(kind)) return new Double(kind === 'float' ? view.getFloat32(0, true) : view.getFloat64(0, true));
    const unsigned = bytes.reduceRight((high, byte) => (high << 8n) | BigInt(byte), 0n);
    return normalize(fit(kind, unsigned));
  }

  set(name: string, value: Value): void {
    const { kind, bytes, view } = this.locate(name);
    if (kind !== 'text') {
      const number = toNative(kind, value);
      if (typeof number === 'number') return view[kind === 'float' ? 'setFloat32' : 'setFloat64'](0, number, true);
      return bytes.set(bytes.map((_byte, at) => Number((number >> BigInt(8 * at)) & 0xffn)));
    }
    const encoded = new TextEncoder().encode(toText(value));
    if (encoded.length > bytes.length) {
      const message = `the field "${name}" holds ${bytes.length} bytes, but the value has ${encoded.length}`;
      throw tclError(message, 'TICOL', 'STRUCT', 'OVERFLOW');
    }
    bytes.fill(0).set(encoded);
  }

  private locate(name: string): { kind: Field['kind']; bytes: Uint8Array; view: DataView } {
    const field = this.fields.get(name);
    if (field === undefined) throw tclError(`the struct has no field "${name}"`, 'TICOL', 'STRUCT', 'FIELD', name);
    const { kind, offset, size } = field;
    return {
      kind,
      bytes: this.bytes.subarray(offset, offset + size),
      view: new DataView(this.bytes.buffer, offset, size),
    };
  }
}
