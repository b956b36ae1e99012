import { LEAST_VIEW } from './pieces.js';

const MAX_LENGTH = 200;

const NO_PROPERTIES: Readonly<Record<string, undefined>> = Object.create(null);

/**
 * The same text, for a name that will be compared often. Comparing a view takes a call into the engine's runtime, and
 * four times as long as comparing a string that has once been used as the name of a property.
 */
export function interned(text: string): string {
  return text.length < LEAST_VIEW || text.length > MAX_LENGTH ? text : (NO_PROPERTIES[text] ?? text);
}

/** The engine's one copy of a string that has been a property's name, which compares and hashes fastest. */
export function canonical(text: string): string {
  const holder: Record<string, 0> = Object.create(null);
  holder[text] = 0;
  return Object.keys(holder)[0];
}
