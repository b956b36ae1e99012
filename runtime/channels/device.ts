/** What a channel reads and writes. */

/** A set of directions, as bits. */
export const enum Direction {
  None,
  Read,
  Write,
  Both,
}

export const WOULD_BLOCK = -1;

export type SeekOrigin = 'start' | 'current' | 'end';

/** The `fconfigure` options that a device adds to those of every channel. */
export interface DeviceOptions {
  /** Without their dash, for the message about a bad option. */
  readonly names: readonly string[];
  /** Names, with their dash, and values in turn. */
  list(): readonly string[];
  /** Undefined if there is no such option. */
  get(name: string): string | undefined;
  /** False if there is no such option. */
  set(name: string, value: string): boolean;
}

/**
 * A file, pipe, socket or other source or sink of bytes. It starts out blocking. It fails by throwing a Tcl
 * `Completion`, or an error whose `code` is a POSIX name such as `EPIPE`.
 */
export interface Device {
  /** Returns how many bytes it stored: 0 at the end of the input, and `WOULD_BLOCK` if it has none yet. */
  read?(buffer: Uint8Array, offset: number, length: number): number;
  /** Returns how many of the bytes it took; it must not keep the array. Only a non-blocking device may take none. */
  write?(bytes: Uint8Array): number;
  /** Passes on what `write` took but could not deliver yet. Returns whether all of it is gone. */
  settle?(): boolean;
  /** Returns the new position. Left out if the device cannot seek. */
  seek?(offset: number, origin: SeekOrigin): number;
  truncate?(length: number): void;
  close?(): void;
  /** Told that the program is ending, so that `close` should wait for nothing. */
  abandon?(): void;
  /** Closes one of two directions. */
  closeHalf?(direction: Direction): void;
  setBlocking?(blocking: boolean): void;
  /** Which of the directions would not block now. The host's `Notifier` tells when that changes. Left out: all. */
  ready?(directions: Direction): Direction;
  /** For one that has no input: whether it undertakes to call `rouse` once it may have, or has been read. */
  doze?(rouse: () => void): boolean;
  /** Told which directions the channel waits for, when that changes. */
  watch?(directions: Direction): void;
  /** The operating system's handle, for a child process to inherit. */
  descriptor?(direction: Direction): number | undefined;
  readonly options?: DeviceOptions;
  /** The processes at the other end. */
  readonly pids?: readonly number[];
  /** What `-translation auto` writes at the end of a line, if not a line feed. */
  readonly lineEnding?: 'crlf';
  /** Whether it is one of the operating system's pipes, which have an error of their own for seeking. */
  readonly isPipe?: boolean;
  /** Whether a person is at the other end. */
  readonly isTerminal?: boolean;
  /** Set if it only makes system calls, and so is done with a buffer once `read` returns. */
  readonly isNative?: boolean;
  /** Set if scripts see the size of each transfer, which then never exceeds the channel's `-buffersize`. */
  readonly isScripted?: boolean;
}
