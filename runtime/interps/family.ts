/** The tree of interpreters. */
import type { Command } from '../../vm/commands/command.js';
import { tclError } from '../../vm/completion.js';
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import { toList } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import type { Host } from '../host.js';

/** One interpreter's place in the tree. */
export class Family {
  parent: Interpreter | undefined = undefined;
  /** What its parent calls it. */
  name = '';
  /** The command that stands for it in its parent. */
  command: Command | undefined = undefined;
  readonly children = new Map<string, Interpreter>();
  isSafe = false;
  isDisposed = false;
  /** The switch that `interp debug` reports. Every interpreter keeps exact source positions anyway. */
  debugsFrames = false;
  /** Set in a dialect, whose children are not standard interpreters. */
  createChild: ((host: Host) => Interpreter) | undefined = undefined;
  readonly onDispose: (() => void)[] = [];
}

export const familyOf = perInterpreter(() => new Family());

export function isSafe(interp: Interpreter): boolean {
  return familyOf(interp).isSafe;
}

/** Has `release` called when the interpreter is disposed of, after its children have been. */
export function onDispose(interp: Interpreter, release: () => void): void {
  familyOf(interp).onDispose.push(release);
}

export function findInterpreter(interp: Interpreter, path: Value): Interpreter | undefined {
  let found: Interpreter | undefined = interp;
  for (const name of toList(path)) found &&= familyOf(found).children.get(toText(name));
  return found;
}

/** The interpreter that a path leads to from `interp`. */
export function toInterpreter(interp: Interpreter, path: Value = ''): Interpreter {
  const found = findInterpreter(interp, path);
  if (found !== undefined) return found;
  throw tclError(`could not find interpreter "${toText(path)}"`, 'TCL', 'LOOKUP', 'INTERP', path);
}

/** The path from `ancestor` to `interp`, if there is one. */
export function pathTo(ancestor: Interpreter, interp: Interpreter): string[] | undefined {
  if (interp === ancestor) return [];
  const { parent, name } = familyOf(interp);
  return parent && pathTo(ancestor, parent)?.concat(name);
}

/** Refuses an operation to a safe interpreter. */
export function requireTrust(interp: Interpreter, refusal: string): void {
  if (isSafe(interp)) throw tclError(refusal, 'TCL', 'OPERATION', 'INTERP', 'UNSAFE');
}
