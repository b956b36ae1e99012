/** Making children, and disposing of interpreters. */
import { Command } from '../../vm/commands/command.js';
import { createCommand, deleteCommand, findCommand } from '../../vm/commands/table.js';
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { List, toList } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import { setVariable } from '../../vm/variables/named.js';
import { hostOf, setHost } from '../host.js';
import { createInterpreter } from '../interpreter.js';
import { childCommand } from './child-command.js';
import { Interruption } from './crossing.js';
import { familyOf, isSafe, toInterpreter, withDescendants } from './family.js';
import { inheritLimits } from './limits.js';
import { makeSafe } from './safety.js';

export function unusedName(interp: Interpreter): string {
  for (let number = 0; ; number++) {
    const name = `interp${number}`;
    if (!familyOf(interp).children.has(name) && findCommand(interp, interp.namespace, name) === undefined) return name;
  }
}

/** Creates the interpreter at a path. It is safe if that is asked for, or if its parent is. */
export function createChild(interp: Interpreter, path: Value, safe: boolean): Interpreter {
  const names = toList(path);
  const parent = toInterpreter(interp, new List(names.slice(0, -1)));
  const name = toText(names.length < 2 ? path : names[names.length - 1]);
  const { children, top = parent } = familyOf(parent);
  if (children.has(name)) throw tclError(`interpreter named "${name}" already exists, cannot create`);

  const host = hostOf(parent);
  const isConfined = safe || isSafe(parent);
  // Nothing that a new interpreter copies from its host is for a safe one to see.
  const child = (familyOf(parent).createChild ?? createInterpreter)(isConfined ? {} : host);
  setHost(child, host);
  const command = createCommand(parent, name, childCommand(child));
  command.watchers = [{ deleting: () => disposeInterpreter(child) }];
  const debugsFrames = host.environment?.TCL_INTERP_DEBUG_FRAME !== undefined;
  Object.assign(familyOf(child), { parent, top, name, command, debugsFrames });
  children.set(name, child);

  child.recursionLimit = parent.recursionLimit;
  child.jitThreshold = parent.jitThreshold;
  child.jitObserver = parent.jitObserver;
  if (parent.compiler.isStandard && child.compiler.isStandard) child.scripts.shareWith(parent.scripts);
  setVariable(child, 'tcl_interactive', 0);
  if (isConfined) makeSafe(child, parent);
  inheritLimits(child, parent);
  return child;
}

/** Makes every command fail, even in code that is running. */
function disable(interp: Interpreter): void {
  const refuse = (): never => {
    const message = 'attempt to call eval in deleted interpreter';
    throw new Interruption(interp, message, 'TCL', 'IDELETE', message);
  };
  interp.bindings.addInterceptor((_, found) => new Command(found.name, found.namespace, refuse));
  interp.holdInlining(1);
  interp.addPoller(refuse, Infinity);
}

/** Takes an interpreter out of the tree, and disables it. */
function retire(interp: Interpreter): void {
  const family = familyOf(interp);
  if (family.isDisposed) return;
  family.isDisposed = true;
  if (family.parent !== undefined && family.command !== undefined) {
    familyOf(family.parent).children.delete(family.name);
    deleteCommand(family.parent, family.command);
  }
  interp.scripts.recall();
  disable(interp);
}

/**
 * Ends an interpreter and its children, and releases their channels and timers. Nothing runs in them afterwards. If a
 * release fails, the others are still done.
 */
export function disposeInterpreter(interp: Interpreter): void {
  if (familyOf(interp).isDisposed) return;
  retire(interp);
  const members = withDescendants(interp);
  members.toReversed().forEach(retire);
  const failures: unknown[] = [];
  for (const release of members.flatMap((member) => familyOf(member).onDispose.splice(0))) {
    try {
      release();
    } catch (thrown) {
      failures.push(thrown);
    }
  }
  if (failures.length > 0) throw failures[0];
}
