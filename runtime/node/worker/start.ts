/** Starting the worker. This and `line.ts` run on the interpreter's thread, and the rest of the folder on the worker. */
import { closeSync, existsSync, openSync, realpathSync } from 'node:fs';
import { PosixError, attemptPosix, posixCode } from '../../files/posix.js';
import { builtin } from '../builtins.js';
import { closingService } from './closing.js';
import { Line, newShared } from './line.js';
import { networkService } from './network.js';
import { processService } from './processes.js';
import type { Message } from './protocol.js';
import { type WorkerData, serve } from './serve.js';
import { streamService } from './streams.js';

/** A thread that cannot make its event loop, for want of these, fails without a sign. */
const DESCRIPTORS_NEEDED = 8;

function checkDescriptors(): void {
  const opened: number[] = [];
  try {
    while (opened.length < DESCRIPTORS_NEEDED) opened.push(openSync(builtin('os').devNull, 'r'));
  } catch (thrown) {
    if (posixCode(thrown) === 'EMFILE' || posixCode(thrown) === 'ENFILE') throw thrown;
  } finally {
    for (const descriptor of opened) closeSync(descriptor);
  }
}

/** A worker cannot start in a directory that has been deleted. Linux has a way back into one. */
function inLivingDirectory<Result>(work: () => Result): Result {
  if (attemptPosix(() => realpathSync.native('.')) !== undefined) return work();
  const directory = attemptPosix(() => openSync('.', 'r'));
  if (directory === undefined) return work();
  const wayBack = `/proc/self/fd/${directory}`;
  const leaves = existsSync(wayBack) && builtin('worker_threads').isMainThread;
  try {
    if (leaves) process.chdir('/');
    return work();
  } finally {
    if (leaves) process.chdir(wayBack);
    closeSync(directory);
  }
}

function launch(workerData: WorkerData): void {
  const source = `(${serve})(require, [${[streamService, closingService, networkService, processService].join()}])`;
  try {
    const worker = new (builtin('worker_threads').Worker)(source, {
      eval: true,
      workerData,
      transferList: [workerData.port],
      execArgv: [],
      trackUnmanagedFds: false,
      // Otherwise Node would open this process's own standard streams, and make them non-blocking.
      stdout: true,
      stderr: true,
    });
    // The line closes with it, and that is how its failure is reported.
    worker.on('error', () => {}).unref();
  } catch (thrown) {
    throw new PosixError((thrown as { code?: string }).code === 'ERR_ACCESS_DENIED' ? 'EACCES' : 'EAGAIN');
  }
}

/** `dispatch` gets each of the worker's messages, and undefined if it ends. */
export function startWorker(dispatch: (message: Message | undefined) => void): Line {
  checkDescriptors();
  const { port1, port2 } = new (builtin('worker_threads').MessageChannel)();
  const shared = newShared();
  return inLivingDirectory(() => {
    launch({ port: port2, ...shared });
    const line = new Line(port1, shared, dispatch);
    if (!line.awaitStart()) throw new PosixError('EIO');
    return line;
  });
}
