/** Accounts for the time and memory of matching, so that limits and interrupts can stop it. */
import type { Interpreter } from '../../vm/interpreter.js';
import { announceSize } from '../../vm/limits.js';
import { patternError } from './syntax/errors.js';

/** For one list of positions or of rounds. */
const MAX_WORKING_BYTES = 512_000_000;

/** Scanning 32 characters counts as one turn of a loop. */
export function charge(interp: Interpreter, characters: number): void {
  interp.fuel -= 1 + (characters >> 5);
}

/** The same, and polls if that is due. It may throw, or run a limit's script. */
export function spend(interp: Interpreter, characters: number): void {
  charge(interp, characters);
  if (interp.fuel < 0) interp.poll();
}

export function checkWorkingSize(bytes: number): void {
  if (bytes > MAX_WORKING_BYTES) throw patternError('ESPACE', 'error while matching regular expression');
  announceSize(bytes, false);
}
