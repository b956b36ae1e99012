/** Recent patterns. What they remember never changes an answer, so all interpreters share them. */
import { Pattern } from './pattern.js';

const GENERATION_COUNT = 128;
const GENERATION_CHARACTERS = 100_000;

/** By source, the patterns for each combination of flags. What is not used for two generations is dropped. */
let young = new Map<string, (Pattern | undefined)[]>();
let old = new Map<string, (Pattern | undefined)[]>();
let characters = 0;

export function patternFor(source: string, flags: number): Pattern {
  return ((young.get(source) ?? remember(source))[flags] ??= new Pattern(source, flags));
}

function remember(source: string): (Pattern | undefined)[] {
  const variants = old.get(source) ?? [];
  if (young.size >= GENERATION_COUNT || characters > GENERATION_CHARACTERS)
    [old, young, characters] = [young, new Map(), 0];
  characters += source.length;
  young.set(source, variants);
  return variants;
}
