/** Reading and evaluating script files. */
import type { Outcome } from '../../vm/commands/command.js';
import { builtin } from '../../vm/commands/definition.js';
import { choices, wrongArguments } from '../../vm/commands/usage.js';
import { Code, Completion, abbreviate } from '../../vm/completion.js';
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import { ScriptCache } from '../../vm/script-cache.js';
import { returnOneLevel } from '../../vm/unwind.js';
import { Literal } from '../../vm/values/literal.js';
import { toText } from '../../vm/values/value.js';
import { UTF16_BIG_ENDIAN, UTF16_LITTLE_ENDIAN } from '../encodings/direct.js';
import { type Encoding, UTF8, decodeAll, findEncoding, systemEncoding } from '../encodings/encoding.js';
import { perTree } from '../interps/family.js';
import { withFile } from './locate.js';
import { normalizePath } from './normalize.js';
import { openProtectedScript, protectionFlags } from './protected-scripts.js';

/** What `info script` gives and sets: the name of the file being evaluated, as it was written. */
export const currentScript = perInterpreter(() => ({ name: '' }));

/** The encoding that a byte-order mark declares. */
function markedEncoding(bytes: Uint8Array): Encoding | undefined {
  if (bytes.length < 2 || bytes[0] < 0xef) return undefined;
  const [first, second, third] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return UTF8;
  if (first === 0xff && second === 0xfe) return UTF16_LITTLE_ENDIAN;
  return first === 0xfe && second === 0xff ? UTF16_BIG_ENDIAN : undefined;
}

/** The text of a script however it was saved: without a byte-order mark, with plain line ends, and up to any ^Z. */
export function decodeScript(interp: Interpreter, bytes: Uint8Array, encodingName?: string): string {
  const named = encodingName === undefined ? undefined : findEncoding(interp, encodingName);
  const text = decodeAll(named ?? markedEncoding(bytes) ?? systemEncoding(interp), bytes);
  const end = text.indexOf('\x1a');
  const script = text.slice(text.startsWith('\ufeff') ? 1 : 0, end < 0 ? text.length : end);
  return script.includes('\r') ? script.replace(/\r\n?/g, '\n') : script;
}

/** The script in a file, as a literal that knows its normalised path. */
export function readScriptFile(interp: Interpreter, name: string, encodingName?: string): Literal {
  return scriptInBytes(interp, name, readScriptBytes(interp, name), encodingName);
}

export function readScriptBytes(interp: Interpreter, name: string): Uint8Array {
  return withFile(interp, "couldn't read file", name, (files, path) => files.readFile(path));
}

/** The script that the bytes of a plain or protected file hold. */
export function scriptInBytes(interp: Interpreter, name: string, bytes: Uint8Array, encodingName?: string): Literal {
  const isProtected = protectionFlags(bytes) !== undefined;
  const text = isProtected ? openProtectedScript(interp, name, bytes) : decodeScript(interp, bytes, encodingName);
  const script = new Literal(text);
  script.isProtected = isProtected;
  script.file = normalizePath(interp, name);
  return script;
}

/** Each `package require` that fails reads every package index again, and each child reads its packages anew. */
const recentFiles = perTree(() => new ScriptCache());
const MAX_KEPT_LENGTH = 262_144;

/** The literal that the same file gave before, with its code, if the file is not huge and has not changed. */
function reused(interp: Interpreter, script: Literal): Literal {
  if (script.isProtected || script.text.length > MAX_KEPT_LENGTH) return script;
  const known = recentFiles(interp).literal(script.text);
  return (known.file ??= script.file) === script.file ? known : script;
}

/** Starts evaluating a file in the current scope, as `source` does. */
export function sourceFile(interp: Interpreter, name: string, encodingName?: string): Outcome {
  return sourceScript(interp, name, reused(interp, readScriptFile(interp, name, encodingName)));
}

/** The same for a script that has been read already. */
export function sourceScript(interp: Interpreter, name: string, script: Literal): Outcome {
  const current = currentScript(interp);
  const outer = current.name;
  current.name = name;
  return interp.andThen(
    () => interp.evalScript(script, `file "${abbreviate(name, 150)}"`),
    (result) => {
      current.name = outer;
      const isReturn = result instanceof Completion && result.code === Code.Return && !result.fatal;
      return interp.pass(isReturn ? returnOneLevel(interp, result) : result);
    },
  );
}

const USAGE = '?-encoding name? fileName';
const sourceOption = choices('option', ['-encoding'], { exact: true });

export const source = builtin(`source ${USAGE}`, [1, 3], (interp, words) => {
  if (words.length === 2) return sourceFile(interp, toText(words[1]));
  if (words.length === 3) throw wrongArguments(interp, words, 1, USAGE);
  sourceOption(words[1]);
  return sourceFile(interp, toText(words[3]), toText(words[2]));
});
