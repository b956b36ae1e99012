import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';

/** How far the fine timer may stray from the system's clock, in milliseconds, before it is set again. */
const TOLERANCE = 20;

/** The system's clock has only whole milliseconds, and the fine timer does not follow it when it is set or asleep. */
const timerOf = perInterpreter(() => ({ origin: performance.timeOrigin }));

/** Microseconds from the epoch. */
export function microsecondsNow(interp: Interpreter): number {
  const timer = timerOf(interp);
  const before = Date.now();
  const elapsed = performance.now();
  const now = timer.origin + elapsed;
  if (now < before - TOLERANCE || (now > before + TOLERANCE && now > Date.now() + TOLERANCE)) {
    timer.origin = before - elapsed;
  }
  return Math.floor((timer.origin + elapsed) * 1000);
}

export function millisecondsNow(interp: Interpreter): number {
  return Math.floor(microsecondsNow(interp) / 1000);
}

export function secondsNow(interp: Interpreter): number {
  return Math.floor(microsecondsNow(interp) / 1_000_000);
}
