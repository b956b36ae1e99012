/** What the parsers of format strings share. */
import { tclError } from '../../vm/completion.js';
import { announceSize } from '../../vm/limits.js';
import { type Value, toText } from '../../vm/values/value.js';

const MAX_ENTRIES = 200;
const MAX_CHARACTERS = 200_000;
/** A parsed item takes about a hundred times the room of its text. */
const MAX_ITEMS = 10_000_000;
const ITEM_BYTES = 100;

/** To be called as each item of a format is parsed. */
export function checkItemCount(count: number): void {
  if (count > MAX_ITEMS) throw tclError(`too many items in a format (more than ${MAX_ITEMS})`, 'TCL', 'MEMORY');
  if (count % 1024 === 0) announceSize(count * ITEM_BYTES, false);
}

/** Wraps a parser so that it remembers its recent results, which must depend on the text alone. */
export function cachedParser<Parsed>(parse: (text: string) => Parsed): (source: Value) => Parsed {
  let recent: Map<string, Parsed> | undefined;
  let characters = 0;
  let lastText: string | undefined;
  let last: Parsed;
  const lookUp = (text: string): Parsed => {
    const known = recent?.get(text);
    const parsed = known ?? parse(text);
    if (text.length > MAX_CHARACTERS) return parsed;
    lastText = text;
    last = parsed;
    if (known !== undefined) return parsed;
    if (recent === undefined || recent.size >= MAX_ENTRIES || characters > MAX_CHARACTERS) {
      recent = new Map();
      characters = 0;
    }
    characters += text.length;
    recent.set(text, parsed);
    return parsed;
  };
  return (source) => (source === lastText ? last : lookUp(toText(source)));
}
