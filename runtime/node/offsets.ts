/** Moving a file's own offset, which a child goes by. `node:fs` has no call for that. */
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { attemptPosix } from '../files/posix.js';
import { builtin } from './builtins.js';

const FROM_START = 0;

/** Where WASI stores the new offset. */
let memory: WebAssembly.Memory | undefined;

/** Loading it warns that it is experimental, which is nothing to a script's user. */
function loadWasi(): typeof import('node:wasi') {
  const { emitWarning } = process;
  process.emitWarning = () => {};
  try {
    return builtin('wasi');
  } finally {
    process.emitWarning = emitWarning;
  }
}

/** Calls `lseek`, which Node offers to WebAssembly programs. Returns whether that worked. */
export function seekDescriptor(descriptor: number, offset: number): boolean {
  try {
    const wasi = new (loadWasi().WASI)({
      version: 'preview1',
      stdin: descriptor,
      stdout: descriptor,
      stderr: descriptor,
    });
    wasi.initialize({ exports: { memory: (memory ??= new WebAssembly.Memory({ initial: 1 })) } });
    return wasi.wasiImport.fd_seek(0, BigInt(offset), FROM_START, 0) === 0;
  } catch {
    return false;
  }
}

function skip(descriptor: number, count: number): boolean {
  const scratch = new Uint8Array(Math.min(count, 1 << 20));
  for (let step = 1; count > 0 && step > 0; count -= step) {
    step = readSync(descriptor, scratch, 0, Math.min(count, scratch.length), null);
  }
  return count === 0;
}

/** For a Node without WebAssembly: opens the file afresh, and reads up to the offset. */
export function reopenAt(descriptor: number, path: string, writes: boolean, offset: number): number | undefined {
  const name = process.platform === 'linux' ? `/proc/self/fd/${descriptor}` : path;
  const fresh = attemptPosix(() => openSync(name, writes ? 'r+' : 'r'));
  if (fresh === undefined) return undefined;
  if (fstatSync(fresh).ino === fstatSync(descriptor).ino && skip(fresh, offset)) return fresh;
  closeSync(fresh);
  return undefined;
}
