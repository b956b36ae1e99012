/**
 * The library reaches files through the interpreter's own `file`, `glob` and `source`, so that it sees what scripts
 * see: nothing in a sandbox, and what the parent allows in a safe interpreter.
 */
import { attempt } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { toBoolean } from '../../vm/values/number.js';
import { toText } from '../../vm/values/value.js';
import { toTexts } from './globals.js';

export function joinPath(interp: Interpreter, ...parts: string[]): string {
  return toText(interp.call(['::file', 'join', ...parts]));
}

export function parentOf(interp: Interpreter, path: string): string {
  return toText(interp.call(['::file', 'dirname', path]));
}

/** The answer of a `file` subcommand such as `exists`; undefined where it cannot be asked. */
export function testFile(interp: Interpreter, test: string, path: string): boolean | undefined {
  return attempt(() => toBoolean(interp.call(['::file', test, path])));
}

/** The paths under a directory that match a pattern, which has a part for each level. */
export function findFiles(interp: Interpreter, directory: string, ...pattern: string[]): string[] {
  return toTexts(attempt(() => interp.call(['::glob', '-directory', directory, '-join', '-nocomplain', ...pattern])));
}
