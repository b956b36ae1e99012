import { Direction, WOULD_BLOCK } from '../channels/device.js';
import { PosixError } from '../files/posix.js';
import type { Connection, Endpoint, Listener, Network } from '../sockets/network.js';
import { bridge } from './bridge.js';
import { Stream } from './stream.js';
import { servicePort } from './system-tables.js';
import type { Link, Notice } from './worker/protocol.js';

class Socket extends Stream implements Connection {
  private link: Link | undefined = undefined;

  /** One that has been accepted has its id and link already. */
  constructor(accepted?: { id: number; link: Link }) {
    super(accepted?.link.descriptor);
    this.link = accepted?.link;
    this.id = bridge.register((notice) => this.hear(notice), accepted?.id);
  }

  adopt(): number {
    return this.id as number;
  }

  protected override hear(notice: Notice): void {
    if (notice.kind !== 'connected') return super.hear(notice);
    this.link = notice.link;
    this.handle = notice.link.descriptor;
  }

  private get isPending(): boolean {
    return this.link === undefined && !this.hasEnded;
  }

  isConnecting(): boolean {
    if (this.isPending) bridge.poll();
    return this.isPending;
  }

  takeFailure(): string | undefined {
    const { errorCode } = this;
    this.errorCode = undefined;
    return errorCode;
  }

  local(): Endpoint | undefined {
    return this.link?.local;
  }

  peer(): Endpoint | undefined {
    return this.link?.peer;
  }

  /** False while a non-blocking socket is still connecting. */
  private isUsable(): boolean {
    if (this.blocking) bridge.waitUntil(() => !this.isPending);
    if (this.isConnecting()) return false;
    if (this.link === undefined) throw new PosixError('ENOTCONN');
    return true;
  }

  override read(buffer: Uint8Array, offset: number, length: number): number {
    return this.isUsable() ? super.read(buffer, offset, length) : WOULD_BLOCK;
  }

  override write(bytes: Uint8Array): number {
    return this.isUsable() ? super.write(bytes) : 0;
  }

  override ready(directions: Direction): Direction {
    return this.isPending ? Direction.None : super.ready(directions);
  }

  closeHalf(direction: Direction): void {
    if (direction === Direction.Write && this.isUsable()) bridge.post('shutDown', this.adopt());
  }
}

function connect(peer: Endpoint, local: Partial<Endpoint>): Connection {
  const socket = new Socket();
  bridge.post('connect', socket.adopt(), peer, local);
  return socket;
}

function listen(address: string | undefined, port: number): Listener {
  const waiting: Socket[] = [];
  const id = bridge.register((notice) => notice.kind === 'accepted' && waiting.push(new Socket(notice)));
  try {
    return {
      endpoints: bridge.call('listen', id, address, port),
      accept: () => waiting.shift(),
      ready: (directions) => (waiting.length > 0 ? directions : Direction.None),
      close() {
        bridge.call('stopListening', id);
        bridge.forget(id);
        for (const socket of waiting.splice(0)) socket.close();
      },
    };
  } catch (thrown) {
    bridge.forget(id);
    throw thrown;
  }
}

export const nodeNetwork: Network = {
  connect,
  listen,
  servicePort,
  hostName: (address) => bridge.call('hostName', address),
};
