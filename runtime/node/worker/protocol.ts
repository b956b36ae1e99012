/**
 * Between the interpreter's thread and the worker, which runs Node's asynchronous calls for it. The worker's code is
 * sent to it as the text of functions, so they may use only their parameters and Node's globals: import only types.
 */
import type { Ending, Launch } from '../../processes/processes.js';
import type { Endpoint } from '../../sockets/network.js';
import type { Bindings, Handle } from './handles.js';

/** The places in `counters`. */
export const enum Counter {
  /** Rises with each message from the worker, for the other thread to wait on. */
  Messages,
  /** How many sockets have been put in the ring of `closings`, and how many of those are closed. */
  ClosingsAsked,
  ClosingsDone,
  /** 1 while the worker will soon look at that ring without being told to. */
  IsLooking,
  Count,
}

/** The memory that the threads share. */
export interface Shared {
  readonly counters: Int32Array;
  /** A ring of pairs: a socket's id, and 1 to close only its writing side or else 0. Its length is a power of two. */
  readonly closings: Int32Array;
}

/** A connected socket. The threads share descriptors; Windows has none for a socket. */
export interface Link {
  readonly descriptor: number | undefined;
  readonly local: Endpoint;
  readonly peer: Endpoint;
}

/** What the worker tells, unasked, about the thing with some id. */
export type Notice =
  | { readonly kind: 'readable'; readonly ticket: number }
  | { readonly kind: 'data'; readonly bytes: Uint8Array }
  | { readonly kind: 'end' }
  | { readonly kind: 'written'; readonly code?: string }
  | { readonly kind: 'failed'; readonly code: string }
  | { readonly kind: 'connected'; readonly link: Link }
  | { readonly kind: 'accepted'; readonly id: number; readonly link: Link }
  | { readonly kind: 'exited'; readonly ending: Ending }
  /** The bridge tells this itself, once the worker has ended. */
  | { readonly kind: 'lost' };

export interface StreamService {
  /** Takes over a pipe or a terminal, and makes it non-blocking. */
  adopt(id: number, descriptor: number, isTerminal: boolean): void;
  /** Asks for one notice, once there is input: `readable`, or if it `relays`, `data`, `end` or `failed`. */
  watch(id: number, ticket: number, relays: boolean): void;
  setBlocking(id: number, blocking: boolean): void;
  /** Answered by a `written` notice. */
  write(id: number, bytes: Uint8Array): void;
  close(id: number): void;
  /** Returns once the notices for all that has happened so far have been sent. */
  catchUp(): Promise<void>;
}

export interface NetworkService {
  /** Answered by a `connected` or `failed` notice. */
  connect(id: number, peer: Endpoint, local: Partial<Endpoint>): Promise<void>;
  /** Each connection gives an `accepted` notice. */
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

export interface ClosingService {
  /** Closes what is in the ring of `closings`. Every array of requests begins by doing so. */
  closeAsked(): void;
}

export type Services = StreamService & ClosingService & NetworkService & ProcessService;

/** Requests are sent in arrays, as are messages. */
export type Request = readonly [method: keyof Services, args: readonly unknown[], awaitsReply: boolean];

export interface Reply {
  readonly id?: undefined;
  readonly result?: unknown;
  readonly code?: string;
}

export type Message = { readonly id: number; readonly notice: Notice } | Reply;

/** What the worker's services have in common. */
export interface Context extends Shared {
  readonly require: NodeJS.Require;
  binding<Name extends keyof Bindings>(name: Name): Bindings[Name];
  tell(id: number, notice: Notice): void;
  /** The POSIX name of an error, or of a handle's error number. */
  codeOf(error: unknown): string;
  readonly handles: Map<number, Handle>;
}
