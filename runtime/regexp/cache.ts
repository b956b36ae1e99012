/**
 * Recent patterns. What they remember never changes an answer, so all interpreters share them. One that is not used
 * for two generations is dropped.
 */
import { Pattern } from './pattern.js';

const GENERATION_COUNT = 128;
/** In characters of source and nodes. */
const GENERATION_SIZE = 200_000;

/** The patterns of each source, by their flags. */
type Generation = Map<string, (Pattern | undefined)[]>;

let young: Generation = new Map();
let old: Generation | undefined;
let size = 0;

export function patternFor(source: string, flags: number): Pattern {
  return young.get(source)?.[flags] ?? remember(source, flags);
}

function remember(source: string, flags: number): Pattern {
  const pattern = old?.get(source)?.[flags] ?? new Pattern(source, flags);
  if (young.size >= GENERATION_COUNT || size > GENERATION_SIZE) {
    old = young;
    young = new Map();
    size = 0;
  }
  size += source.length + pattern.syntax.size;
  const variants = young.get(source) ?? [];
  young.set(source, variants);
  return (variants[flags] = pattern);
}
