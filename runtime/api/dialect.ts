/** The interpreter for the option `dialect`. The plain browser build has without-extras.ts in its place. */
import type { Interpreter } from '../../vm/interpreter.js';
import type { Host } from '../host.js';
import { createTicolInterpreter } from '../ticol/index.js';
import { evalEmbedded } from '../ticol/programs.js';
import { frontEndOf } from './tasks.js';

export function createDialectInterpreter(host: Host): Interpreter {
  const interp = createTicolInterpreter(host);
  frontEndOf(interp).start = evalEmbedded;
  return interp;
}
