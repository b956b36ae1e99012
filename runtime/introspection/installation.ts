/** What `info` tells of the interpreter's version and surroundings. */
import { type Definition, command } from '../../vm/commands/definition.js';
import { attempt, tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import type { Value } from '../../vm/values/value.js';
import { readValue } from '../../vm/variables/operations.js';
import { hostOf } from '../host.js';
import { toInterpreter } from '../interps/family.js';

function globalValue(interp: Interpreter, name: string): Value {
  return readValue(interp, interp.global.variables.variable(name), name, undefined);
}

export const INSTALLATION_SUBCOMMANDS: Definition[] = [
  command('patchlevel', (interp) => globalValue(interp, 'tcl_patchLevel')),
  command('tclversion', (interp) => globalValue(interp, 'tcl_version')),

  command('library', (interp) => {
    const directory = attempt(() => globalValue(interp, 'tcl_library'));
    if (directory !== undefined) return directory;
    throw tclError('no library has been specified for Tcl', 'TCL', 'LOOKUP', 'VARIABLE', 'tcl_library');
  }),

  command('hostname', (interp) => hostOf(interp).platform?.hostname ?? ''),
  command('nameofexecutable', (interp) => hostOf(interp).platform?.executable ?? ''),

  // No binary extension can be loaded.
  command('loaded ?interp?', (interp, path) => {
    toInterpreter(interp, path);
    return '';
  }),
  command('sharedlibextension', () => '.so'),
];
