/** This thread's end of the worker, which makes Node's asynchronous calls look synchronous. */
import type { MessagePort } from 'node:worker_threads';
import type { Notifier } from '../events/notifier.js';
import { PosixError } from '../files/posix.js';
import { builtin } from './builtins.js';
import { networkService } from './worker/network.js';
import { processService } from './worker/processes.js';
import type { Message, Notice, Request, Services } from './worker/protocol.js';
import { type WorkerData, serve } from './worker/serve.js';
import { streamService } from './worker/streams.js';

type Receiver = (notice: Notice) => void;

/** How long the worker may take to start, in milliseconds. Its failure cannot be heard while this thread blocks. */
const START_TIMEOUT = 60_000;

class Bridge implements Notifier {
  private port: MessagePort | undefined = undefined;
  private counter: Int32Array | undefined = undefined;
  private readonly receivers = new Map<number, Receiver>();
  private readonly listeners = new Set<() => void>();
  private lastId = 0;
  private reply: (Message & { id?: undefined }) | undefined = undefined;
  /** Whether a notice has come since the last wait. */
  private hasNews = false;

  private get signal(): Int32Array {
    return (this.counter ??= new Int32Array(new SharedArrayBuffer(4)));
  }

  get hasStarted(): boolean {
    return this.port !== undefined;
  }

  /** Returns the id whose notices `receiver` gets. */
  register(receiver: Receiver, id = ++this.lastId): number {
    this.receivers.set(id, receiver);
    return id;
  }

  forget(id: number): void {
    this.receivers.delete(id);
  }

  post<Method extends keyof Services>(method: Method, ...args: Parameters<Services[Method]>): void {
    this.send({ method, args, awaitsReply: false });
  }

  call<Method extends keyof Services>(
    method: Method,
    ...args: Parameters<Services[Method]>
  ): Awaited<ReturnType<Services[Method]>> {
    this.send({ method, args, awaitsReply: true });
    this.waitUntil(() => this.reply !== undefined);
    const { result, code } = this.reply ?? {};
    this.reply = undefined;
    if (code !== undefined) throw new PosixError(code);
    return result as Awaited<ReturnType<Services[Method]>>;
  }

  /** `isDone` is asked after each message, and at least every `period` milliseconds. */
  waitUntil(isDone: () => boolean, period = Infinity): void {
    while (!isDone()) this.receive(period);
  }

  poll(): void {
    if (this.receivers.size > 0) this.call('catchUp');
  }

  wait(milliseconds: number): void {
    this.receive(this.hasNews ? 0 : milliseconds);
    this.hasNews = false;
  }

  listen(wake: () => void): () => void {
    this.listeners.add(wake);
    if (this.hasNews) this.wakeListeners();
    this.hasNews = false;
    return () => this.listeners.delete(wake);
  }

  private wakeListeners(): void {
    for (const wake of this.listeners) setImmediate(() => this.listeners.delete(wake) && wake());
  }

  private send(request: Request): void {
    (this.port ??= this.start()).postMessage(request);
  }

  private start(): MessagePort {
    const { MessageChannel, Worker, receiveMessageOnPort } = builtin('worker_threads');
    const { port1, port2 } = new MessageChannel();
    const workerData: WorkerData = { port: port2, signal: this.signal };
    new Worker(`(${serve})(require, [${[streamService, networkService, processService].join()}])`, {
      eval: true,
      workerData,
      transferList: [port2],
      execArgv: [],
      trackUnmanagedFds: false,
      // Otherwise Node would open this process's own standard streams, and make them non-blocking.
      stdout: true,
      stderr: true,
    }).unref();
    port1.postMessage({ method: 'catchUp', args: [], awaitsReply: true } satisfies Request);
    if (Atomics.wait(this.signal, 0, 0, START_TIMEOUT) === 'timed-out') throw new PosixError('EAGAIN');
    receiveMessageOnPort(port1);
    port1.on('message', (message: Message) => this.dispatch(message)).unref();
    return port1;
  }

  /** Takes in the messages that have come, or else waits for some. */
  private receive(milliseconds: number): void {
    const seen = Atomics.load(this.signal, 0);
    if (this.takeMessages() || milliseconds <= 0) return;
    Atomics.wait(this.signal, 0, seen, milliseconds);
    this.takeMessages();
  }

  private takeMessages(): boolean {
    if (this.port === undefined) return false;
    const { receiveMessageOnPort } = builtin('worker_threads');
    let count = 0;
    for (let next; (next = receiveMessageOnPort(this.port)) !== undefined; count++) this.dispatch(next.message);
    return count > 0;
  }

  private dispatch(message: Message): void {
    if (message.id === undefined) this.reply = message;
    else {
      this.receivers.get(message.id)?.(message.notice);
      this.hasNews = true;
      this.wakeListeners();
    }
  }
}

/** One worker serves the whole process. It starts when it is first needed, and never keeps the process alive. */
export const bridge = new Bridge();
