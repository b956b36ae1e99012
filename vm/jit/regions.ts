/** Cutting a body into the parts that each become a function. */
import type { Bytecode } from '../bytecode.js';
import { findLoops } from './layout.js';
import type { Region } from './translate.js';

/** The engine is slow to optimise the function for more words than this, and unoptimised it is slower than the VM. */
const MAX_WORDS = 1200;
/** The size of the parts of a body that is larger. */
const PART_WORDS = 500;

/**
 * A body of ordinary size that `isRepeated` is one region. Otherwise each outermost loop of ordinary size is one,
 * since what is around it in a script mostly runs once; and what lies between those is cut into parts.
 */
export function regionsOf(code: Bytecode, isRepeated: boolean): Region[] {
  const loops = findLoops(code).filter(({ start, end }) => end - start <= MAX_WORDS);
  if (code.length <= MAX_WORDS && (isRepeated || loops.length === 0)) return [{ start: 0, end: code.length }];
  // Inner loops come first, so each head is left with its outermost end.
  const ends = new Map(loops.map(({ start, end }) => [start, end]));
  const heads = new Set(findLoops(code).map(({ start }) => start));
  const regions: Region[] = [];
  for (let start = 0, end; start < code.length; start = end) {
    end = ends.get(start) ?? code.after(start);
    if (!ends.has(start))
      while (end < code.length && end - start < PART_WORDS && !heads.has(end)) end = code.after(end);
    regions.push({ start, end });
  }
  return regions;
}
