/** This thread's end of the worker, which makes Node's asynchronous calls look synchronous. */
import { PosixError, attemptPosix } from '../files/posix.js';
import { noteContact } from './lull.js';
import type { Line } from './worker/line.js';
import type { Message, Notice, Reply, Request, Services } from './worker/protocol.js';
import { startWorker } from './worker/start.js';

type Receiver = (notice: Notice) => void;

/** How long a request may stay queued while this thread is busy, in milliseconds. */
const QUEUE_TIME = 1;

class Bridge {
  /** Called after each notice. */
  onNews = (): void => {};
  private line: Line | undefined = undefined;
  private readonly receivers = new Map<number, Receiver>();
  private lastId = 0;
  private unsent: Request[] = [];
  private sendBy = 0;
  private reply: Reply | undefined = undefined;

  get hasStarted(): boolean {
    return this.line !== undefined;
  }

  /** Whether the worker has anything that it could tell of. */
  get isInUse(): boolean {
    return this.receivers.size > 0;
  }

  /** Whether the worker may have yet to close a socket, or one direction of it. */
  get isBehind(): boolean {
    return this.line !== undefined && this.line.backlog > 0;
  }

  /** Returns the id whose notices `receiver` gets. */
  register(receiver: Receiver, id = ++this.lastId): number {
    this.start();
    this.receivers.set(id, receiver);
    return id;
  }

  forget(id: number): void {
    this.receivers.delete(id);
  }

  /** Leaves a request to go with the next one, or at a `receive` that waits or comes a little later. */
  queue<Method extends keyof Services>(method: Method, ...args: Parameters<Services[Method]>): void {
    if (this.unsent.push([method, args, false]) === 1) this.sendBy = performance.now() + QUEUE_TIME;
  }

  post<Method extends keyof Services>(method: Method, ...args: Parameters<Services[Method]>): void {
    this.queue(method, ...args);
    this.send();
  }

  call<Method extends keyof Services>(
    method: Method,
    ...args: Parameters<Services[Method]>
  ): Awaited<ReturnType<Services[Method]>> {
    const line = this.start();
    this.unsent.push([method, args, true]);
    while (this.reply === undefined && this.line === line) this.receive(Infinity);
    const { result, code } = this.reply ?? { code: 'EIO' };
    this.reply = undefined;
    if (code !== undefined) throw new PosixError(code);
    return result as Awaited<ReturnType<Services[Method]>>;
  }

  /** Has the worker close a socket, or its writing side, within about a millisecond and before any later request. */
  closeSoon(id: number, isHalf: boolean): void {
    while (this.line?.closeSoon(id, isHalf) === false) attemptPosix(() => this.call('catchUp'));
  }

  /** Takes in the notices of all that has happened so far. If the worker is lost meanwhile, those say so. */
  catchUp(): void {
    if (this.isInUse) attemptPosix(() => this.call('catchUp'));
  }

  /** Takes in the messages that have come, or else waits for some. It may return early. */
  receive(milliseconds: number): void {
    const { line } = this;
    if (this.unsent.length > 0 && (milliseconds > 0 || performance.now() > this.sendBy)) this.send();
    if (line !== undefined) line.receive(milliseconds);
    else if (milliseconds > 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
  }

  send(): void {
    const { unsent } = this;
    if (unsent.length === 0) return;
    this.unsent = [];
    this.line?.send(unsent);
  }

  private start(): Line {
    return (this.line ??= startWorker((message) => this.dispatch(message)));
  }

  /** Undefined tells that the worker has ended, and all that it had with it. The next request starts another. */
  private dispatch(message: Message | undefined): void {
    if (message === undefined) {
      this.line = undefined;
      this.unsent = [];
      for (const id of this.receivers.keys()) this.dispatch({ id, notice: { kind: 'lost' } });
      this.receivers.clear();
    } else if (message.id === undefined) this.reply = message;
    else {
      noteContact();
      this.receivers.get(message.id)?.(message.notice);
      this.onNews();
    }
  }
}

/** One worker serves the whole process. It starts when it is first needed, and never keeps the process alive. */
export const bridge = new Bridge();
