import { constants, openSync, unlinkSync } from 'node:fs';
import { isUnderLimits } from '../../vm/limits.js';
import { type Device, Direction } from '../channels/device.js';
import { FileDevice } from '../channels/file-device.js';
import { randomSuffix } from '../files/path.js';
import { PosixError, attemptPosix } from '../files/posix.js';
import type { ChildProcess, Ending, Launch, Processes } from '../processes/processes.js';
import { bridge } from './bridge.js';
import { builtin } from './builtins.js';
import { nodeFileSystem } from './file-system.js';
import { foregroundProcesses } from './foreground.js';
import { interrupts } from './interrupts.js';
import { Pipe } from './pipes.js';

/** Pipes are made several at a time, as that takes a helper process. */
const sparePipes: [reader: number, writer: number][] = [];
const MOST_SPARES = 8;

/** The reading end of a new pipe. On Linux, one that nothing else can have any more gets a new writer and is used again. */
class ReusablePipe extends Pipe {
  private isDrained = false;
  private isLent = false;

  override read(buffer: Uint8Array, offset: number, length: number): number {
    const count = super.read(buffer, offset, length);
    this.isDrained = count === 0;
    return count;
  }

  override descriptor(): number | undefined {
    this.isLent = true;
    return super.descriptor();
  }

  override close(): void {
    const reader = this.handle as number;
    const isReusable = this.isDrained && !this.isLent && this.id === undefined && sparePipes.length < MOST_SPARES;
    const writer = isReusable ? reopenForWriting(reader) : undefined;
    if (writer === undefined) super.close();
    else sparePipes.push([reader, writer]);
  }
}

function reopenForWriting(pipe: number): number | undefined {
  if (process.platform !== 'linux') return undefined;
  return attemptPosix(() => openSync(`/proc/self/fd/${pipe}`, constants.O_WRONLY));
}

function pipe(): [Device, Device] {
  if (sparePipes.length === 0) sparePipes.push(...bridge.call('makePipes'));
  const [reader, writer] = sparePipes.pop() as [number, number];
  return [new ReusablePipe(reader, Direction.Read), new Pipe(writer, Direction.Write)];
}

function spawn(launch: Launch): ChildProcess {
  if (launch.words[0] === '') throw new PosixError('ENOENT');
  let ending: Ending | undefined;
  const id = bridge.register((notice) => {
    if (notice.kind === 'exited') ending = notice.ending;
    bridge.forget(id);
  });
  try {
    return { pid: bridge.call('spawn', id, launch), ending: () => ending };
  } catch (thrown) {
    bridge.forget(id);
    throw thrown;
  }
}

function scratchFile(): Device {
  const name = `tclvm-${process.pid}-${randomSuffix()}`;
  const options = { read: true, write: true, create: true, exclusive: true, permissions: 0o600 };
  const create = (directory: string): Device => {
    const path = `${directory}/${name}`;
    const handle = nodeFileSystem.open(path, options);
    unlinkSync(path);
    return new FileDevice(handle, { isPositional: true });
  };
  return attemptPosix(() => create(builtin('os').tmpdir())) ?? create(nodeFileSystem.temporaryDirectory());
}

/** Starting the worker costs about as much as this many runs without it, and then each costs less. */
let foregroundRunsLeft = 4;

function foreground(): Processes | undefined {
  const mustHeed = isUnderLimits() || interrupts.period !== Infinity;
  if (bridge.hasStarted || mustHeed || process.platform === 'win32' || foregroundRunsLeft === 0) return undefined;
  foregroundRunsLeft--;
  return foregroundProcesses(nodeProcesses);
}

export const nodeProcesses: Processes = { spawn, pipe, scratchFile, foreground };
