/** Telling the dialect's forms of standard commands from Tcl's, both in compiled code and when they are invoked. */

/** The completion code of `return -code exit`. It is far from those that scripts choose. */
export const EXIT_FILE = 0x7469_0002;

export function isLevel(word: string): boolean {
  return /^[@#]?\d+$/.test(word);
}

/** A level as Tcl writes it. Any other word is given back. */
export function standardLevel(word: string): string {
  return isLevel(word) ? word.replace('@', '#').replace(/^(#?)0+(?=\d)/, '$1') : word;
}

/** Whether `upvar` with these arguments names just one variable, after an optional level. */
export function isShortUpvar(count: number, first: string): boolean {
  return count === 1 || (count === 2 && isLevel(first));
}

export function isUnsetFlag(word: string | undefined): boolean {
  return word === '-const' || word === '-nocomplain';
}

// prettier-ignore
const ARRAY_SUBCOMMANDS = [
  'anymore', 'donesearch', 'exists', 'foreach', 'get', 'item', 'names', 'nextelement', 'set', 'size', 'startsearch',
  'statistics', 'unset',
];

export function isArraySubcommand(word: string): boolean {
  return ARRAY_SUBCOMMANDS.includes(word);
}
