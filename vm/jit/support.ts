/** Everything that generated code can refer to by name. */
import type { CallSite } from '../call-site.js';
import { Completion } from '../completion.js';
import { yieldValue } from '../coroutine.js';
import { finishCall } from '../driver.js';
import type { Frame, Register } from '../frame.js';
import type { Interpreter } from '../interpreter.js';
import { toCompletion } from '../limits.js';
import type { Namespace } from '../namespace.js';
import { inForm } from '../operands.js';
import { optionsOfResult } from '../return-options.js';
import { dictGet, listIndex, listLength, stringIndex } from '../values/access.js';
import { andSafe, compare, orSafe, remainder, sameText, shiftSafe, xorSafe } from '../values/arithmetic.js';
import { Double } from '../values/double.js';
import { List, toList } from '../values/list.js';
import { lowBits } from '../values/low-bits.js';
import { asNumeric, toBoolean } from '../values/number.js';
import { adopt, release } from '../values/ownership.js';
import { isOneIndex } from '../values/position.js';
import { appendText, flatForm, textLength } from '../values/rope.js';
import { increment } from '../values/updates.js';
import { type Value, joinParts } from '../values/value.js';
import { numberIn } from '../values/wide.js';
import { declareLocal, declaredAt, scopeAt, targetAt } from '../variables/links.js';
import { boxLocal } from '../variables/lookup.js';
import type { Name, NameSite } from '../variables/name.js';
import {
  exists,
  locate,
  missingError,
  plainHolder,
  removeElement,
  tryUnset,
  updateValue,
  writableElement,
  writeValue,
} from '../variables/operations.js';
import { UNBOUND, Variable, VariableTable } from '../variables/variable.js';
import { callAt } from './framed.js';
import { adoptFrame, filledCell, leaveFrameless, ownCell, roomAbove } from './frameless.js';
import { abandonInlined } from './inlining.js';

const MAX_REFUSALS = 16;

function enterCell(frame: Frame, register: number): Variable {
  const held = frame.registers[register];
  return held === undefined ? UNBOUND : held instanceof Variable ? held : boxLocal(frame, register);
}

/** The variable that the cell of a proc's local stands for. */
function localCell(frame: Frame, register: number): Variable {
  const { registers, code } = frame;
  if (registers[register] === undefined && register >= code.parameters.length) {
    return (registers[register] = new Variable(frame, code.names[register], true));
  }
  return boxLocal(frame, register).target;
}

/** The same for a name that is looked up in a scope; `UNBOUND` if that must be done at every use. */
function scopeCell(interp: Interpreter, { scope }: Frame, name: Name): Variable {
  const variable = name.inScope(interp, scope);
  return name.isSettled ? variable.target : UNBOUND;
}

function qualifiedCell(interp: Interpreter, namespace: Namespace, name: Name): Variable {
  const variable = name.inNamespace(interp, namespace, true);
  return name.isSettled ? variable.target : UNBOUND;
}

/** Makes a scalar ready to be given a value, unless that takes a trace or an error. */
function prepare(variable: Variable): boolean {
  const { home, watch, elements } = variable;
  if (watch !== undefined || elements !== undefined || (home instanceof VariableTable && home.deleted)) return false;
  variable.attach();
  return true;
}

/** Whether an access may fire a trace, or is to a variable that compiled code cannot find. */
function needsVM(variable: Variable, key: string | undefined): boolean {
  if (variable === UNBOUND || variable.watch !== undefined) return true;
  return key !== undefined && variable.elements?.find(key)?.watch !== undefined;
}

/** Replaces a row of an owned table with an equal one that the table owns. */
function claimRow(table: List, at: number): List {
  return (table.storage[at] = adopt(table, (table.storage[at] as List).successor()));
}

/** Whether what a register holds is the target of a link, which another may simply replace, rather than its own local. */
function isLink(held: Register, name: string): boolean {
  if (!(held instanceof Variable)) return false;
  return held.name !== name || (held.home instanceof VariableTable && held.home.kind !== 'locals');
}

/** The variable or element to be read. If it has no value, null, and the error is pending. */
function untracedHolder(interp: Interpreter, base: Variable, name: string, key: string | undefined): Variable | null {
  return plainHolder(base.target, key) ?? interp.raise(missingError(base, name, key) as Completion);
}

// An access to an element is one call. Written out in each function, they made V8 slower to optimise it, and it slower until then.

/** The value of a plain variable or element, which escapes. */
function takeValue(base: Variable, key: string | undefined, hash?: number): Value | undefined {
  const holder = key === undefined ? base : base.watch === undefined ? base.elements?.find(key, hash) : undefined;
  if (holder === undefined) return undefined;
  holder.owned = false;
  return holder.value;
}

function takeUntraced(interp: Interpreter, base: Variable, name: string, key: string | undefined): Value | null {
  return takeValue(base.target, key) ?? interp.raise(missingError(base, name, key) as Completion);
}

/** Sets an element, unless there is more to do. */
function putElement(array: Variable, value: Value, key: string, hash?: number): boolean {
  const element = writableElement(array, key, hash);
  if (element === undefined) return false;
  element.value = value;
  element.owned = false;
  return true;
}

/** Whether an element exists, as 1 or 0; undefined if it takes more than a look to tell. */
function hasElement({ elements, watch }: Variable, key: string, hash?: number): number | undefined {
  if (elements === undefined || watch !== undefined) return undefined;
  const element = elements.find(key, hash);
  return element === undefined ? 0 : element.value === undefined ? undefined : 1;
}

/** What `upvar 0` links to, if the name is qualified and so needs no frame. */
function qualifiedTarget(interp: Interpreter, namespace: Namespace, site: NameSite, text: Value): Variable | undefined {
  const name = site.name(interp, text);
  return name.isQualified
    ? locate(name.inNamespace(interp, namespace, true), name.text, site.key, 'access')
    : undefined;
}

/**
 * Unsets a variable or element, unless it is an array with an element that has traces of its own.
 * It gives null if an error is pending.
 */
function unsetUntraced(
  interp: Interpreter,
  base: Variable,
  name: string,
  key: string | undefined,
  complains: boolean,
): boolean | null {
  if (key === undefined && base.target.elements?.hasTraces) return false;
  const error = tryUnset(interp, base, name, key, complains);
  return error === undefined || interp.raise(error);
}

/** Counts a method call that needed a frame. A site that keeps making such calls gives its body a frame too. */
function lacksEntry(site: CallSite): boolean {
  return (site.needsFrame = ++site.refusals > MAX_REFUSALS);
}

export function support(): Record<string, unknown> {
  return {
    ...{ Completion, Double, List, UNBOUND, toCompletion, optionsOfResult, yieldValue, callAt, finishCall },
    ...{ adoptFrame, filledCell, leaveFrameless, ownCell, roomAbove, abandonInlined, lacksEntry },
    ...{ enterCell, localCell, scopeCell, qualifiedCell, prepare, needsVM },
    ...{ plainHolder, takeValue, takeUntraced, putElement, hasElement, removeElement },
    ...{ isLink, declaredAt, declareLocal, targetAt, qualifiedTarget, scopeAt },
    ...{
      exists,
      untracedHolder,
      unsetUntraced,
      updateValue,
      writeValue,
      increment,
      appendText,
      inForm,
      release,
      claimRow,
    },
    ...{ dictGet, listIndex, listLength, stringIndex, textLength, flatForm, toList, isOneIndex, joinParts },
    ...{ asNumeric, toBoolean, andSafe, orSafe, xorSafe, shiftSafe, compare, remainder, sameText, lowBits, numberIn },
  };
}
