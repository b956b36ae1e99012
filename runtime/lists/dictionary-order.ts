import { codeAt } from '../../vm/values/code-units.js';
import { lowerCode } from '../strings/characters.js';

export const ZERO = 48;

export function isDigit(code: number): boolean {
  return code >= ZERO && code <= ZERO + 9;
}

/** The code at an offset, or -1 past the end. */
function codeOrEnd(text: string, at: number): number {
  return at < text.length ? codeAt(text, at) : -1;
}

function countZeros(text: string, start: number): number {
  let at = start;
  while (codeOrEnd(text, at) === ZERO && isDigit(codeOrEnd(text, at + 1))) at++;
  return at - start;
}

/** The order of `-dictionary`: digits compare as numbers, and case and leading zeros only break ties. */
export function compareDictionary(left: string, right: string): number {
  let tie = 0;
  for (let leftAt = 0, rightAt = 0; ;) {
    const leftCode = codeOrEnd(left, leftAt);
    const rightCode = codeOrEnd(right, rightAt);
    if (isDigit(leftCode) && isDigit(rightCode)) {
      const leftZeros = countZeros(left, leftAt);
      const rightZeros = countZeros(right, rightAt);
      tie ||= leftZeros - rightZeros;
      leftAt += leftZeros;
      rightAt += rightZeros;
      let order = 0;
      for (; isDigit(codeOrEnd(left, leftAt)); leftAt++, rightAt++) {
        if (!isDigit(codeOrEnd(right, rightAt))) return 1;
        order ||= codeAt(left, leftAt) - codeAt(right, rightAt);
      }
      if (isDigit(codeOrEnd(right, rightAt))) return -1;
      if (order !== 0) return order;
      continue;
    }
    if (leftCode < 0 || rightCode < 0) return leftCode - rightCode || tie;
    if (leftCode !== rightCode) {
      const lower = lowerCode(leftCode);
      if (lower !== lowerCode(rightCode)) return lower - lowerCode(rightCode);
      tie ||= leftCode === lower ? 1 : -1;
    }
    leftAt++;
    rightAt++;
  }
}
