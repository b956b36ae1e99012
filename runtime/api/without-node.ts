/** Stands in for runtime/processes/ and runtime/sockets/ in the browser build, where no host can offer either. */
import { builtin } from '../../vm/commands/definition.js';
import type { Library } from '../../vm/commands/library.js';
import { hostLacks } from '../host.js';

function lacksProcesses(): never {
  throw hostLacks('PROCESSES');
}

function lacksNetwork(): never {
  throw hostLacks('NETWORK');
}

export const openPipeline = lacksProcesses;
export const pipe = builtin('pipe', [0, Infinity], lacksProcesses);

export function addProcessCommands(library: Library): void {
  library.add(['exec', 'pid'].map((name) => builtin(name, [0, Infinity], lacksProcesses)));
}

export function addSocketCommands(library: Library): void {
  library.add([builtin('socket', [0, Infinity], lacksNetwork)]);
}
