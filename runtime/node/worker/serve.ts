import type { MessagePort } from 'node:worker_threads';
import type { Context, Message, Request, Services } from './protocol.js';

export interface WorkerData {
  readonly port: MessagePort;
  /** Counts the messages sent, for the other thread to wait on. */
  readonly signal: Int32Array;
}

/** The worker's main function. */
export function serve(load: NodeJS.Require, makers: readonly ((context: Context) => Partial<Services>)[]): void {
  const { port, signal } = load('node:worker_threads').workerData as WorkerData;
  const send = (message: Message): void => {
    port.postMessage(message);
    Atomics.add(signal, 0, 1);
    Atomics.notify(signal, 0);
  };
  const context: Context = {
    require: load,
    sockets: new Map(),
    relay() {},
    tell: (id, notice) => send({ id, notice }),
    codeOf(error) {
      const code = String((error as { code?: unknown }).code);
      if (code.startsWith('EAI_')) return 'ENOTFOUND';
      return /^E[A-Z0-9]+$/.test(code) ? code : code.startsWith('ERR_INVALID') ? 'EINVAL' : 'EIO';
    },
  };
  const services: Record<string, (...args: readonly unknown[]) => unknown> = {};
  for (const make of makers) Object.assign(services, make(context));
  port.on('message', async ({ method, args, awaitsReply }: Request) => {
    try {
      const result = await services[method](...args);
      if (awaitsReply) send({ result });
    } catch (error) {
      if (awaitsReply) send({ code: context.codeOf(error) });
      else context.tell(args[0] as number, { kind: 'failed', code: context.codeOf(error) });
    }
  });
}
