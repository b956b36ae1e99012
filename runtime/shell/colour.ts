import { builtin } from '../node/builtins.js';

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 } as const;

export type Paint = (style: keyof typeof CODES, text: string) => string;

/** Colours text for standard output (1) or error (2), if that is a terminal that wants colour. */
export function paintFor(descriptor: 1 | 2): Paint {
  const { NO_COLOR, TERM } = process.env;
  if (NO_COLOR || TERM === 'dumb' || !builtin('tty').isatty(descriptor)) return (_style, text) => text;
  return (style, text) => `\x1b[${CODES[style]}m${text}\x1b[0m`;
}
