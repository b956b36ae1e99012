/** `oo::copy`. */
import { command } from '../../vm/commands/definition.js';
import { installCommand } from '../../vm/commands/table.js';
import { Completion, tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { type Namespace, resolveNamespace } from '../../vm/namespace.js';
import { Procedure, procedureCommand } from '../../vm/procedure.js';
import { type Value, toText } from '../../vm/values/value.js';
import { ensureArray, readValue, writeValue } from '../../vm/variables/operations.js';
import type { Variable } from '../../vm/variables/variable.js';
import { callMethod } from './call.js';
import { parameterList } from './introspection.js';
import { abandon, allocate, makeClass } from './lifecycle.js';
import { toObject } from './lookup.js';
import type { Definitions, TclClass } from './model.js';

function copyDefinitions(from: Definitions, to: Definitions): void {
  for (const [name, { body, exported }] of from.methods) to.define(name, body, exported);
  to.filters = from.filters;
  to.variables = from.variables;
  to.setMixins(from.mixins);
}

function copyClass(from: TclClass, to: TclClass): void {
  copyDefinitions(from, to);
  to.setSuperclasses(from.superclasses);
  for (const [name, { body }] of from.specials) to.setSpecial(name, body);
}

/** Copies the procs and variables of a namespace, as the standard `<cloned>` method does. */
export function copyContents(interp: Interpreter, from: Namespace, to: Namespace): void {
  for (const [name, { origin }] of [...from.commands]) {
    if (origin.procedure === undefined) continue;
    const procedure = new Procedure(parameterList(origin.procedure), origin.procedure.body);
    installCommand(interp, procedureCommand(name, to, procedure));
  }
  for (const variable of from.variables.list()) {
    const { name } = variable;
    copyVariable(interp, name, variable.target, to.variables.variable(name).target);
  }
}

function copyVariable(interp: Interpreter, name: string, from: Variable, to: Variable): void {
  const copy = (key?: string): Value => writeValue(interp, to, name, key, readValue(interp, from, name, key));
  to.attach();
  if (from.content !== undefined) copy();
  if (from.elements === undefined) return;
  ensureArray(to, name, undefined, 'array set');
  for (const element of from.elements.list()) if (element.isDefined) copy(element.name);
}

export const COPY = command(
  'copy sourceName ?targetName? ?targetNamespace?',
  (interp, sourceName, targetName = '', targetNamespace = '') => {
    const source = toObject(interp, sourceName);
    const namespaceName = toText(targetNamespace) || undefined;
    if (namespaceName !== undefined && resolveNamespace(interp, namespaceName) !== undefined) {
      throw tclError(`${namespaceName} refers to an existing namespace`);
    }
    if (source.asClass === source.system.metaclass) {
      throw tclError('may not clone the class of classes', 'TCL', 'OO', 'CLONING_CLASS');
    }
    const copy = allocate(source.class, toText(targetName) || undefined, namespaceName);
    if (source.own !== undefined) copyDefinitions(source.own, copy.definitions);
    if (source.asClass !== undefined) copyClass(source.asClass, makeClass(copy));
    return interp.andThen(
      () => callMethod(interp, copy, [copy.name, '<cloned>', source.name], false),
      (result) =>
        result instanceof Completion
          ? abandon(interp, copy, result.note('while performing post-copy callback'))
          : copy.name,
    );
  },
);
