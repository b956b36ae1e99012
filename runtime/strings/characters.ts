/** Tcl's character classes and case mapping. Both go by UTF-16 code unit, so a surrogate has no class and no case. */
import { byteLength } from '../../vm/values/clipping.js';
import { replaceCharacters } from '../../vm/values/text-search.js';
import { TextBuilder } from './text-builder.js';

const SPACES = '\\t-\\r\\x85\\u180e\\u200b\\u2060\\ufeff\\p{Z}';
const VISIBLE = '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}';

/** The members of each class of `string is`, as the inside of a bracket in a `RegExp` with the `u` flag. */
export const CLASS_MEMBERS = {
  alnum: '\\p{L}\\p{Nd}',
  alpha: '\\p{L}',
  ascii: '\\0-\\x7f',
  control: '\\p{Cc}\\p{Cf}\\p{Co}',
  digit: '\\p{Nd}',
  graph: VISIBLE,
  lower: '\\p{Ll}',
  print: `${VISIBLE}\\p{Z}`,
  punct: '\\p{P}',
  space: SPACES,
  upper: '\\p{Lu}',
  wordchar: '\\p{L}\\p{Nd}\\p{Pc}',
  xdigit: '0-9A-Fa-f',
} as const;

export type CharacterClass = keyof typeof CLASS_MEMBERS;
export type CharacterTest = (code: number) => boolean;

/**
 * The members of each class within Latin-1: the first and last of each run. Asking the platform takes a third of a
 * millisecond for each class, which most scripts can be spared.
 */
const LATIN_LETTERS = 'AZaz\xaa\xaa\xb5\xb5\xba\xba\xc0\xd6\xd8\xf6\xf8\xff';
export const LATIN_RUNS: Readonly<Record<CharacterClass, string>> = {
  alnum: `09${LATIN_LETTERS}`,
  alpha: LATIN_LETTERS,
  ascii: '\0\x7f',
  control: '\0\x1f\x7f\x9f\xad\xad',
  digit: '09',
  graph: '!~\xa1\xac\xae\xff',
  lower: 'az\xb5\xb5\xdf\xf6\xf8\xff',
  print: ' ~\xa0\xac\xae\xff',
  punct: '!#%*,/:;?@[]__{{}}\xa1\xa1\xa7\xa7\xab\xab\xb6\xb7\xbb\xbb\xbf\xbf',
  space: '\t\r  \x85\x85\xa0\xa0',
  upper: 'AZ\xc0\xd6\xd8\xde',
  wordchar: `09__${LATIN_LETTERS}`,
  xdigit: '09AFaf',
};

export function isInRuns(runs: string, code: number): boolean {
  for (let at = 0; at < runs.length; at += 2) {
    if (code >= runs.charCodeAt(at) && code <= runs.charCodeAt(at + 1)) return true;
  }
  return false;
}

/** Zero stands for a character that has not been asked about. */
const enum Membership {
  Inside = 1,
  Outside,
}

/** Works out each character once. */
function classTest(name: CharacterClass): CharacterTest {
  let known: Uint8Array | undefined;
  let pattern: RegExp | undefined;
  const learn = (code: number): Membership => {
    const isInside =
      code <= 0xff
        ? isInRuns(LATIN_RUNS[name], code)
        : (pattern ??= new RegExp(`[${CLASS_MEMBERS[name]}]`, 'u')).test(String.fromCharCode(code));
    return ((known ??= new Uint8Array(0x10000))[code] = isInside ? Membership.Inside : Membership.Outside);
  };
  return (code) => code >= 0 && (known?.[code] || learn(code)) === Membership.Inside;
}

/** The test for each class. NaN, which `charCodeAt` gives past the end, is in none. */
export const CLASS_TESTS = Object.fromEntries(
  (Object.keys(CLASS_MEMBERS) as CharacterClass[]).map((name) => [name, classTest(name)]),
) as Readonly<Record<CharacterClass, CharacterTest>>;

export const { space: isWhiteSpace, wordchar: isWordCharacter } = CLASS_TESTS;

const WIDE = /[^\0-\xff]/;

/** Whether each character fits a byte. That takes no time if the engine stores the text a byte a character. */
export function isLatin(text: string): boolean {
  return text.length === 1 ? text.charCodeAt(0) <= 0xff : !WIDE.test(text);
}

/** The offset of the first character above 255, or -1. */
export function firstWide(text: string): number {
  return text.search(WIDE);
}

/** A character as the source of a `RegExp` may always have it. */
export function escapedCode(code: number): string {
  return `\\u${code.toString(16).padStart(4, '0')}`;
}

/** The length of a text in tclsh's UTF-8. */
export function encodedLength(text: string): number {
  let bytes = 0;
  for (let at = 0; at < text.length; at++) bytes += byteLength(text.charCodeAt(at));
  return bytes;
}

/** The value of a digit in any radix up to 16; for another character, more than that. */
export function digitValue(code: number): number {
  if (code >= 48 && code <= 57) return code - 48;
  return (code | 32) >= 97 && (code | 32) <= 102 ? (code | 32) - 87 : 16;
}

/** The lower case of one character. */
export function lowerCode(code: number): number {
  if (code < 0x80) return code >= 65 && code <= 90 ? code + 32 : code;
  return String.fromCharCode(code).toLowerCase().charCodeAt(0);
}

/** The upper case of one character: itself if that would take several, as for the sharp s. */
export function upperCode(code: number): number {
  if (code < 0x80) return code >= 97 && code <= 122 ? code - 32 : code;
  const upper = String.fromCharCode(code).toUpperCase();
  if (upper.length === 1) return upper.charCodeAt(0);
  // Greek with an iota subscript has a one-character capital too, which the platform does not choose.
  if (code >= 0x1f80 && code <= 0x1faf) return code | 8;
  return code === 0x1fb3 || code === 0x1fc3 || code === 0x1ff3 ? code + 9 : code;
}

/** The title case of one character. It differs from upper case for the Latin digraphs and for Georgian. */
export function titleCode(code: number): number {
  if (code >= 0x1c4 && code <= 0x1cc) return code - ((code - 0x1c4) % 3) + 1;
  if (code >= 0x1f1 && code <= 0x1f3) return 0x1f2;
  return code >= 0x10d0 && code <= 0x10ff ? code : upperCode(code);
}

/**
 * Covers the characters that the platform converts unlike Tcl without changing the length of a text: the sigma, whose
 * lower case depends on its place, those whose other case takes more bytes, and surrogates.
 */
const IRREGULAR = /[\u03a3\u019b\u023a-\u029e\ud800-\udfff]/;

function convertEach(text: string, convert: (code: number) => number): string {
  const result = new TextBuilder();
  for (let at = 0; at < text.length; at++) result.add(String.fromCharCode(convert(text.charCodeAt(at))));
  return result.toString();
}

/** tclsh converts in place, and so skips a character whose other case would take more bytes. */
function inPlace(convert: (code: number) => number): (code: number) => number {
  return (code) => {
    const converted = convert(code);
    return byteLength(converted) > byteLength(code) ? code : converted;
  };
}

/** The platform's conversion of a text if that is Tcl's too, or else the conversion of each character. */
function checked(text: string, converted: string, convert: (code: number) => number): string {
  if (converted === text) return text;
  return converted.length === text.length && !IRREGULAR.test(text) ? converted : convertEach(text, convert);
}

const lowerInPlace = inPlace(lowerCode);
const upperInPlace = inPlace(upperCode);
const titleInPlace = inPlace(titleCode);

/** As `string tolower`. The length never changes. */
export function lowerCase(text: string): string {
  return checked(text, text.toLowerCase(), lowerInPlace);
}

/** As `string toupper`. The length never changes. */
export function upperCase(text: string): string {
  return checked(text, text.toUpperCase(), upperInPlace);
}

/** As `string totitle`. Georgian capitals are for text that is all in capitals, and it leaves them alone. */
export function titleCase(text: string): string {
  const rest = text.slice(1);
  const lowered = /[\u1c90-\u1cbf]/.test(rest)
    ? replaceCharacters(rest, /[^\u1c90-\u1cbf]/g, lowerCase)
    : lowerCase(rest);
  return convertEach(text.slice(0, 1), titleInPlace) + lowered;
}

/** What `-nocase` compares. The length never changes. */
export function foldCase(text: string): string {
  return checked(text, text.toLowerCase(), lowerCode);
}
