/** Encodings by name, and whole conversions. */
import { type Completion, tclError } from '../../vm/completion.js';
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import { List, toList } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import { probeFile } from '../files/locate.js';
import { textOfCodes } from './bytes.js';
import { asTable, builtInEncoding, builtInNames } from './catalog.js';
import type { Encoding } from './codec.js';
import { parseEncodingFile } from './encoding-file.js';
import { EscapeEncoding } from './escapes.js';
import { Table } from './table.js';
import { UTF8 } from './utf8.js';

export type { Encoding } from './codec.js';
export { BINARY, LATIN1 } from './direct.js';
export { UTF8 } from './utf8.js';

interface Settings {
  system: Encoding;
  /** Undefined until a script sets them. */
  directories: Value | undefined;
  /** The encodings that have been read from files. */
  loaded: Map<string, Encoding> | undefined;
}

export const encodingSettings = perInterpreter<Settings>(() => ({
  system: UTF8,
  directories: undefined,
  loaded: undefined,
}));

/** The encoding that new channels start with. */
export function systemEncoding(interp: Interpreter): Encoding {
  return encodingSettings(interp).system;
}

/** Where `.enc` files are looked for: at first, in the installed Tcl library if there is one. */
export function encodingDirectories(interp: Interpreter): Value {
  const library = toText(interp.global.variables.find('tcl_library')?.content ?? '');
  return encodingSettings(interp).directories ?? new List(library === '' ? [] : [`${library}/encoding`]);
}

export function encodingNames(interp: Interpreter): string[] {
  const installed = toList(encodingDirectories(interp))
    .flatMap((directory) => probeFile(interp, toText(directory), (files, path) => files.readDirectory(path)) ?? [])
    .flatMap(({ name }) => (name.endsWith('.enc') ? [name.slice(0, -'.enc'.length)] : []));
  return [...new Set([...builtInNames(), ...installed])];
}

function lookupError(message: string, name: string): Completion {
  return tclError(`${message} "${name}"`, 'TCL', 'LOOKUP', 'ENCODING', name);
}

function findTable(interp: Interpreter, name: string): Table {
  const table = asTable(findEncoding(interp, name));
  if (table === undefined) throw lookupError('escape sequences cannot select encoding', name);
  return table;
}

function loadEncoding(interp: Interpreter, name: string): Encoding {
  for (const directory of name.includes('/') ? [] : toList(encodingDirectories(interp))) {
    const bytes = probeFile(interp, `${toText(directory)}/${name}.enc`, (files, path) => files.readFile(path));
    if (bytes === undefined) continue;
    const definition = parseEncodingFile(textOfCodes(bytes));
    if (definition === undefined) throw lookupError('invalid encoding file', name);
    if ('shifts' in definition) return new EscapeEncoding(name, definition, (part) => findTable(interp, part));
    return new Table(name, definition);
  }
  throw lookupError('unknown encoding', name);
}

export function findEncoding(interp: Interpreter, name: string): Encoding {
  const builtIn = builtInEncoding(name);
  if (builtIn !== undefined) return builtIn;
  const loaded = (encodingSettings(interp).loaded ??= new Map<string, Encoding>());
  const encoding = loaded.get(name) ?? loadEncoding(interp, name);
  loaded.set(name, encoding);
  return encoding;
}

export function decodeAll(encoding: Encoding, bytes: Uint8Array): string {
  return encoding.decoder().decode(bytes, 0, bytes.length, true);
}

export function encodeAll(encoding: Encoding, text: string): Uint8Array {
  const encoder = encoding.encoder();
  const bytes = new Uint8Array((text.length + 1) * encoding.maxBytes);
  const end = encoder.finishInto(bytes, encoder.encodeInto(text, bytes, 0));
  // V8 keeps up to 64 bytes on its heap, and has to move them out to make a view.
  return bytes.length <= 64 ? bytes.slice(0, end) : bytes.subarray(0, end);
}
