/** Stands in for runtime/processes/ and runtime/sockets/ in the browser build, where no host can offer either. */
import { builtin } from '../../vm/commands/definition.js';
import type { Library } from '../../vm/commands/library.js';
import { tclError } from '../../vm/completion.js';

function lacksProcesses(): never {
  throw tclError('this interpreter has no processes or pipes', 'TCL', 'HOST', 'PROCESSES');
}

function lacksNetwork(): never {
  throw tclError('this interpreter has no network', 'TCL', 'HOST', 'NETWORK');
}

export const openPipeline = lacksProcesses;
export const pipe = builtin('pipe', [0, Infinity], lacksProcesses);

export function addProcessCommands(library: Library): void {
  library.add(['exec', 'pid'].map((name) => builtin(name, [0, Infinity], lacksProcesses)));
}

export function addSocketCommands(library: Library): void {
  library.add([builtin('socket', [0, Infinity], lacksNetwork)]);
}
