/** Everything that generated code can refer to by name. */
import type { CallSite } from '../bytecode.js';
import type { Outcome } from '../commands/command.js';
import { Completion } from '../completion.js';
import { yieldValue } from '../coroutine.js';
import { finishCall } from '../driver.js';
import type { Frame } from '../frame.js';
import type { Interpreter } from '../interpreter.js';
import { toCompletion } from '../limits.js';
import { inForm } from '../operands.js';
import { optionsOfResult } from '../return-options.js';
import { isOneIndex, joinParts, resolveCall } from '../slow-paths.js';
import { dictGet, listIndex, listLength, stringIndex } from '../values/access.js';
import { bitAnd, bitOr, bitXor, compare, remainder, sameText, shiftRight } from '../values/arithmetic.js';
import { Double } from '../values/double.js';
import { List, toList } from '../values/list.js';
import { asNumeric, toBoolean } from '../values/number.js';
import { adopt, release } from '../values/ownership.js';
import { appendText, flatForm, textLength } from '../values/rope.js';
import { increment } from '../values/updates.js';
import { type Value, toText } from '../values/value.js';
import { declareVariable, linkTarget, scopeAt } from '../variables/links.js';
import { boxLocal, variableAt } from '../variables/lookup.js';
import { exists, readHolder, unsetValue, updateValue, writeValue } from '../variables/operations.js';
import { UNBOUND, Variable, VariableTable } from '../variables/variable.js';
import type { LocalMemo } from './builder.js';
import { adoptFrame, filledCell, knownCell, leaveFrameless, ownCell, roomAbove } from './frameless.js';

const MAX_REFUSALS = 16;

function enterCell(frame: Frame, register: number): Variable {
  const held = frame.registers[register];
  return held === undefined ? UNBOUND : held instanceof Variable ? held : boxLocal(frame, register);
}

/** The variable that a cell stands for; `UNBOUND` if its name must be looked up at every use. */
function bindCell(interp: Interpreter, frame: Frame, register: number): Variable {
  const { registers, code } = frame;
  if (registers[register] === undefined) return (registers[register] = new Variable(frame, code.names[register], true));
  const variable = variableAt(interp, frame, register);
  return registers[register] === variable ? variable.target : UNBOUND;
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
  return key !== undefined && variable.elements?.entries.get(key)?.watch !== undefined;
}

/** Replaces a row of an owned table with an equal one that the table owns. */
function claimRow(table: List, at: number): List {
  return (table.storage[at] = adopt(table, (table.storage[at] as List).successor()));
}

function isLocalCell({ home }: Variable): boolean {
  return !(home instanceof VariableTable) || home.kind === 'locals';
}

/** The variable for a name, if it is one of a scope's locals. */
function localOf(scope: Frame, name: string, memo: LocalMemo): Variable | undefined {
  if (memo.code !== scope.code || memo.name !== name) {
    memo.code = scope.code;
    memo.name = name;
    memo.register = scope.code.locals.get(name) ?? -1;
  }
  return memo.register < 0 ? scope.extraLocals?.entries.get(name)?.target : boxLocal(scope, memo.register).target;
}

function upvarTarget(interp: Interpreter, scope: Frame, name: string, memo: LocalMemo): Variable {
  return localOf(scope, name, memo) ?? linkTarget(interp, scope, name);
}

/** `bindCell` for code that is not a proc's, though it may run in one's scope. */
function bindInScope(interp: Interpreter, frame: Frame, register: number, memo: LocalMemo): Variable {
  return localOf(frame.scope, frame.code.names[register], memo) ?? bindCell(interp, frame, register);
}

/** Counts a method call that needed a frame. A site that keeps making such calls gives its body a frame too. */
function lacksEntry(site: CallSite): boolean {
  return (site.needsFrame = ++site.refusals > MAX_REFUSALS);
}

function invokeAt(interp: Interpreter, frame: Frame, site: CallSite, words: readonly Value[]): Outcome {
  const command = resolveCall(interp, frame, site, words[0]);
  return command === undefined ? interp.invoke(words) : command.run(interp, words);
}

export function support(): Record<string, unknown> {
  return {
    ...{ Completion, Double, List, UNBOUND, toCompletion, optionsOfResult, yieldValue, invokeAt, finishCall },
    ...{ adoptFrame, filledCell, knownCell, leaveFrameless, ownCell, roomAbove },
    ...{ enterCell, bindCell, prepare, needsVM, isLocalCell, declareVariable, linkTarget, scopeAt },
    ...{ upvarTarget, bindInScope, lacksEntry, toText },
    ...{ exists, readHolder, unsetValue, updateValue, writeValue, increment, appendText, inForm, release, claimRow },
    ...{ dictGet, listIndex, listLength, stringIndex, textLength, flatForm, toList, isOneIndex, joinParts },
    ...{ asNumeric, toBoolean, bitAnd, bitOr, bitXor, compare, remainder, sameText, shiftRight },
  };
}
