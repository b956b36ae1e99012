/** The ways of writing permissions: a number, `rwxr-xr-x`, or `u+x,go-w`. */
import { tclError } from '../../vm/completion.js';
import { asInteger, toInt } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';

const WHO: Readonly<Record<string, number>> = { u: 0o4700, g: 0o2070, o: 0o1007, a: 0o7777 };
const WHAT: Readonly<Record<string, number>> = { r: 0o444, w: 0o222, x: 0o111, s: 0o6000, t: 0o1000 };

function bitsOf(letters: string, table: Readonly<Record<string, number>>): number {
  let bits = 0;
  for (const letter of letters) bits |= table[letter];
  return bits;
}

/** The form that `ls -l` shows. */
function parseListing(text: string): number | undefined {
  if (!/^([r-][w-][xsS-]){2}[r-][w-][xtT-]$/.test(text)) return undefined;
  return [...text].reduce((bits, letter, at) => {
    const plain = /[rwxst]/.test(letter) ? 0o400 >> at : 0;
    const special = /[st]/i.test(letter) ? 0o4000 >> Math.floor(at / 3) : 0;
    return bits | plain | special;
  }, 0);
}

/** The form that `chmod` takes. */
function applyClauses(text: string, bits: number): number | undefined {
  const clause = /([ugoa]*)([-+=])([rwxst]*)(?:,|$)/y;
  while (clause.lastIndex < text.length) {
    const match = clause.exec(text);
    if (match === null) return undefined;
    const who = bitsOf(match[1] || 'a', WHO);
    const what = bitsOf(match[3], WHAT) & who;
    bits = match[2] === '+' ? bits | what : match[2] === '-' ? bits & ~what : (bits & ~who) | what;
  }
  return bits;
}

export function parsePermissions(value: Value, current: () => number): number {
  if (asInteger(value) !== undefined) return toInt(value) & 0o7777;
  const text = toText(value);
  const bits = parseListing(text) ?? applyClauses(text, current() & 0o7777);
  if (bits === undefined) throw tclError(`unknown permission string format "${text}"`, 'TCL', 'VALUE', 'PERMISSION');
  return bits;
}
