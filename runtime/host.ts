import { type Interpreter, perInterpreter } from '../vm/interpreter.js';

/** Everything that the outside world offers. An interpreter reaches nothing else. */
export interface Host {
  write(stream: 'stdout' | 'stderr', text: string): void;
}

const slot = perInterpreter<{ host: Host }>(() => ({ host: { write() {} } }));

export function hostOf(interp: Interpreter): Host {
  return slot(interp).host;
}

export function setHost(interp: Interpreter, host: Host): void {
  slot(interp).host = host;
}
