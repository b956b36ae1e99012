import type { Value } from './value.js';

const BLANKS: readonly Value[] = Array.from({ length: 32 }, () => '');

/**
 * An array to be filled with values. The engine allocates a literal in line, and having held strings it is of the one
 * kind that takes any value, so code that reads such arrays meets only that kind.
 */
export function arrayOfValues(length: number, blank: Value = ''): Value[] {
  switch (length) {
    case 0:
      return [];
    case 1:
      return [blank];
    case 2:
      return [blank, blank];
    case 3:
      return [blank, blank, blank];
    case 4:
      return [blank, blank, blank, blank];
    case 5:
      return [blank, blank, blank, blank, blank];
    case 6:
      return [blank, blank, blank, blank, blank, blank];
    default:
      return length <= BLANKS.length ? BLANKS.slice(0, length) : new Array<Value>(length).fill(blank);
  }
}

/** The values from `first` on. For a few, this is quicker than `slice`. */
export function valuesFrom(values: readonly Value[], first: number): Value[] {
  const count = values.length - first;
  if (count > 6) return values.slice(first);
  const copy = arrayOfValues(Math.max(count, 0));
  for (let at = 0; at < count; at++) copy[at] = values[first + at];
  return copy;
}
