/**
 * The types of the handles beneath Node's `net` and `tty`, which `process.binding` gives. Only they can watch a
 * descriptor without reading it, or change whether it blocks. A method's number is 0, or a negative error number.
 */

/** Stands for an operation that completes later. */
export interface Operation {
  oncomplete(status: number): void;
  /** Keeps what is being written from the collector. */
  buffer?: Uint8Array;
}

export interface Handle {
  /** Negative for a socket on Windows. */
  readonly fd: number;
  onread(): void;
  useUserBuffer(buffer: Uint8Array): void;
  readStart(): number;
  readStop(): number;
  writeBuffer(operation: Operation, bytes: Uint8Array): number;
  shutdown(operation: Operation): number;
  setBlocking(blocking: boolean): number;
  /** The descriptor is closed at once, unless it is a standard stream. */
  close(): void;
}

export interface TcpHandle extends Handle {
  onconnection(status: number, accepted: TcpHandle): void;
  bind(address: string, port: number): number;
  bind6(address: string, port: number, flags: number): number;
  listen(backlog: number): number;
  connect(operation: Operation, address: string, port: number): number;
  connect6(operation: Operation, address: string, port: number): number;
  getsockname(into: object): number;
  getpeername(into: object): number;
}

export interface Bindings {
  stream_wrap: {
    WriteWrap: new () => Operation;
    ShutdownWrap: new () => Operation;
    /** The outcome of the last read or write, at the places named below. */
    streamBaseState: Int32Array;
    kReadBytesOrError: number;
    kLastWriteWasAsync: number;
  };
  pipe_wrap: { Pipe: new (type: number) => Handle & { open(fd: number): number }; constants: { SOCKET: number } };
  tty_wrap: { TTY: new (fd: number, failure: { code?: string }) => Handle };
  tcp_wrap: {
    TCP: new (type: number) => TcpHandle;
    TCPConnectWrap: new () => Operation;
    constants: { SOCKET: number; SERVER: number; UV_TCP_IPV6ONLY: number };
  };
}
