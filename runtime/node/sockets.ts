/** TCP. The worker connects, accepts and closes, and of those only connecting is waited for. */
import { Direction, WOULD_BLOCK } from '../channels/device.js';
import { PosixError, attemptPosix, posixError } from '../files/posix.js';
import type { Connection, Endpoint, Listener } from '../sockets/network.js';
import { bridge } from './bridge.js';
import { noteContact } from './lull.js';
import { notifier } from './notifier.js';
import { MOST_MISSES, Stream } from './stream.js';
import type { Link, Notice } from './worker/protocol.js';

/** The connected sockets, by their routes. */
const sockets = new Map<number, Socket>();

/** The routes of the sockets that the worker may have yet to close or shut down. */
const closing = new Set<number>();

/** A key for a connection in one direction. */
const routeOf = (from: Endpoint, to: Endpoint): number => (from.port << 16) | to.port;

class Socket extends Stream implements Connection {
  private link: Link | undefined = undefined;
  /** The other end, while only this process can write to that. What there is to read is then known exactly. */
  private twin: Socket | undefined = undefined;
  private bytesWritten = 0;

  /** One that has been accepted has its id and link already. */
  constructor(accepted?: { id: number; link: Link }) {
    super(accepted?.link.descriptor);
    if (accepted !== undefined) this.setLink(accepted.link);
    this.unblockedAt = 0;
    this.probesLeft = MOST_MISSES;
    this.id = bridge.register((notice) => this.hear(notice), accepted?.id);
  }

  adopt(): number {
    if (this.id === undefined) throw new PosixError('EIO');
    return this.id;
  }

  protected dismiss(id: number): void {
    this.noteClosing();
    bridge.closeSoon(id, false);
  }

  protected override hear(notice: Notice): void {
    if (notice.kind === 'lost') this.leaveTwin();
    if (notice.kind === 'connected') this.setLink(notice.link);
    else super.hear(notice);
  }

  private setLink(link: Link): void {
    const { descriptor, local, peer } = (this.link = link);
    this.handle = descriptor;
    sockets.set(routeOf(local, peer), this);
    const twin = sockets.get(routeOf(peer, local));
    if (twin?.link?.local.address !== peer.address || twin.link.peer.address !== local.address) return;
    this.twin = twin;
    twin.twin = this;
  }

  protected override get isQuiet(): boolean {
    return this.twin?.bytesWritten === this.bytesRead;
  }

  protected override get mayProbePay(): boolean {
    return this.twin !== undefined || super.mayProbePay;
  }

  /** From now on, input or its end may come without either one's writing. */
  private leaveTwin(): void {
    const { link, twin } = this;
    if (link !== undefined) sockets.delete(routeOf(link.local, link.peer));
    if (twin === undefined) return;
    this.twin = twin.twin = undefined;
    this.stir(0);
    twin.stir(0);
  }

  override descriptor(): number | undefined {
    this.leaveTwin();
    return super.descriptor();
  }

  private get isPending(): boolean {
    return this.link === undefined && !this.hasEnded;
  }

  isConnecting(): boolean {
    if (this.isPending) notifier.poll();
    return this.isPending;
  }

  takeFailure(): string | undefined {
    const errorCode = this.isLost ? 'EIO' : this.errorCode;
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
    while (this.blocking && this.isPending) bridge.receive(Infinity);
    if (this.isConnecting()) return false;
    if (this.link === undefined) throw new PosixError('ENOTCONN');
    return true;
  }

  override read(buffer: Uint8Array, offset: number, length: number): number {
    if (!this.isUsable()) return WOULD_BLOCK;
    if (!this.blocking && !this.isSignalled) this.awaitClosing();
    return super.read(buffer, offset, length);
  }

  /** The other end may be a socket that this process has only just closed. */
  private awaitClosing(): void {
    const { link } = this;
    if (link === undefined || !bridge.isBehind || !closing.has(routeOf(link.peer, link.local))) return;
    bridge.catchUp();
    noteContact();
  }

  private noteClosing(): void {
    const { link } = this;
    noteContact();
    this.leaveTwin();
    if (!bridge.isBehind) closing.clear();
    if (link !== undefined) closing.add(routeOf(link.local, link.peer));
  }

  override write(bytes: Uint8Array): number {
    this.awaitClosing();
    const count = this.isUsable() ? super.write(bytes) : 0;
    this.bytesWritten += count;
    this.twin?.stir(MOST_MISSES);
    return count;
  }

  override ready(directions: Direction): Direction {
    return this.isPending ? Direction.None : super.ready(directions);
  }

  closeHalf(direction: Direction): void {
    if (direction !== Direction.Write || !this.isUsable()) return;
    this.noteClosing();
    bridge.closeSoon(this.adopt(), true);
  }
}

export function connect(peer: Endpoint, local: Partial<Endpoint>): Connection {
  const socket = new Socket();
  noteContact();
  bridge.post('connect', socket.adopt(), peer, local);
  return socket;
}

export function listen(address: string | undefined, port: number): Listener {
  const waiting: Socket[] = [];
  /** Whether the worker has ended, until that has been reported. */
  let isLost = false;
  const id = bridge.register((notice) => {
    if (notice.kind === 'accepted') waiting.push(new Socket(notice));
    else isLost = true;
  });
  try {
    return {
      endpoints: bridge.call('listen', id, address, port),
      accept() {
        if (!isLost) return waiting.shift();
        isLost = false;
        throw posixError("couldn't accept connection", 'EIO');
      },
      ready: (directions) => (waiting.length > 0 || isLost ? directions : Direction.None),
      close() {
        if (bridge.hasStarted) bridge.call('stopListening', id);
        bridge.forget(id);
        for (const socket of waiting.splice(0)) socket.close();
      },
    };
  } catch (thrown) {
    bridge.forget(id);
    throw thrown;
  }
}

/** How long the names of addresses are remembered, in milliseconds. A server may ask for one at each connection. */
const NAME_LIFETIME = 1000;

const names = new Map<string, string>();
let namesExpire = 0;

export function hostName(address: string): string {
  if (performance.now() > namesExpire) {
    names.clear();
    namesExpire = performance.now() + NAME_LIFETIME;
  }
  const name = names.get(address) ?? attemptPosix(() => bridge.call('hostName', address)) ?? address;
  names.set(address, name);
  return name;
}
