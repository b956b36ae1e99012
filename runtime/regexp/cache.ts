/** Recent patterns. What they remember never changes an answer, so all interpreters share them. */
import { Pattern } from './pattern.js';

const GENERATION_COUNT = 128;
/** In characters of source and nodes. */
const GENERATION_SIZE = 200_000;

/** The patterns of one source, by their flags. */
type Variants = (Pattern | undefined)[];

/** What is not used for two generations is dropped. */
class PatternCache {
  private young = new Map<string, Variants>();
  private old: Map<string, Variants> | undefined = undefined;
  private size = 0;

  get(source: string, flags: number): Pattern {
    return this.young.get(source)?.[flags] ?? this.remember(source, flags);
  }

  private remember(source: string, flags: number): Pattern {
    const pattern = this.old?.get(source)?.[flags] ?? new Pattern(source, flags);
    if (this.young.size >= GENERATION_COUNT || this.size > GENERATION_SIZE) {
      this.old = this.young;
      this.young = new Map();
      this.size = 0;
    }
    this.size += source.length + pattern.syntax.size;
    const variants = this.young.get(source) ?? [];
    this.young.set(source, variants);
    return (variants[flags] = pattern);
  }
}

const cache = new PatternCache();

export function patternFor(source: string, flags: number): Pattern {
  return cache.get(source, flags);
}
