import type { MessagePort } from 'node:worker_threads';
import type { Context, Counter, Message, Request, Services, Shared } from './protocol.js';

export interface WorkerData extends Shared {
  readonly port: MessagePort;
}

/** The worker's main function. */
export function serve(load: NodeJS.Require, makers: readonly ((context: Context) => Partial<Services>)[]): void {
  const { port, counters, closings } = load('node:worker_threads').workerData as WorkerData;
  const MESSAGES: Counter.Messages = 0;
  let unsent: Message[] = [];
  function signal(): void {
    Atomics.add(counters, MESSAGES, 1);
    Atomics.notify(counters, MESSAGES);
  }
  function flush(): void {
    if (unsent.length === 0) return;
    port.postMessage(unsent);
    unsent = [];
    signal();
  }
  function sendNow(message: Message): void {
    unsent.push(message);
    flush();
  }
  // `process.binding` is deprecated, which NODE_OPTIONS can make an error. This holds for the worker alone.
  process.noDeprecation = true;
  const context: Context = {
    require: load,
    counters,
    closings,
    binding: (name) => (process as unknown as Pick<Context, 'binding'>).binding(name),
    handles: new Map(),
    // The notices of one turn of the loop go together, unless one is likely to be waited for.
    tell(id, notice) {
      if (notice.kind === 'connected') sendNow({ id, notice });
      else if (unsent.push({ id, notice }) === 1) setImmediate(flush);
    },
    codeOf(error) {
      const isStatus = typeof error === 'number';
      const code = isStatus ? load('node:util').getSystemErrorName(error) : String((error as { code?: unknown }).code);
      if (code.startsWith('EAI_')) return 'ENOTFOUND';
      return /^E[A-Z0-9]+$/.test(code) ? code : code.startsWith('ERR_INVALID') ? 'EINVAL' : 'EIO';
    },
  };
  const services: Record<string, (...args: readonly unknown[]) => unknown> = {};
  for (const make of makers) Object.assign(services, make(context));
  async function carryOut([method, args, awaitsReply]: Request): Promise<void> {
    try {
      const outcome = services[method](...args);
      const result = outcome instanceof Promise ? await outcome : outcome;
      if (awaitsReply) sendNow({ result });
    } catch (error) {
      if (awaitsReply) sendNow({ code: context.codeOf(error) });
      else context.tell(args[0] as number, { kind: 'failed', code: context.codeOf(error) });
    }
  }
  port.on('message', (requests: readonly Request[]) => {
    services.closeAsked();
    requests.forEach(carryOut);
  });
  signal();
}
