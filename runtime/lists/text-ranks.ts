/** Numbers that order texts as a few of their characters do, so that most comparisons need not read the texts. */
import { heedTimeFor } from '../../vm/limits.js';
import { lowerCode } from '../strings/characters.js';
import { ZERO, isDigit } from './dictionary-order.js';

/** A rank holds this many characters, seven bits each. */
const RANKED_CHARACTERS = 7;
const HIGHEST_CODE = 127;

export function commonPrefixLength(texts: readonly string[]): number {
  let length = texts[0].length;
  for (let next = 1; next < texts.length && length > 0; next++) {
    const text = heedTimeFor(texts[next]);
    let at = 0;
    while (at < length && at < text.length && text.charCodeAt(at) === texts[0].charCodeAt(at)) at++;
    length = at;
  }
  return length;
}

function symbolAt(text: string, at: number, nulIsHigh: boolean): number {
  const code = text.charCodeAt(at);
  return code > HIGHEST_CODE || (code === 0 && nulIsHigh) ? HIGHEST_CODE : code;
}

/** A number that orders texts as their first few characters from `start` do. */
export function textRank(text: string, start: number, nulIsHigh: boolean): number {
  // Two integers, of four characters and three, are quicker to build than one double.
  let high = 0;
  let low = 0;
  const count = Math.min(text.length - start, RANKED_CHARACTERS);
  for (let at = 0; at < count; at++) {
    const code = symbolAt(text, start + at, nulIsHigh);
    if (at < 4) high |= code << (21 - 7 * at);
    else low |= code << (42 - 7 * at);
    if (code === HIGHEST_CODE) break;
  }
  return high * 2 ** 21 + low;
}

/** Nothing after a character too high for a rank may be ranked, since that character decides first. */
export function deeperTextRank(text: string, start: number, depth: number, nulIsHigh: boolean): number {
  const from = start + depth * RANKED_CHARACTERS;
  if (from >= text.length) return 0;
  for (let at = from - RANKED_CHARACTERS; at < from; at++) if (symbolAt(text, at, nulIsHigh) === HIGHEST_CODE) return 0;
  return textRank(text, from, nulIsHigh);
}

/** Packs the symbols of one depth into a rank, as they are given. */
class RankBuilder {
  rank = 0;
  /** What the next symbol is worth, once `skipped` have passed. Below 1 when the rank is complete. */
  weight = (HIGHEST_CODE + 1) ** (RANKED_CHARACTERS - 1);

  constructor(private skipped: number) {}

  add(symbol: number): void {
    if (--this.skipped < 0 && this.weight >= 1) {
      this.rank += Math.min(symbol, HIGHEST_CODE) * this.weight;
      this.weight /= HIGHEST_CODE + 1;
    }
    if (symbol >= HIGHEST_CODE) this.weight = 0;
  }
}

/** The same for `-dictionary`, where a number is a zero, the count of its significant digits, and then those. */
export function dictionaryRank(text: string, start: number, depth: number): number {
  const builder = new RankBuilder(depth * RANKED_CHARACTERS);
  for (let at = start; at < text.length && builder.weight >= 1;) {
    if (!isDigit(text.charCodeAt(at))) {
      builder.add(lowerCode(text.charCodeAt(at++)));
      continue;
    }
    let end = at;
    while (end < text.length && isDigit(text.charCodeAt(end))) end++;
    while (at < end && text.charCodeAt(at) === ZERO) at++;
    builder.add(ZERO);
    builder.add(end - at);
    while (at < end) builder.add(text.charCodeAt(at++));
  }
  return builder.rank;
}
