/** TclOO. An interpreter builds it when a name first leads into `::oo`. */
import type { Definition } from '../../vm/commands/definition.js';
import { ensemble } from '../../vm/commands/ensemble.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { Namespace } from '../../vm/namespace.js';
import { writeValue } from '../../vm/variables/operations.js';
import { CONTEXT_COMMANDS } from './context-commands.js';
import { COPY } from './copy.js';
import { CLASS_DEFINITION_COMMANDS, DEFINING_COMMANDS, OBJECT_DEFINITION_COMMANDS } from './define.js';
import { classQueries, objectQueries } from './introspection.js';
import { defineRootMethods } from './root-methods.js';
import { createSlots } from './slots.js';
import { objectSystem } from './system.js';

function byName(definitions: readonly Definition[]): Map<string, Definition> {
  return new Map(definitions.map((definition) => [definition.name, definition]));
}

/** Fills `::oo`, when an interpreter first looks there. */
export function populate(interp: Interpreter, oo: Namespace, version: string): void {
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
    writeValue(interp, oo.variables.variable(name), name, undefined, version);
  }
  const system = objectSystem(interp);
  defineRootMethods(system);
  createSlots(system);
}
