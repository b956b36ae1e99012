/** From names to objects and classes. */
import { findCommand } from '../../vm/commands/table.js';
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { type Value, toText } from '../../vm/values/value.js';
import { type TclClass, TclObject } from './model.js';

export function findObject(interp: Interpreter, name: Value, context = interp.namespace): TclObject | undefined {
  const subject = findCommand(interp, context, toText(name))?.origin.subject;
  return subject instanceof TclObject ? subject : undefined;
}

export function toObject(interp: Interpreter, name: Value, context = interp.namespace): TclObject {
  const object = findObject(interp, name, context);
  if (object !== undefined) return object;
  throw tclError(`${toText(name)} does not refer to an object`, 'TCL', 'LOOKUP', 'OBJECT', name);
}

/** @param complaint The error for an object that is not a class. */
export function toClass(interp: Interpreter, name: Value, complaint?: string, context = interp.namespace): TclClass {
  const { asClass } = toObject(interp, name, context);
  if (asClass !== undefined) return asClass;
  throw tclError(complaint ?? `"${toText(name)}" is not a class`, 'TCL', 'LOOKUP', 'CLASS', name);
}
