/** Reading and writing a descriptor that may be non-blocking. */
import { readSync, writeSync } from 'node:fs';
import { WOULD_BLOCK } from '../channels/device.js';
import { posixCode } from '../files/posix.js';
import { interrupts } from './interrupts.js';

/** How long news of a Ctrl-C may take to follow the signal, in milliseconds. */
const SIGNAL_DELAY = 1000;

/** What a system call returns, or `WOULD_BLOCK`. */
function tryNow(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (thrown) {
      const code = posixCode(thrown);
      if (code === 'EAGAIN') return WOULD_BLOCK;
      // Windows reports the end of a pipe as an error.
      if (code === 'EOF') return 0;
      if (code !== 'EINTR') throw thrown;
      interrupts.heed(SIGNAL_DELAY);
    }
  }
}

/** Node tells of an empty descriptor with an `Error`, whose stack trace would be a third of the cost of a probe. */
function readWithoutTrace(descriptor: number, buffer: Uint8Array, offset: number, length: number): number {
  const { stackTraceLimit } = Error;
  Reflect.set(Error, 'stackTraceLimit', undefined);
  try {
    return readSync(descriptor, buffer, offset, length, null);
  } finally {
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  }
}

export function readDescriptor(descriptor: number, buffer: Uint8Array, offset: number, length: number): number {
  return tryNow(() => (interrupts.heed(), readWithoutTrace(descriptor, buffer, offset, length)));
}

export function writeDescriptor(descriptor: number, bytes: Uint8Array): number {
  return tryNow(() => writeSync(descriptor, bytes, 0, bytes.length));
}
