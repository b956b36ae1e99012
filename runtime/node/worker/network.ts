import type { AddressInfo, Server, Socket } from 'node:net';
import type { Context, Link, NetworkService } from './protocol.js';

export function networkService(context: Context): NetworkService {
  const { require: load, sockets, tell, codeOf } = context;
  const net = load('node:net') as typeof import('node:net');
  const dns = (): typeof import('node:dns/promises') => load('node:dns/promises');
  const servers = new Map<number, Server[]>();
  /** The ids that this thread gives out are negative. */
  let lastId = 0;

  function linkOf(socket: Socket): Link {
    // Node does not document the descriptor. Without it, writes go through this thread.
    const descriptor = (socket as { _handle?: { fd?: number } })._handle?.fd ?? -1;
    return {
      descriptor: descriptor < 0 ? undefined : descriptor,
      local: { address: socket.localAddress ?? '', port: socket.localPort ?? 0 },
      peer: { address: socket.remoteAddress ?? '', port: socket.remotePort ?? 0 },
    };
  }

  function listenOn(id: number, host: string, port: number): Promise<Server> {
    const server = net.createServer({ allowHalfOpen: true, pauseOnConnect: true }, (socket) => {
      context.relay(--lastId, socket);
      tell(id, { kind: 'accepted', id: lastId, link: linkOf(socket) });
    });
    const options = { host, port, ipv6Only: net.isIPv6(host), backlog: 4096 };
    return new Promise((resolve, reject) => server.on('error', reject).listen(options, () => resolve(server)));
  }

  async function addressesOf(host: string | undefined): Promise<Set<string>> {
    if (host === undefined) return new Set(['0.0.0.0', '::']);
    const found = await dns().lookup(host, { all: true });
    return new Set(found.sort((one, other) => one.family - other.family).map(({ address }) => address));
  }

  return {
    connect(id, peer, local) {
      const socket = new net.Socket({ allowHalfOpen: true }).pause();
      const fail = (error: unknown): void => tell(id, { kind: 'failed', code: codeOf(error) });
      const start = (localAddress?: string): void => {
        if (socket.destroyed) return;
        const family = localAddress === undefined ? 0 : net.isIP(localAddress);
        socket.connect({ host: peer.address, port: peer.port, family, localAddress, localPort: local.port }, () => {
          context.relay(id, socket.off('error', fail));
          tell(id, { kind: 'connected', link: linkOf(socket) });
        });
      };
      sockets.set(id, socket.on('error', fail));
      if (local.address === undefined) start();
      else {
        addressesOf(local.address)
          .then(([address]) => start(address))
          .catch(fail);
      }
    },

    async listen(id, host, port) {
      const listening: Server[] = [];
      let failure: unknown;
      for (const address of await addressesOf(host)) {
        try {
          listening.push(await listenOn(id, address, port));
          port = (listening[0].address() as AddressInfo).port;
        } catch (error) {
          failure ??= error;
          if (listening.length === 0 && codeOf(error) === 'EADDRINUSE') break;
        }
      }
      if (listening.length === 0) throw failure;
      servers.set(id, listening);
      return listening.map((server) => ({ address: (server.address() as AddressInfo).address, port }));
    },

    stopListening(id) {
      for (const server of servers.get(id) ?? []) server.close();
      servers.delete(id);
    },

    async hostName(address) {
      try {
        return (await dns().lookupService(address, 0)).hostname;
      } catch {
        return address;
      }
    },
  };
}
