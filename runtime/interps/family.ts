/** The tree of interpreters. */
import type { Command } from '../../vm/commands/command.js';
import { type Completion, tclError } from '../../vm/completion.js';
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import { toList } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import type { Host } from '../host.js';

/** One interpreter's place in the tree. */
export class Family {
  parent: Interpreter | undefined = undefined;
  /** The top of its tree, unless it is that itself. */
  top: Interpreter | undefined = undefined;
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

/** Declares state that a whole tree of interpreters shares. `create` is given the top one. */
export function perTree<State>(create: (top: Interpreter) => State): (interp: Interpreter) => State {
  const stateOf = perInterpreter(create);
  return (interp) => stateOf(familyOf(interp).top ?? interp);
}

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
  const names: string[] = [];
  for (let member: Interpreter | undefined = interp; member !== undefined; member = familyOf(member).parent) {
    if (member === ancestor) return names.reverse();
    names.push(familyOf(member).name);
  }
  return undefined;
}

/** An interpreter and all below it, each after its children. The tree may be deeper than the JavaScript stack. */
export function withDescendants(interp: Interpreter): Interpreter[] {
  const members: Interpreter[] = [];
  for (let unvisited = [interp], member; (member = unvisited.pop()) !== undefined;) {
    members.push(member);
    for (const child of familyOf(member).children.values()) unvisited.push(child);
  }
  return members.reverse();
}

/** The error for an operation of `interp` that is not allowed. `kind` ends its errorCode. */
export function refusal(message: string, kind: string): Completion {
  return tclError(message, 'TCL', 'OPERATION', 'INTERP', kind);
}

/** Refuses an operation to a safe interpreter. */
export function requireTrust(interp: Interpreter, message: string): void {
  if (isSafe(interp)) throw refusal(message, 'UNSAFE');
}
