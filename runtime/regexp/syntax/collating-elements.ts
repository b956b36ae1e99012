/** The names that POSIX gives to ASCII characters, for `[[.name.]]`. */

/** Each is the code of a first character, and the names of those from there on. A slash joins synonyms. */
const RUNS: readonly (readonly [first: number, names: string])[] = [
  [0, 'NUL SOH STX ETX EOT ENQ ACK BEL/alert BS/backspace HT/tab LF/newline VT/vertical-tab FF/form-feed'],
  [13, 'CR/carriage-return SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC IS4/FS IS3/GS IS2/RS IS1/US'],
  [32, 'space exclamation-mark quotation-mark number-sign dollar-sign percent-sign ampersand apostrophe'],
  [
    40,
    'left-parenthesis right-parenthesis asterisk plus-sign comma hyphen/hyphen-minus period/full-stop slash/solidus',
  ],
  [48, 'zero one two three four five six seven eight nine'],
  [58, 'colon semicolon less-than-sign equals-sign greater-than-sign question-mark commercial-at'],
  [91, 'left-square-bracket backslash/reverse-solidus right-square-bracket circumflex/circumflex-accent'],
  [95, 'underscore/low-line grave-accent'],
  [123, 'left-brace/left-curly-bracket vertical-line right-brace/right-curly-bracket tilde DEL'],
];

export function collatingElement(name: string): number | undefined {
  for (const [first, names] of RUNS) {
    const offset = names.split(' ').findIndex((synonyms) => synonyms.split('/').includes(name));
    if (offset >= 0) return first + offset;
  }
  return undefined;
}
