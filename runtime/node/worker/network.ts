import type { Endpoint } from '../../sockets/network.js';
import type { TcpHandle } from './handles.js';
import type { Context, Link, NetworkService } from './protocol.js';

export function networkService({ require: load, binding, handles, tell, codeOf }: Context): NetworkService {
  const { TCP, TCPConnectWrap, constants } = binding('tcp_wrap');
  const dns = (): typeof import('node:dns/promises') => load('node:dns/promises');
  const BACKLOG = 4096;
  const servers = new Map<number, TcpHandle[]>();
  /** The ids that this thread gives out are negative. */
  let lastId = 0;

  const isVersion6 = (address: string): boolean => address.includes(':');

  async function addressesOf(host: string): Promise<string[]> {
    const parts = host.split('.');
    if (parts.length === 4 && parts.every((part) => String(Number(part) & 255) === part)) return [host];
    const found = await dns().lookup(host, { all: true });
    return [...new Set(found.map(({ address }) => address))];
  }

  function endpointOf(handle: TcpHandle, end: 'getsockname' | 'getpeername'): Endpoint {
    const found = { address: '', port: 0 };
    handle[end](found);
    return { address: found.address, port: found.port };
  }

  function linkOf(handle: TcpHandle): Link {
    const { fd } = handle;
    const [local, peer] = [endpointOf(handle, 'getsockname'), endpointOf(handle, 'getpeername')];
    return { descriptor: fd < 0 ? undefined : fd, local, peer };
  }

  function bind(handle: TcpHandle, address: string, port: number): number {
    return isVersion6(address) ? handle.bind6(address, port, constants.UV_TCP_IPV6ONLY) : handle.bind(address, port);
  }

  /** Gives the status. */
  function connectTo(handle: TcpHandle, address: string, port: number): Promise<number> {
    return new Promise((resolve) => {
      const operation = new TCPConnectWrap();
      operation.oncomplete = resolve;
      const status = handle[isVersion6(address) ? 'connect6' : 'connect'](operation, address, port);
      // Within one machine it is connected already.
      if (status !== 0 || handle.getpeername({}) === 0) resolve(status);
    });
  }

  function accept(id: number, handle: TcpHandle): void {
    handles.set(--lastId, handle);
    tell(id, { kind: 'accepted', id: lastId, link: linkOf(handle) });
  }

  return {
    async connect(id, peer, local) {
      // Once the id no longer has this handle, the script has closed the socket.
      let handle = new TCP(constants.SOCKET);
      handles.set(id, handle);
      const sources = local.address === undefined ? ['0.0.0.0', '::'] : await addressesOf(local.address);
      let failure: unknown = { code: 'EAFNOSUPPORT' };
      for (const address of await addressesOf(peer.address)) {
        const source = sources.find((own) => isVersion6(own) === isVersion6(address));
        if (source === undefined || handles.get(id) !== handle) continue;
        const binds = local.address !== undefined || local.port;
        failure = (binds && bind(handle, source, local.port ?? 0)) || (await connectTo(handle, address, peer.port));
        if (handles.get(id) !== handle) return;
        if (failure === 0) return tell(id, { kind: 'connected', link: linkOf(handle) });
        handle.close();
        handles.set(id, (handle = new TCP(constants.SOCKET)));
      }
      throw failure;
    },

    async listen(id, host, port) {
      const listening: TcpHandle[] = [];
      const addresses = host === undefined ? ['0.0.0.0', '::'] : await addressesOf(host);
      let failure: number | undefined;
      for (const address of addresses.sort((one, other) => Number(isVersion6(one)) - Number(isVersion6(other)))) {
        const handle = new TCP(constants.SERVER);
        handle.onconnection = (status, accepted) => void (status === 0 && accept(id, accepted));
        const status = bind(handle, address, port) || handle.listen(BACKLOG);
        if (status === 0) {
          listening.push(handle);
          ({ port } = endpointOf(handle, 'getsockname'));
          continue;
        }
        handle.close();
        failure ??= status;
        if (listening.length === 0 && codeOf(status) === 'EADDRINUSE') break;
      }
      if (listening.length === 0) throw failure;
      servers.set(id, listening);
      return listening.map((handle) => endpointOf(handle, 'getsockname'));
    },

    stopListening(id) {
      for (const handle of servers.get(id) ?? []) handle.close();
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
