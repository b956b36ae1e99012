import type { Bytecode } from '../bytecode.js';

/** Calls and loop turns before a large body is translated. */
export const DEFAULT_THRESHOLD = 2000;
/** How often a script is walked before it is compiled. Each walk parses it again. */
export const WALKS = 3;
/** A threshold that is never reached. */
export const NEVER = 2 ** 30;

/** The size, in words of bytecode, from which a body waits for the whole threshold. */
const LARGE_BODY = 400;
const LEAST_SHARE = 0.2;

/** The calls and loop turns before a body is translated. A small one costs less, and so repays that sooner. */
export function thresholdOf({ interp, length }: Bytecode): number {
  const threshold = interp?.jitThreshold ?? 0;
  const share = threshold >= NEVER ? 1 : Math.min(Math.max(length / LARGE_BODY, LEAST_SHARE), 1);
  return Math.ceil(threshold * share);
}
