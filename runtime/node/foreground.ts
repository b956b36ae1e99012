/** Running a program to its end on this thread, which saves starting the worker. */
import { closeSync, constants, mkdtempSync, openSync, readSync, rmdirSync, unlinkSync } from 'node:fs';
import { MAX_STRING_LENGTH } from '../../vm/limits.js';
import { type Device, Direction } from '../channels/device.js';
import { PosixError, attemptPosix, posixCode } from '../files/posix.js';
import type { ChildProcess, Launch, Processes } from '../processes/processes.js';
import { builtin } from './builtins.js';
import { Pipe } from './pipes.js';

type Ends = [reader: number, writer: number];

const HELPER_OPTIONS = { cwd: '/', env: { PATH: '/usr/bin:/bin' } };

/** More bytes than the longest value can be decoded from. A program that writes on finds its pipe closed. */
const MOST_OUTPUT = 4 * MAX_STRING_LENGTH + 4;

/** It writes to standard error only once all the output is in the file. */
const SPOOL = `{ head -c ${MOST_OUTPUT}; } 2>/dev/null && echo >&2`;

function openEnds(path: string): Ends {
  // Opening one end of a named pipe blocks unless the other is open.
  const holder = openSync(path, constants.O_RDWR);
  try {
    return [openSync(path, constants.O_RDONLY), openSync(path, constants.O_WRONLY)];
  } finally {
    closeSync(holder);
  }
}

function twoPipes(): Ends[] {
  const directory = mkdtempSync(`${builtin('os').tmpdir()}/tclvm-`);
  const paths = [`${directory}/output`, `${directory}/ending`];
  try {
    builtin('child_process').spawnSync('mkfifo', paths, { ...HELPER_OPTIONS, stdio: 'ignore' });
    return paths.map(openEnds);
  } finally {
    for (const path of paths) attemptPosix(() => unlinkSync(path));
    rmdirSync(directory);
  }
}

/**
 * A pipe that `head` empties into a file while this thread waits. `spawnSync` could collect the output itself, but
 * through a socket, on which a program cannot open `/dev/stdout`.
 */
function spooledPipe(file: Device): [reader: Device, writer: Device] {
  const [[source, sink], [receipt, signer]] = twoPipes();
  const stdio = [source, file.descriptor?.(Direction.Write), signer];
  const helper = attemptPosix(() =>
    builtin('child_process').spawn('/bin/sh', ['-c', SPOOL], { ...HELPER_OPTIONS, stdio }),
  );
  helper?.on('error', () => undefined).unref();
  for (const descriptor of [source, signer]) closeSync(descriptor);
  if (helper?.pid === undefined) {
    for (const descriptor of [sink, receipt]) closeSync(descriptor);
    throw new PosixError('ENOENT');
  }
  let isWhole = false;
  const reader: Device = {
    read(buffer, offset, length) {
      if (!isWhole) {
        if (readSync(receipt, new Uint8Array(1)) === 0) throw new PosixError('EIO');
        isWhole = true;
        file.seek?.(0, 'start');
      }
      return file.read?.(buffer, offset, length) ?? 0;
    },
    close() {
      closeSync(receipt);
      file.close?.();
    },
  };
  return [reader, new Pipe(sink)];
}

function runToEnd({ words: [program, ...args], descriptors, directory, environment }: Launch): ChildProcess {
  if (program === '') throw new PosixError('ENOENT');
  const stdio = descriptors.map((descriptor) => descriptor ?? 'ignore');
  try {
    const options = { stdio, cwd: directory, env: environment };
    const { error, pid, status, signal } = builtin('child_process').spawnSync(program, args, options);
    if (error !== undefined) throw error;
    return { pid, ending: () => (signal ? { signal } : { status: status ?? 0 }) };
  } catch (thrown) {
    // Node refuses a NUL with an error of its own.
    throw thrown instanceof TypeError ? new PosixError('EINVAL') : new PosixError(posixCode(thrown) ?? 'EIO');
  }
}

/** Where the helpers or a temporary folder are lacking, it leaves the program to `usual`. */
export function foregroundProcesses(usual: Processes): Processes {
  let spawn = runToEnd;
  return {
    spawn: (launch) => spawn(launch),
    scratchFile: usual.scratchFile,
    pipe() {
      const file = attemptPosix(usual.scratchFile);
      const spooled = file && attemptPosix(() => spooledPipe(file));
      if (spooled !== undefined) return spooled;
      file?.close?.();
      spawn = usual.spawn;
      return usual.pipe();
    },
  };
}
