import type { Library } from '../../vm/commands/library.js';
import { type Value, toText } from '../../vm/values/value.js';
import { patternFor } from './cache.js';
import type { Pattern } from './pattern.js';
import { REGEXP_COMMAND } from './regexp.js';
import { REGSUB_COMMAND } from './regsub.js';
import { Flag } from './syntax/tree.js';

export { Detail, type Match } from './match.js';
export type { Pattern };

/** Throws Tcl's error if the pattern is malformed. */
export function compilePattern(pattern: Value, options?: { readonly nocase?: boolean }): Pattern {
  return patternFor(toText(pattern), options?.nocase ? Flag.Nocase : 0);
}

export function addRegexpCommands(library: Library): void {
  library.add([REGEXP_COMMAND, REGSUB_COMMAND]);
}
