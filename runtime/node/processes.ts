import { closeSync, constants, openSync, unlinkSync } from 'node:fs';
import { isUnderLimits } from '../../vm/limits.js';
import type { Device } from '../channels/device.js';
import { FileDevice } from '../channels/file-device.js';
import { randomSuffix } from '../files/path.js';
import { PosixError, attemptPosix, posixError } from '../files/posix.js';
import type { ChildProcess, Ending, Launch, Processes } from '../processes/processes.js';
import { bridge } from './bridge.js';
import { builtin } from './builtins.js';
import { nodeFileSystem } from './file-system.js';
import { foregroundProcesses } from './foreground.js';
import { interrupts } from './interrupts.js';
import { noteContact } from './lull.js';
import { Pipe } from './pipes.js';

/** Pipes are made several at a time, as that takes a helper process. */
const sparePipes: [reader: number, writer: number][] = [];
const MOST_SPARES = 8;

/** The reading end of a new pipe. On Linux, one that nothing else can have any more gets a new writer and is used again. */
class ReusablePipe extends Pipe {
  private isDrained = false;

  override read(buffer: Uint8Array, offset: number, length: number): number {
    const count = super.read(buffer, offset, length);
    this.isDrained = count === 0;
    return count;
  }

  override close(): void {
    const isReusable = this.isDrained && !this.isLost && this.loans.count === 0 && sparePipes.length < MOST_SPARES;
    const writer = isReusable ? reopen(this.handle as number, constants.O_WRONLY) : undefined;
    if (writer === undefined) return super.close();
    if (this.id === undefined) return void sparePipes.push([this.handle as number, writer]);
    // The worker will close the descriptor that it has.
    const reader = reopen(writer, constants.O_RDONLY);
    if (reader === undefined) closeSync(writer);
    else sparePipes.push([reader, writer]);
    super.close();
  }
}

function reopen(pipe: number, flags: number): number | undefined {
  if (process.platform !== 'linux') return undefined;
  return attemptPosix(() => openSync(`/proc/self/fd/${pipe}`, flags));
}

function pipe(): [Device, Device] {
  if (sparePipes.length === 0) sparePipes.push(...bridge.call('makePipes'));
  const [reader, writer] = sparePipes.pop() as [number, number];
  return [new ReusablePipe(reader), new Pipe(writer)];
}

/** A child inherits this process's own directory, even one that has been renamed or deleted since Node named it. */
function inOwnDirectory(launch: Launch): Launch {
  return launch.directory === attemptPosix(() => process.cwd()) ? { ...launch, directory: undefined } : launch;
}

function spawn(launch: Launch): ChildProcess {
  if (launch.words[0] === '') throw new PosixError('ENOENT');
  noteContact();
  let ending: Ending | undefined;
  let isLost = false;
  const id = bridge.register((notice) => {
    if (notice.kind === 'exited') ending = notice.ending;
    else isLost = true;
    bridge.forget(id);
  });
  const findEnding = (): Ending | undefined => {
    if (isLost) throw posixError('error waiting for process to exit', 'ECHILD');
    return ending;
  };
  try {
    return { pid: bridge.call('spawn', id, inOwnDirectory(launch)), ending: findEnding };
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
  const processes = foregroundProcesses(nodeProcesses);
  return { ...processes, spawn: (launch) => processes.spawn(inOwnDirectory(launch)) };
}

export const nodeProcesses: Processes = { spawn, pipe, scratchFile, foreground };
