import { type Value, toText } from '../../vm/values/value.js';

const MAX_ENTRIES = 200;
const MAX_CHARACTERS = 200_000;

/** Wraps a parser so that it remembers its recent results, which must depend on the text alone. */
export function cachedParser<Parsed>(parse: (text: string) => Parsed): (source: Value) => Parsed {
  let recent: Map<string, Parsed> | undefined;
  let characters = 0;
  return (source) => {
    const text = toText(source);
    let parsed = recent?.get(text);
    if (parsed !== undefined) return parsed;
    parsed = parse(text);
    if (text.length > MAX_CHARACTERS) return parsed;
    if (recent === undefined || recent.size >= MAX_ENTRIES || characters > MAX_CHARACTERS) {
      recent = new Map();
      characters = 0;
    }
    characters += text.length;
    recent.set(text, parsed);
    return parsed;
  };
}
