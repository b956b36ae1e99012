/** How names and numbers are spelled: what the lexer, the formatter and the reading of raw text agree on. */

const RESERVED =
  /^(?:ALL|AND|ANY|ANYKEY|BEGINSWITH|BETWEEN|CASEINSENSITIVE|CAST|CI|CONTAINS|ENDSWITH|FALSE|FALSEPREDICATE|FIRST|IN|LAST|LIKE|MATCHES|NIL|NO|NONE|NOT|NULL|OR|SELF|SIZE|SOME|SUBQUERY|TRUE|TRUEPREDICATE|UTI-CONFORMS-TO|UTI-EQUALS|YES)$/i;

export function isReserved(word: string): boolean {
  return RESERVED.test(word);
}

/** Whether a character can stand unescaped in a name. */
export function isNameCharacter(character: string, isFirst: boolean): boolean {
  if (character > '\x7f') return isUnicodeLetter(character);
  return (isFirst ? /[a-z_]/i : /\w/).test(character);
}

/** A literal would have its Unicode property looked up whenever this file is parsed. */
let letter: RegExp | undefined;

function isUnicodeLetter(character: string): boolean {
  return (letter ??= new RegExp('\\p{L}', 'u')).test(character);
}

const NUMBER = /0x[\da-f]+|0o[0-7]+|0b[01]+|(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?/iy;

/** Where the unsigned number that begins at `start` ends; `start` if none does. `Number` can read it. */
export function numberEnd(text: string, start: number): number {
  NUMBER.lastIndex = start;
  return NUMBER.test(text) ? NUMBER.lastIndex : start;
}
