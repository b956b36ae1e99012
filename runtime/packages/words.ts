/** Finding the boundaries of words, by the patterns for one character in `tcl_wordchars` and `tcl_nonwordchars`. */
import type { Definition } from '../../vm/commands/definition.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { toList } from '../../vm/values/list.js';
import { toIndex } from '../../vm/values/position.js';
import { type Value, toText } from '../../vm/values/value.js';
import { hasGlobal, readGlobal, writeGlobal } from './globals.js';
import { procedure } from './library-procedure.js';

const DEFAULTS = { tcl_wordchars: '\\w', tcl_nonwordchars: '\\W' };

export function setWordCharacters(interp: Interpreter): void {
  for (const [name, pattern] of Object.entries(DEFAULTS)) {
    if (!hasGlobal(interp, name)) writeGlobal(interp, name, pattern);
  }
}

type Pattern = (word: string, gap: string) => string;

/** Where the last group of a pattern starts, in the first match at or after `from`; -1 if there is none. */
function locate(interp: Interpreter, pattern: Pattern, text: string, from: Value): number {
  const [word, gap] = Object.entries(DEFAULTS).map(
    ([name, fallback]) => `(?:${toText(readGlobal(interp, name) ?? fallback)})`,
  );
  const groups = toList(
    interp.call(['::regexp', '-inline', '-indices', '-start', from, '--', pattern(word, gap), text]),
  );
  return groups.length === 0 ? -1 : Number(toText(toList(groups[groups.length - 1])[0]));
}

function forwards(name: string, pattern: Pattern): Definition {
  return procedure(`${name as 'name'} str start`, (interp, text, start) =>
    locate(interp, pattern, toText(text), start),
  );
}

/** Searches the text before `start`, and `extra` characters more. */
function backwards(name: string, extra: number, pattern: Pattern): Definition {
  return procedure(`${name as 'name'} str start`, (interp, value, start) => {
    const text = toText(value);
    return locate(interp, pattern, text.slice(0, Math.max(toIndex(start, text.length) + extra, 0)), 0);
  });
}

const boundary: Pattern = (word, gap) => `(?:${word}(?=${gap})|${gap}(?=${word}))()`;

export const WORD_PROCEDURES: Definition[] = [
  forwards('tcl_endOfWord', (word, gap) => `${word}(${gap})`),
  forwards('tcl_startOfNextWord', (word, gap) => `${gap}(${word})`),
  forwards('tcl_wordBreakAfter', boundary),
  backwards('tcl_wordBreakBefore', 1, (word, gap) => `^.*${boundary(word, gap)}`),
  backwards('tcl_startOfPreviousWord', 0, (word, gap) => `(${word}+)${gap}*$`),
];
