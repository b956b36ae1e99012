/** `string trim`, `trimleft` and `trimright`. */
import { pure } from '../../vm/commands/definition.js';
import { heedTimeFor } from '../../vm/limits.js';
import { codeAt } from '../../vm/values/code-units.js';
import { pieceOf } from '../../vm/values/pieces.js';
import { type Rope, cutText, isInPieces } from '../../vm/values/rope.js';
import { type Value, toText } from '../../vm/values/value.js';
import { isWhiteSpace } from './characters.js';

function isBlank(code: number): boolean {
  return code < 0x80 ? code === 32 || code === 0 || (code >= 9 && code <= 13) : isWhiteSpace(code);
}

function isSurrogate(code: number): boolean {
  return (code & 0xf800) === 0xd800;
}

/** A native search is slow to start. */
function contains(characters: string, code: number): boolean {
  if (characters.length > 16) return heedTimeFor(characters).includes(String.fromCharCode(code));
  for (let at = 0, length = characters.length; at < length; at++) if (codeAt(characters, at) === code) return true;
  return false;
}

/** How many code units to trim for the character at `at`. A surrogate pair goes whole or not at all. */
function trimmedAt(text: string, at: number, characters: string): number {
  const code = codeAt(text, at);
  if (!isSurrogate(code)) return +contains(characters, code);
  const start = (text.codePointAt(at - 1) ?? 0) > 0xffff ? at - 1 : at;
  const character = String.fromCodePoint(text.codePointAt(start) ?? 0);
  for (const member of heedTimeFor(characters)) if (member === character) return character.length;
  return 0;
}

/** Where the text starts once it is trimmed. */
function trimmedStart(text: string, characters: Value | undefined): number {
  const { length } = text;
  let start = 0;
  if (characters === undefined) {
    while (start < length && isBlank(codeAt(text, start))) start++;
  } else {
    const set = toText(characters);
    for (let step = 1; step > 0 && start < length; start += step) step = trimmedAt(text, start, set);
  }
  return start;
}

function trimmedEnd(text: string, characters: Value | undefined): number {
  let end = text.length;
  if (characters === undefined) {
    while (end > 0 && isBlank(codeAt(text, end - 1))) end--;
  } else {
    const set = toText(characters);
    for (let step = 1; step > 0 && end > 0; end -= step) step = trimmedAt(text, end - 1, set);
  }
  return end;
}

/** How much of a rope's end is looked at, before all of it is. */
const WINDOW = 64;

function trimLeft(value: Value, characters: Value | undefined): string | Rope {
  if (isInPieces(value)) {
    const start = trimmedStart(value.slice(0, WINDOW), characters);
    if (start < WINDOW - 1) return start === 0 ? value : cutText(value, start, value.length);
  }
  const text = toText(value);
  const start = trimmedStart(text, characters);
  return start === 0 ? text : pieceOf(text, start, text.length);
}

function trimRight(value: Value, characters: Value | undefined): string | Rope {
  if (isInPieces(value)) {
    const start = value.length - WINDOW;
    const end = trimmedEnd(value.slice(start, value.length), characters);
    if (end > 1) return end === WINDOW ? value : cutText(value, 0, start + end);
  }
  const text = toText(value);
  const end = trimmedEnd(text, characters);
  return end === text.length ? text : pieceOf(text, 0, end);
}

export const TRIM_SUBCOMMANDS = [
  pure('trim string ?chars?', (text, characters) => trimRight(trimLeft(text, characters), characters)),
  pure('trimleft string ?chars?', trimLeft),
  pure('trimright string ?chars?', trimRight),
];
