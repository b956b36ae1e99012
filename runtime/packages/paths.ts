/**
 * The library reaches files through the interpreter's own `file`, `glob` and `source`, so that it sees what scripts
 * see: nothing in a sandbox, and what the parent allows in a safe interpreter.
 */
import { attempt } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { toBoolean } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';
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

/** The names in a directory that match any of the patterns, or else `*.tcl`, in order. There must be some. */
export function matchingFiles(interp: Interpreter, directory: string, patterns: readonly Value[]): string[] {
  const wanted = patterns.length === 0 ? ['*.tcl'] : patterns;
  return toTexts(interp.call(['::glob', '-directory', directory, '-tails', '--', ...wanted])).sort();
}

function withChannel(interp: Interpreter, file: string, access: string, use: (channel: Value) => Value): string {
  const channel = interp.call(['::open', file, access]);
  try {
    return toText(use(channel));
  } finally {
    interp.call(['::close', channel]);
  }
}

/** The text of a script, which ends at any ^Z. */
export function readText(interp: Interpreter, file: string): string {
  return withChannel(interp, file, 'r', (channel) => interp.call(['::read', channel])).split('\x1a', 1)[0];
}

export function writeText(interp: Interpreter, file: string, lines: readonly string[]): '' {
  withChannel(interp, file, 'w', (channel) => interp.call(['::puts', channel, lines.join('\n')]));
  return '';
}
