/** What can be wrong with a pattern, in the words of tclsh. */
import { type Completion, tclError } from '../../../vm/completion.js';

const MESSAGES = {
  BADPAT: 'invalid regexp (reg version 0.8)',
  ECOLLATE: 'invalid collating element',
  ECTYPE: 'invalid character class',
  EESCAPE: 'invalid escape \\ sequence',
  ESUBREG: 'invalid backreference number',
  EBRACK: 'brackets [] not balanced',
  EPAREN: 'parentheses () not balanced',
  EBRACE: 'braces {} not balanced',
  BADBR: 'invalid repetition count(s)',
  ERANGE: 'invalid character range',
  ESPACE: 'out of memory',
  BADRPT: 'quantifier operand invalid',
  BADOPT: 'invalid embedded option',
};

export function patternError(
  fault: keyof typeof MESSAGES,
  lead = "couldn't compile regular expression pattern",
): Completion {
  const message = MESSAGES[fault];
  return tclError(`${lead}: ${message}`, 'REGEXP', `REG_${fault}`, message);
}
