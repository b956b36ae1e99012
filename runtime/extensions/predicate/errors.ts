import { TclError } from '../../api/index.js';

/** @param position The index in the predicate's text, from 0. */
export function syntaxError(problem: string, position: number): TclError {
  const errorCode = ['PREDICATE', 'SYNTAX', position];
  return new TclError(`syntax error in predicate at position ${position}: ${problem}`, { errorCode });
}

export function evaluationError(message: string): TclError {
  return new TclError(message, { errorCode: ['PREDICATE', 'EVAL'] });
}

export function unknownToken(token: string): TclError {
  return new TclError(`unknown predicate ${quote(token)}`, { errorCode: ['PREDICATE', 'TOKEN', token] });
}

const QUOTED_LENGTH = 50;

/** The user's text, as a message shows it. */
export function quote(text: string): string {
  return `"${text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}...` : text}"`;
}
