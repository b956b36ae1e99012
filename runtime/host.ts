import { type Completion, tclError } from '../vm/completion.js';
import { type Interpreter, perInterpreter } from '../vm/interpreter.js';
import type { Device, Direction } from './channels/device.js';
import type { Notifier } from './events/notifier.js';
import type { FileHandle, FileSystem, FileType } from './files/file-system.js';
import type { Processes } from './processes/processes.js';
import type { Network } from './sockets/network.js';
import type { System } from './ticol/system.js';

/** Takes text as a script writes it. */
export type TextSink = (text: string) => void;

/** Environment variables. Changes are made in place, and child processes inherit them. */
export type Environment = Record<string, string | undefined>;

/** Facts about the machine and the running program. */
export interface Platform {
  readonly user?: string;
  /** As `uname -s` gives it. */
  readonly os?: string;
  /** As `uname -r` gives it. */
  readonly osVersion?: string;
  /** As `uname -m` gives it. */
  readonly machine?: string;
  readonly hostname?: string;
  readonly pid?: number;
  /** A path that `exec` can run to start a shell. */
  readonly executable?: string;
}

/** The terminal that standard input is. */
export interface Terminal {
  /** Prompts for one key. If that is `opener`, a whole line that starts with it is read. Undefined at the end of input. */
  readKeyOrLine(prompt: string, opener: string): string | undefined;
}

/** Everything that the outside world offers. An interpreter reaches nothing else, and every part may be left out. */
export interface Host {
  readonly stdin?: Device;
  readonly stdout?: Device | TextSink;
  readonly stderr?: Device | TextSink;
  readonly files?: FileSystem;
  /** A device that can wait, for an open file that is a pipe or a terminal. Undefined for any other. */
  streamOf?(handle: FileHandle, type: FileType, mode: Direction): Device | undefined;
  readonly environment?: Environment;
  readonly platform?: Platform;
  readonly processes?: Processes;
  readonly network?: Network;
  readonly system?: System;
  /** Needed if any of the host's devices can be not `ready`. */
  readonly notifier?: Notifier;
  readonly terminal?: Terminal;
  /** The source in a protected script's file; undefined if it does not open. `name` is for asking the password. */
  decryptScript?(this: void, bytes: Uint8Array, name: string): string | undefined;
}

const NO_HOST: Host = Object.freeze({});

const slot = perInterpreter<{ host: Host }>(() => ({ host: NO_HOST }));

export function hostOf(interp: Interpreter): Host {
  return slot(interp).host;
}

export function setHost(interp: Interpreter, host: Host): void {
  slot(interp).host = host;
}

const PARTS = { FILES: 'file system', NETWORK: 'network', PROCESSES: 'processes or pipes' };

/** The error for a command that needs a part that the host has left out. */
export function hostLacks(part: keyof typeof PARTS): Completion {
  return tclError(`this interpreter has no ${PARTS[part]}`, 'TCL', 'HOST', part);
}
