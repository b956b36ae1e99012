/**
 * Conditions. Each is compiled for the setting that `option expression` has then. Under the other setting it is left
 * to a command, so that even a running loop follows a change.
 */
import { lowerExpressionTest } from '../../../compiler/commands/branches.js';
import { Label, type Operand } from '../../../compiler/emitter.js';
import { failing } from '../../../compiler/intrinsics.js';
import type { Inliner } from '../../../compiler/language.js';
import { lowerBody } from '../../../compiler/scripts.js';
import { type Word, presetWord } from '../../../compiler/syntax.js';
import { ANYWHERE, type Unit } from '../../../compiler/unit.js';
import { lowerInto, lowerWord } from '../../../compiler/words.js';
import { findCommand } from '../../../vm/commands/table.js';
import { Op } from '../../../vm/instructions.js';
import type { Interpreter } from '../../../vm/interpreter.js';
import { CommandSite, PROTECTED } from '../../../vm/sites.js';
import { asBoolean } from '../../../vm/values/number.js';
import type { Value } from '../../../vm/values/value.js';
import { decimal } from '../numbers.js';
import { type DialectState, stateOf } from '../state.js';
import { callAtRunTime } from './intrinsics.js';

/** The command that runs a condition as a command. Code that assumes the option depends on its binding. */
export const RUN_CONDITION = '::tcl::ticol::condition';
/** The command that evaluates one as an expression. */
export const EVALUATE_CONDITION = '::tcl::ticol::expression';

function takesExpressions(state: DialectState): number {
  return state.expression ? 1 : 0;
}

function asserts(state: DialectState): number {
  return state.macros.has('NDEBUG') ? 0 : 1;
}

function isBoolean(value: Value): number {
  return typeof value === 'number' || asBoolean(decimal(value)) !== undefined ? 1 : 0;
}

function jumpOn(unit: Unit, holds: (state: DialectState) => number, sense: boolean, target: Label): void {
  const mark = unit.temporaries;
  unit.emit(Op.JumpTrue, [callAtRunTime(unit, holds, [unit.attachment(stateOf(unit.interp))]), target, +sense]);
  unit.temporaries = mark;
}

/** A script that keeps changing the option would spend its time compiling, so from then on each condition tests it. */
const MAX_ASSUMED_CHANGES = 8;

/** Call when `option expression` has changed. */
export function invalidateConditions(interp: Interpreter): void {
  const anchor = findCommand(interp, interp.global, RUN_CONDITION);
  stateOf(interp).expressionChanges++;
  if (anchor !== undefined) interp.bindings.dropCommand(anchor);
}

/**
 * A jump that costs the JIT nothing, and is taken until the option changes. It tests the result of a command with no
 * text, which is compiled as 1, and gives the empty string once it has been invalidated.
 */
function jumpWhileUnchanged(unit: Unit, target: Label): void {
  if (stateOf(unit.interp).expressionChanges > MAX_ASSUMED_CHANGES || unit.lookUp(RUN_CONDITION) === undefined) return;
  const holds = unit.temporary();
  const site = unit.open(new CommandSite(unit.site, unit.pc, unit.source, 0, 0, unit.base, false));
  site.destination = holds;
  unit.assume(RUN_CONDITION);
  unit.move(holds, unit.constant(1));
  unit.close(site);
  unit.emit(Op.JumpEqual, [target, holds, unit.constant(1), 1]);
  unit.temporaries--;
}

/** A word's value if that is a boolean, and otherwise the result of the command that `prefix` and the value make. */
function lowerBooleanOrCommand(unit: Unit, word: Word, prefix: readonly Operand[], result: Operand): void {
  const end = new Label();
  lowerInto(unit, word, result);
  unit.emit(Op.JumpTrue, [callAtRunTime(unit, isBoolean, [result]), end, 1]);
  unit.call(result, unit.temporaries, [...prefix, result]);
  unit.place(end);
}

/** The word of a script that has only one, unless that is a command in brackets. */
function onlyWord(unit: Unit, script: string): Word | undefined {
  const { commands, fault } = unit.language.parser(script).script();
  if (fault !== undefined || commands.length !== 1 || commands[0].words.length !== 1) return undefined;
  const [word] = commands[0].words;
  return word.expands || (word.parts.length === 1 && script[commands[0].from] === '[') ? undefined : word;
}

/** A temporary that holds the value of a condition that is a command. */
function lowerCommandForm(unit: Unit, condition: Word): Operand {
  const result = unit.temporary();
  const word = condition.text === undefined ? undefined : onlyWord(unit, condition.text);
  if (condition.text === undefined) lowerBooleanOrCommand(unit, condition, [unit.constant(RUN_CONDITION)], result);
  else if (word === undefined) lowerBody(unit, condition, result);
  else unit.within(unit.literal(condition), () => lowerBooleanOrCommand(unit, word, [], result));
  return result;
}

function jumpUnlessTrue(unit: Unit, value: Operand, target: Label): void {
  const { arithmetic } = unit.language;
  unit.emit(Op.JumpTrue, [arithmetic?.operand(unit, unit.temporaries, value, false) ?? value, target, 0]);
}

/** A computed condition is put in a temporary, since it has two uses. */
function evaluated(unit: Unit, condition: Word): Word {
  if (condition.text !== undefined) return condition;
  const value = unit.temporary();
  lowerInto(unit, condition, value);
  return presetWord(value);
}

export function lowerDialectTest(unit: Unit, written: Word, otherwise: Label): boolean | undefined {
  const known = written.text === undefined ? undefined : asBoolean(decimal(written.text));
  if (known !== undefined) return known;
  const { expression } = stateOf(unit.interp);
  const mark = unit.temporaries;
  const condition = evaluated(unit, written);
  const [compiled, end] = [new Label(), new Label()];
  jumpWhileUnchanged(unit, compiled);
  jumpOn(unit, takesExpressions, expression, compiled);
  const other = unit.constant(expression ? RUN_CONDITION : EVALUATE_CONDITION);
  jumpUnlessTrue(unit, unit.call(ANYWHERE, unit.temporaries, [other, lowerWord(unit, condition)]), otherwise);
  unit.emit(Op.Jump, [end]);
  unit.place(compiled);
  if (!expression) jumpUnlessTrue(unit, lowerCommandForm(unit, condition), otherwise);
  else if (lowerExpressionTest(unit, condition, otherwise) === false) unit.emit(Op.Jump, [otherwise]);
  unit.place(end);
  unit.temporaries = mark;
  return undefined;
}

export const runCondition: Inliner = (unit, [condition]) =>
  condition.text === undefined ? undefined : lowerCommandForm(unit, condition);

export const assert: Inliner = (unit, [condition, message]) => {
  if (condition.text === undefined) return undefined;
  const mark = unit.temporaries;
  const complaint = unit.temporary();
  const shown = unit.source.root.isProtected ? PROTECTED : condition.text;
  unit.move(complaint, message ? lowerWord(unit, message) : unit.constant(`assertion failed: ${shown}`));
  const failed = new Label();
  const end = new Label();
  jumpOn(unit, asserts, false, end);
  unit.branch(() => {
    if (lowerDialectTest(unit, condition, failed) !== false) unit.emit(Op.Jump, [end]);
  });
  unit.place(failed);
  unit.raise(unit.intrinsic(failing, ANYWHERE, [complaint, unit.empty, unit.constant('TICOL ASSERT')]));
  unit.place(end);
  unit.temporaries = mark;
  return unit.empty;
};
