/** Makes the interpreter that an embedder's options describe. */
import type { Interpreter } from '../../vm/interpreter.js';
import { NEVER } from '../../vm/jit/thresholds.js';
import { standardChannelOf } from '../channels/table.js';
import type { Host, TextSink } from '../host.js';
import { createInterpreter } from '../interpreter.js';
import { createDialectInterpreter } from './dialect.js';
import { fromThrown } from './errors.js';
import { MemoryFileSystem } from './files.js';
import type * as Public from './public.js';
import { sessionOf } from './session.js';

/** Embedders hold a token, so that the inside of a host is no part of the API. */
const hosts = new WeakMap<Public.Host, Host>();

export function publishHost(host: Host): Public.Host {
  const token = Object.freeze({}) as Public.Host;
  hosts.set(token, host);
  return token;
}

function discard(): void {}

const SANDBOX: Host = Object.freeze({ stdout: discard, stderr: discard });

function checkNumber(name: string, value: unknown): void {
  if (value === undefined || (typeof value === 'number' && value >= 0)) return;
  throw new RangeError(`${name} must be a number that is not negative, but is ${String(value)}`);
}

function hostFor(options: Public.InterpOptions, owner: () => Interpreter): Host {
  const base = options.host === undefined ? SANDBOX : hosts.get(options.host);
  if (base === undefined) throw new TypeError('the host option must come from nodeHost');
  const sink = (name: 'stdout' | 'stderr'): Host['stdout'] => {
    const write = options[name];
    if (write !== undefined && typeof write !== 'function') throw new TypeError(`${name} must be a function`);
    return write === undefined ? base[name] : guarded(write, owner);
  };
  const streams = { stdout: sink('stdout'), stderr: sink('stderr') };
  if (options.files === undefined) return { ...base, ...streams };
  return { ...base, ...streams, files: MemoryFileSystem.unwrap(options.files) };
}

function guarded(write: TextSink, owner: () => Interpreter): TextSink {
  return (text) => {
    try {
      write(text);
    } catch (thrown) {
      throw fromThrown(owner(), thrown);
    }
  };
}

/** The process may end without a word to the interpreter, so an unfinished line is not left in the buffer. */
function flushUnfinishedLine(interp: Interpreter): void {
  const channel = standardChannelOf(interp, 'stdout');
  if (channel?.buffering === 'line') channel.inBackground(() => channel.output.flush());
}

export function interpreterFor(options: Public.InterpOptions): Interpreter {
  const { dialect, limits, jit, jitThreshold } = options;
  checkNumber('limits.timeMs', limits?.timeMs);
  checkNumber('limits.busyMs', limits?.busyMs);
  checkNumber('limits.memoryBytes', limits?.memoryBytes);
  checkNumber('jitThreshold', jitThreshold);
  if (dialect !== undefined && dialect !== 'ticol')
    throw new RangeError(`dialect must be 'ticol', but is ${String(dialect)}`);
  const create = dialect === undefined ? createInterpreter : createDialectInterpreter;
  const interp: Interpreter = create(hostFor(options, () => interp));
  interp.jitThreshold = jit === false ? NEVER : Math.min(Math.floor(jitThreshold ?? interp.jitThreshold), NEVER);
  if (limits !== undefined) sessionOf(interp).limit(limits);
  if (options.host !== undefined) sessionOf(interp).afterEachCall(() => flushUnfinishedLine(interp));
  return interp;
}
