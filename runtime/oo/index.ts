/** TclOO. An interpreter builds it when a name first leads into `::oo`. */
import type { Definition } from '../../vm/commands/definition.js';
import { ensemble } from '../../vm/commands/ensemble.js';
import type { Library } from '../../vm/commands/library.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { Namespace, findNamespace } from '../../vm/namespace.js';
import { writeValue } from '../../vm/variables/operations.js';
import { addStandardPackage } from '../packages/database.js';
import { CONTEXT_COMMANDS } from './context-commands.js';
import { COPY } from './copy.js';
import { CLASS_DEFINITION_COMMANDS, DEFINING_COMMANDS, OBJECT_DEFINITION_COMMANDS } from './define.js';
import { classQueries, objectQueries } from './introspection.js';
import { defineRootMethods } from './root-methods.js';
import { createSlots } from './slots.js';
import { objectSystem } from './system.js';

const TCLOO_VERSION = '1.1.0';

function byName(definitions: readonly Definition[]): Map<string, Definition> {
  return new Map(definitions.map((definition) => [definition.name, definition]));
}

function populate(interp: Interpreter, oo: Namespace): void {
  const addChild = (name: string, definitions: readonly Definition[]): Namespace => {
    const child = new Namespace(name, oo);
    child.builtins = byName(definitions);
    return child;
  };
  const queries = (name: string, rows: readonly Definition[]): Definition =>
    ensemble(name, addChild(name, rows).fullName, rows);

  addChild('Helpers', CONTEXT_COMMANDS);
  addChild('define', CLASS_DEFINITION_COMMANDS).unknownHandler = '::oo::UnknownDefinition';
  addChild('objdefine', OBJECT_DEFINITION_COMMANDS).unknownHandler = '::oo::UnknownDefinition';
  const ensembles = [queries('InfoObject', objectQueries()), queries('InfoClass', classQueries())];
  oo.builtins = byName([...DEFINING_COMMANDS, COPY, ...ensembles]);
  oo.exports = ['[a-z]*'];
  for (const name of ['version', 'patchlevel']) {
    writeValue(interp, oo.variables.variable(name), name, undefined, TCLOO_VERSION);
  }
  const system = objectSystem(interp);
  defineRootMethods(system);
  createSlots(system);
}

export function addObjectCommands(library: Library): void {
  library.defer('::oo', populate);
  // The package is both on offer and already provided.
  const tclOO = { name: 'TclOO', version: TCLOO_VERSION };
  addStandardPackage(library, { ...tclOO, load: (interp) => findNamespace(interp, interp.global, 'oo') });
  addStandardPackage(library, tclOO);
}
