import { Completion, tclError } from './completion.js';

/** Characters in a string: just under what V8 allows. */
export const MAX_STRING_LENGTH = 500_000_000;
/** Elements in a list. V8 aborts the process, rather than throwing, when an array grows past about 112 million. */
export const MAX_LIST_LENGTH = 64_000_000;
/** Entries in a dict or an array, and names in a namespace: what V8's `Map` holds. It refuses more by throwing. */
const MAX_TABLE_SIZE = 2 ** 24;
/** Bits in an integer. */
export const MAX_INTEGER_BITS = 2 ** 28;
const MAX_LIMITED_INTEGER_BITS = 2 ** 20;
/** Brackets, parentheses and inlined bodies inside one another in one script. */
export const MAX_SYNTAX_NESTING = 400;

function stringTooLong(): Completion {
  return tclError(`max size for a Tcl value (${MAX_STRING_LENGTH} characters) exceeded`, 'TCL', 'MEMORY');
}

/** Told the size of a large value before it is made, and whether all of that is new. It may refuse by throwing. */
export type SizeWatcher = (bytes: number, isNew: boolean) => void;

const LARGE_BYTES = 32_768;
const LONG_TEXT = 1024;
const BYTES_PER_ELEMENT = 8;

/** That of the running interpreter, if it has an embedder's limits. */
let watcher: SizeWatcher | undefined;

/** Puts a watcher in force, and returns the one that was. */
export function swapSizeWatcher(next: SizeWatcher | undefined): SizeWatcher | undefined {
  const previous = watcher;
  watcher = next;
  return previous;
}

export function announceSize(bytes: number, isNew = true): void {
  if (bytes > LARGE_BYTES) watcher?.(bytes, isNew);
}

export function isUnderLimits(): boolean {
  return watcher !== undefined;
}

/** Lets an embedder's limits stop long work that has no interpreter at hand. */
export function heedTime(): void {
  watcher?.(0, false);
}

/** The same, for a loop whose turns are too quick for each to read the clock. */
export function heedTimeAt(turn: number): void {
  if ((turn & 0x3fff) === 0x3fff) heedTime();
}

/** The same, before going over a text. */
export function heedTimeFor(text: string): string {
  if (text.length > LONG_TEXT) heedTime();
  return text;
}

/** @param added How many of the characters are new. */
export function checkStringLength(length: number, added = length): void {
  announceSize(length, added > LARGE_BYTES);
  if (length > MAX_STRING_LENGTH) throw stringTooLong();
}

/** The length of a text that is being built, once `added` more characters are on it. It is checked now and then. */
export function grow(length: number, added: number): number {
  const total = length + added;
  if ((total ^ length) >= LARGE_BYTES) checkStringLength(total, added);
  return total;
}

function listTooLong(): Completion {
  return tclError(`max length of a Tcl list (${MAX_LIST_LENGTH} elements) exceeded`, 'TCL', 'MEMORY');
}

export function checkListLength(length: number): void {
  announceSize(length * BYTES_PER_ELEMENT);
  if (length > MAX_LIST_LENGTH) throw listTooLong();
}

function tableTooLarge(): Completion {
  return tclError(`max size of a Tcl dict or array (${MAX_TABLE_SIZE} entries) exceeded`, 'TCL', 'MEMORY');
}

export function checkTableSize(size: number): void {
  if (size > MAX_TABLE_SIZE) throw tableTooLarge();
}

export function integerTooLarge(detail = ''): Completion {
  const message = `integer value too large to represent${detail}`;
  return tclError(message, 'ARITH', 'IOVERFLOW', message);
}

/** Under an embedder's limits integers are kept smaller, as nothing can interrupt one operation on them. */
export function checkIntegerBits(bits: number): void {
  if (bits < LARGE_BYTES) return;
  heedTime();
  const limit = watcher === undefined ? MAX_INTEGER_BITS : MAX_LIMITED_INTEGER_BITS;
  if (bits > limit) throw tooManyBits(limit);
}

function tooManyBits(limit: number): Completion {
  return integerTooLarge(` (more than ${limit} bits)`);
}

export function nestedTooDeeply(): Completion {
  return tclError('too many nested evaluations (infinite loop?)', 'TCL', 'LIMIT', 'STACK');
}

/** Arguments that take up 64 kB of the JavaScript stack. */
let ballast: undefined[] | undefined;

/**
 * Throws the engine's own error unless the JavaScript stack has room to spare. At its very end there is none for
 * unwinding, and V8 aborts the process if it has to compile a regular expression there.
 */
export function checkStackRoom(): void {
  Reflect.apply(Function.prototype, undefined, (ballast ??= Array.from({ length: 8192 })));
}

/** What a script sees of something thrown: the JavaScript engine's own limits become Tcl errors. */
export function toCompletion(thrown: unknown): Completion {
  if (thrown instanceof Completion) return thrown;
  const message = thrown instanceof Error ? thrown.message : String(thrown);
  if (/call stack|recursion/i.test(message)) return nestedTooDeeply();
  if (thrown instanceof RangeError) {
    if (/string/i.test(message)) return stringTooLong();
    if (/bigint/i.test(message)) return tooManyBits(MAX_INTEGER_BITS);
    if (/invalid array length/i.test(message)) return listTooLong();
    if (/maximum size/i.test(message)) return tableTooLarge();
    return tclError(`max size for a Tcl value exceeded: ${message}`, 'TCL', 'MEMORY');
  }
  const error = tclError(`internal error: ${message}`, 'TCL', 'INTERNAL');
  error.cause = thrown;
  return error;
}
