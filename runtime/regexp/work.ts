/** Accounts for matching, in characters scanned, so that limits and interrupts can stop it. */
import type { Interpreter } from '../../vm/interpreter.js';

/** Scanning 32 characters counts as one turn of a loop. */
export function charge(interp: Interpreter, characters: number): void {
  interp.fuel -= 1 + (characters >> 5);
}

/** The same, and polls if that is due. It may throw, or run a limit's script. */
export function spend(interp: Interpreter, characters: number): void {
  charge(interp, characters);
  if (interp.fuel < 0) interp.poll();
}
