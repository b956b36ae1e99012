/**
 * Between the interpreter's thread and the worker, which runs Node's asynchronous calls for it. The worker's code is
 * sent to it as the text of functions, so they may use only their parameters and Node's globals: import only types.
 */
import type { Ending, Launch } from '../../processes/processes.js';
import type { Endpoint } from '../../sockets/network.js';

/** A connected socket. The threads share descriptors; Windows has none for a socket. */
export interface Link {
  readonly descriptor: number | undefined;
  readonly local: Endpoint;
  readonly peer: Endpoint;
}

/** What the worker tells, unasked, about the thing with some id. */
export type Notice =
  | { readonly kind: 'data'; readonly bytes: Uint8Array }
  | { readonly kind: 'end' }
  | { readonly kind: 'written'; readonly code?: string }
  | { readonly kind: 'failed'; readonly code: string }
  | { readonly kind: 'connected'; readonly link: Link }
  | { readonly kind: 'accepted'; readonly id: number; readonly link: Link }
  | { readonly kind: 'exited'; readonly ending: Ending };

export interface StreamService {
  /** Takes over a pipe or a terminal, and makes it non-blocking. */
  adopt(id: number, descriptor: number, how: { readable: boolean; writable: boolean; isTerminal: boolean }): void;
  /** Asks for one `data`, `end` or `failed` notice. */
  read(id: number): void;
  /** Answered by a `written` notice. */
  write(id: number, bytes: Uint8Array): void;
  shutDown(id: number): void;
  close(id: number): void;
  /** Returns once the notices for all that has happened so far have been sent. */
  catchUp(): Promise<void>;
}

export interface NetworkService {
  /** Answered by a `connected` or `failed` notice. */
  connect(id: number, peer: Endpoint, local: Partial<Endpoint>): void;
  listen(id: number, address: string | undefined, port: number): Promise<Endpoint[]>;
  stopListening(id: number): void;
  hostName(address: string): Promise<string>;
}

export interface ProcessService {
  /** Gives the process id. An `exited` notice follows. */
  spawn(id: number, launch: Launch): Promise<number>;
  /** Some new pipes, as blocking descriptors. */
  makePipes(): Promise<[reader: number, writer: number][]>;
}

export type Services = StreamService & NetworkService & ProcessService;

export interface Request {
  readonly method: keyof Services;
  readonly args: readonly unknown[];
  readonly awaitsReply: boolean;
}

export type Message =
  | { readonly id: number; readonly notice: Notice }
  | { readonly id?: undefined; readonly result?: unknown; readonly code?: string };

/** What the worker's services have in common. */
export interface Context {
  readonly require: NodeJS.Require;
  tell(id: number, notice: Notice): void;
  /** The POSIX name of an error. */
  codeOf(error: unknown): string;
  readonly sockets: Map<number, import('node:net').Socket>;
  /** Starts relaying a socket that is open. The stream service provides it. */
  relay(id: number, socket: import('node:net').Socket): void;
}
