import type { Device } from '../channels/device.js';

export interface Endpoint {
  readonly address: string;
  readonly port: number;
}

/** One end of a TCP connection. It is not `ready` until connecting has succeeded or failed. */
export interface Connection extends Device {
  isConnecting(): boolean;
  /** The POSIX name of a failure that has not been reported yet. */
  takeFailure(): string | undefined;
  local(): Endpoint | undefined;
  peer(): Endpoint | undefined;
}

/** A listening socket. It is `ready` to read when there is a connection to accept. */
export interface Listener extends Device {
  readonly endpoints: readonly Endpoint[];
  accept(): Connection | undefined;
}

/** TCP. Methods fail as those of a `Device` do; `ENOTFOUND` is the code for an unknown host name. */
export interface Network {
  /** Starts to connect. */
  connect(peer: Endpoint, local: Partial<Endpoint>): Connection;
  /** Listens on one address, or on all. Port 0 stands for any that is free. */
  listen(address: string | undefined, port: number): Listener;
  /** The name of an address, or the address itself if it has none. */
  hostName(address: string): string;
  /** The TCP port of a service such as `http`. */
  servicePort(name: string): number | undefined;
}
