/** Encodings by name, and whole conversions. */
import { tclError } from '../../vm/completion.js';
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import type { Value } from '../../vm/values/value.js';
import { joinBytes } from './bytes.js';
import type { Encoding } from './codec.js';
import { ASCII, LATIN1, UTF16_LITTLE_ENDIAN } from './direct.js';
import { UTF8 } from './utf8.js';

export type { Decoder, Encoder, Encoding } from './codec.js';
export { BINARY, LATIN1 } from './direct.js';
export { UTF8 } from './utf8.js';

const BASIC = [UTF8, LATIN1, ASCII, UTF16_LITTLE_ENDIAN];

export const encodingSettings = perInterpreter(() => ({ system: UTF8, directories: '' as Value }));

export function encodingNames(_interp: Interpreter): string[] {
  return BASIC.map(({ name }) => name);
}

/** The encoding that new channels start with. */
export function systemEncoding(interp: Interpreter): Encoding {
  return encodingSettings(interp).system;
}

export function findEncoding(_interp: Interpreter, name: string): Encoding {
  const found = BASIC.find((encoding) => encoding.name === name);
  if (found === undefined) throw tclError(`unknown encoding "${name}"`, 'TCL', 'LOOKUP', 'ENCODING', name);
  return found;
}

export function decodeAll(encoding: Encoding, bytes: Uint8Array): string {
  return encoding.decoder().decode(bytes, 0, bytes.length, true);
}

export function encodeAll(encoding: Encoding, text: string): Uint8Array {
  const encoder = encoding.encoder();
  const body = encoder.encode(text);
  const ending = encoder.finish();
  return ending.length === 0 ? body : joinBytes([body, ending]);
}
