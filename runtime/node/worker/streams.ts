import type { Socket } from 'node:net';
import type { Context, StreamService } from './protocol.js';

export function streamService(context: Context): StreamService {
  const { require: load, sockets, tell, codeOf } = context;
  const net = load('node:net') as typeof import('node:net');
  const socketOf = (id: number): Socket => sockets.get(id) as Socket;

  context.relay = (id, socket) => {
    sockets.set(id, socket);
    socket.pause();
    socket.on('data', (bytes) => {
      socket.pause();
      tell(id, { kind: 'data', bytes });
    });
    socket.on('end', () => tell(id, { kind: 'end' }));
    socket.on('error', () => {});
    // The other thread writes to the descriptor directly, so Node must not close it before that thread says so.
    socket.destroy = (error) => {
      if (!error) return socket;
      socket.read();
      tell(id, { kind: 'failed', code: codeOf(error) });
      return socket;
    };
  };

  return {
    adopt(id, fd, { readable, writable, isTerminal }) {
      const tty = load('node:tty') as typeof import('node:tty');
      const options = { fd, readable, writable, allowHalfOpen: true };
      context.relay(id, isTerminal ? new tty.ReadStream(fd) : new net.Socket(options));
    },
    read(id) {
      socketOf(id).resume();
    },
    write(id, bytes) {
      socketOf(id).write(bytes, (error) => tell(id, { kind: 'written', code: error ? codeOf(error) : undefined }));
    },
    shutDown(id) {
      socketOf(id).end();
    },
    close(id) {
      const socket = sockets.get(id);
      sockets.delete(id);
      if (socket !== undefined) net.Socket.prototype.destroy.call(socket);
    },
    async catchUp() {
      // The first turn ends the round of polling that brought this request, and the second makes a whole one.
      for (let turn = 0; turn < 2; turn++) await new Promise(setImmediate);
    },
  };
}
