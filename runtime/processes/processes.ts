import type { Device } from '../channels/device.js';

/** How a process ended: with a status, or by a signal such as `SIGTERM`. */
export type Ending = { readonly status: number } | { readonly signal: string };

export interface ChildProcess {
  readonly pid: number;
  /** Undefined while it runs. The host's `Notifier` tells when that changes. */
  ending(): Ending | undefined;
}

export interface Launch {
  /** The program, to be found on the PATH of `environment`, and its arguments. */
  readonly words: readonly string[];
  /** The descriptors for its standard input, output and error. Undefined stands for a closed one. */
  readonly descriptors: readonly (number | undefined)[];
  readonly directory: string | undefined;
  readonly environment: Readonly<Record<string, string>>;
}

/** Child processes, and the plumbing between them. Methods fail as those of a `Device` do. */
export interface Processes {
  spawn(launch: Launch): ChildProcess;
  pipe(): [reader: Device, writer: Device];
  /** An empty, seekable file without a name. */
  scratchFile(): Device;
  /**
   * For one program that the caller does nothing but wait for: a cheaper way to run it, if there is one just now. Its
   * `spawn` may last until the program ends, and its one `pipe` may give nothing until every writer has closed it.
   */
  foreground?(): Processes | undefined;
}
