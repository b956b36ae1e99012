import type { ClosingService, Context, Counter } from './protocol.js';

/** Closes the sockets in the ring of `closings`. While more keep coming, it looks there without being told to. */
export function closingService(context: Context): ClosingService {
  const { counters, closings, handles } = context;
  const { ShutdownWrap } = context.binding('stream_wrap');
  const ASKED: Counter.ClosingsAsked = 1;
  const DONE: Counter.ClosingsDone = 2;
  const IS_LOOKING: Counter.IsLooking = 3;
  /** In milliseconds. */
  const PERIOD = 1;
  let taken = 0;
  let takenAtLastLook = 0;

  function close(id: number): void {
    handles.get(id)?.close();
    handles.delete(id);
  }

  /** libuv does it later in this turn of its loop. */
  function shutDown(id: number): void {
    const operation = new ShutdownWrap();
    operation.oncomplete = () => {};
    handles.get(id)?.shutdown(operation);
  }

  function closeAsked(): void {
    const asked = Atomics.load(counters, ASKED);
    if (taken === asked) return;
    for (; taken !== asked; taken = (taken + 1) | 0) {
      const at = (2 * taken) & (closings.length - 1);
      (closings[at + 1] ? shutDown : close)(closings[at]);
    }
    setImmediate(() => Atomics.store(counters, DONE, asked));
  }

  function look(): void {
    // In this order, a closing is either seen now or announced.
    Atomics.store(counters, IS_LOOKING, 0);
    closeAsked();
    if (taken === takenAtLastLook) return;
    takenAtLastLook = taken;
    Atomics.store(counters, IS_LOOKING, 1);
    setTimeout(look, PERIOD);
  }

  return { closeAsked: () => (counters[IS_LOOKING] ? closeAsked() : look()) };
}
