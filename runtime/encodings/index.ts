import { command } from '../../vm/commands/definition.js';
import { ensemble } from '../../vm/commands/ensemble.js';
import type { Library } from '../../vm/commands/library.js';
import { attempt, tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { List, toList } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import { bytesOf, isAscii, textOfCodes } from './bytes.js';
import {
  type Encoding,
  LATIN1,
  UTF8,
  decodeAll,
  encodeAll,
  encodingDirectories,
  encodingNames,
  encodingSettings,
  findEncoding,
  systemEncoding,
} from './encoding.js';

function chosen(interp: Interpreter, name: Value | undefined): Encoding {
  return name === undefined ? systemEncoding(interp) : findEncoding(interp, toText(name));
}

/** Whether converting either way would change nothing. */
function isPlain(encoding: Encoding, text: string): boolean {
  return encoding === UTF8 && isAscii(text);
}

const SUBCOMMANDS = [
  command('convertfrom ?encoding? data', (interp, name, data) => {
    const encoding = chosen(interp, name);
    const text = toText(data);
    return isPlain(encoding, text) ? text : decodeAll(encoding, bytesOf(text));
  }),

  command('convertto ?encoding? data', (interp, name, data) => {
    const encoding = chosen(interp, name);
    const text = toText(data);
    return isPlain(encoding, text) ? text : textOfCodes(encodeAll(encoding, text));
  }),

  command('dirs ?dirList?', (interp, directories) => {
    if (directories === undefined) return encodingDirectories(interp);
    if (attempt(() => toList(directories)) !== undefined) return (encodingSettings(interp).directories = directories);
    const message = `expected directory list but got "${toText(directories)}"`;
    throw tclError(message, 'TCL', 'OPERATION', 'ENCODING', 'BADPATH');
  }),

  command('names', (interp) => new List(encodingNames(interp))),

  command('system ?encoding?', (interp, name) => {
    if (name === undefined) return systemEncoding(interp).name;
    encodingSettings(interp).system = toText(name) === '' ? LATIN1 : findEncoding(interp, toText(name));
    return '';
  }),
];

export function addEncodingCommands(library: Library): void {
  library.add([ensemble('encoding', '::tcl::encoding', SUBCOMMANDS)]);
}
