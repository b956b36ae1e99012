import type { Handle } from './handles.js';
import type { Context, StreamService } from './protocol.js';

export function streamService({ binding, handles, tell, codeOf }: Context): StreamService {
  const { WriteWrap, streamBaseState, kReadBytesOrError, kLastWriteWasAsync } = binding('stream_wrap');
  const handleOf = (id: number): Handle => handles.get(id) as Handle;
  const NO_ROOM = new Uint8Array(0);
  const relayed = new Uint8Array(1 << 16);
  /** Those that have been given their buffer. */
  const prepared = new WeakSet<Handle>();

  function relay(id: number, count: number): void {
    if (count >= 0) tell(id, { kind: 'data', bytes: relayed.slice(0, count) });
    else tell(id, codeOf(count) === 'EOF' ? { kind: 'end' } : { kind: 'failed', code: codeOf(count) });
  }

  // Given no room to read into, libuv reports that there is input and leaves it where it is.
  function watch(id: number, ticket: number, relays: boolean): void {
    const handle = handles.get(id);
    // Closing may have overtaken the request.
    if (handle === undefined) return;
    const report = (count: number): void => (relays ? relay(id, count) : tell(id, { kind: 'readable', ticket }));
    if (!prepared.has(handle)) handle.useUserBuffer(relays ? relayed : NO_ROOM);
    prepared.add(handle);
    handle.onread = () => {
      handle.readStop();
      report(streamBaseState[kReadBytesOrError]);
    };
    const status = handle.readStart();
    if (status !== 0 && codeOf(status) !== 'EALREADY') report(status);
  }

  function openTerminal(fd: number): Handle {
    const failure: { code?: string } = {};
    const handle = new (binding('tty_wrap').TTY)(fd, failure);
    if (failure.code !== undefined) throw failure;
    return handle;
  }

  function openPipe(fd: number): Handle {
    const { Pipe, constants } = binding('pipe_wrap');
    const handle = new Pipe(constants.SOCKET);
    const status = handle.open(fd);
    if (status === 0) return handle;
    handle.close();
    throw status;
  }

  return {
    adopt: (id, fd, isTerminal) => void handles.set(id, isTerminal ? openTerminal(fd) : openPipe(fd)),
    watch,
    setBlocking: (id, blocking) => void handleOf(id).setBlocking(blocking),
    write(id, bytes) {
      const operation = new WriteWrap();
      operation.buffer = bytes;
      operation.oncomplete = (status) => tell(id, { kind: 'written', code: status < 0 ? codeOf(status) : undefined });
      const status = handleOf(id).writeBuffer(operation, bytes);
      if (status !== 0 || !streamBaseState[kLastWriteWasAsync]) operation.oncomplete(status);
    },
    close(id) {
      handles.get(id)?.close();
      handles.delete(id);
    },
    // The first turn ends the round of polling that brought this request, and the second makes a whole one.
    catchUp: () => new Promise((resolve) => setImmediate(() => setImmediate(resolve))),
  };
}
