/** Calls and loop turns before a body is translated. */
export const DEFAULT_THRESHOLD = 200;
/** A threshold that is never reached. */
export const NEVER = 2 ** 30;
