/** `if` and `switch`. */
import { abbreviate } from '../../vm/completion.js';
import { Op } from '../../vm/instructions.js';
import { hasWildcards } from '../../vm/values/glob.js';
import { parseIf } from '../clauses.js';
import { lowerComputedExpression } from '../computed-expressions.js';
import { DISCARD, Label } from '../emitter.js';
import { lowerCondition } from '../expressions.js';
import { matchesGlob } from '../intrinsics.js';
import type { Inliner } from '../language.js';
import { joinRegister, lowerBody, lowerPartOfCommand } from '../scripts.js';
import { type Word, allLiteral, elementsOf } from '../syntax.js';
import { ANYWHERE, type Unit } from '../unit.js';
import { lowerInto } from '../words.js';

export function lowerTestWord(unit: Unit, word: Word, otherwise: Label): boolean | undefined {
  return (unit.language.test ?? lowerExpressionTest)(unit, word, otherwise);
}

/** Jumps to `otherwise` unless a word's expression is true. If its truth is known there is no jump. */
export function lowerExpressionTest(unit: Unit, word: Word, otherwise: Label): boolean | undefined {
  if (word.text === undefined) {
    const mark = unit.temporaries;
    unit.emit(Op.JumpTrue, [lowerComputedExpression(unit, [word], ANYWHERE), otherwise, 0]);
    unit.temporaries = mark;
    return undefined;
  }
  const source = unit.literal(word);
  return lowerPartOfCommand(unit, source, undefined, false, () => lowerCondition(unit, source, otherwise));
}

const ifCommand: Inliner = (unit, args, destination) => {
  // Only the first condition may be computed, since a later one would be substituted before the first is tested.
  if (!allLiteral(args.slice(1)) || (args.length === 1 && !allLiteral(args))) return undefined;
  const { clauses, fallback } = parseIf(args);
  unit.invoked ||= !allLiteral(args);
  const result = joinRegister(unit, destination);
  const end = new Label();
  let taken = false;
  for (const [index, { test, body }] of clauses.entries()) {
    const next = new Label();
    let truth: boolean | undefined;
    unit.branch(() => (truth = lowerTestWord(unit, test, next)));
    if (truth === false) continue;
    unit.branch(() => lowerBody(unit, body, result));
    taken = truth === true;
    if (taken) break;
    if (index < clauses.length - 1 || fallback !== undefined || result !== DISCARD) unit.emit(Op.Jump, [end]);
    unit.place(next);
  }
  if (!taken) unit.branch(() => (fallback ? lowerBody(unit, fallback, result) : unit.move(result, unit.empty)));
  unit.place(end);
  return result;
};

/** The forms with `-exact` or `-glob` and literal arms. The command itself handles the rest. */
const switchCommand: Inliner = (unit, args, destination) => {
  const dashes = args.findIndex((word) => word.text === '--');
  const optionCount = dashes >= 0 && dashes < args.length - 2 ? dashes + 1 : args.length - 2;
  const options = args.slice(0, optionCount).map((word) => word.text);
  const [subject, ...rest] = args.slice(optionCount);
  const modes = options.filter((option) => option !== '--');
  if (modes.length > 1 || !modes.every((mode) => mode === '-exact' || mode === '-glob') || !allLiteral(rest))
    return undefined;
  const arms = rest.length === 1 ? elementsOf(rest[0]) : rest;
  if (arms.length === 0 || arms.length % 2 !== 0 || arms.at(-1)?.text === '-') return undefined;

  const result = joinRegister(unit, destination);
  const mark = unit.temporaries;
  const value = unit.temporary();
  lowerInto(unit, subject, value);
  const hasDefault = arms[arms.length - 2].text === 'default';
  const labels = arms.filter((_word, at) => at % 2 === 0).map(() => new Label());
  const patterns = labels.slice(0, hasDefault ? -1 : undefined).map((_label, at) => arms[2 * at].text ?? '');
  lowerSelection(unit, value, patterns, labels, modes[0] === '-glob');
  unit.temporaries = mark;
  const end = new Label();
  if (!hasDefault) unit.move(result, unit.empty);
  unit.emit(Op.Jump, [hasDefault ? labels[labels.length - 1] : end]);
  unit.within(rest.length === 1 ? unit.literal(rest[0]) : unit.source, () => {
    labels.forEach((label, at) => {
      const [pattern, body] = arms.slice(2 * at, 2 * at + 2);
      unit.place(label);
      if (body.text === '-') return;
      unit.branch(() => lowerBody(unit, body, result, `"${abbreviate(pattern.text ?? '', 50)}" arm`));
      if (at < labels.length - 1) unit.emit(Op.Jump, [end]);
    });
  });
  unit.place(end);
  return result;
};

/** Jumps to the label of the first pattern that matches. */
function lowerSelection(unit: Unit, value: number, patterns: string[], labels: Label[], glob: boolean): void {
  if (!glob || !patterns.some(hasWildcards)) {
    const table = new Map(patterns.map((pattern, at) => [pattern, labels[at]] as const).reverse());
    return unit.emit(Op.Switch, [value, unit.attachment(table)]);
  }
  patterns.forEach((pattern, at) => {
    const mark = unit.temporaries;
    unit.emit(Op.JumpTrue, [unit.intrinsic(matchesGlob, ANYWHERE, [unit.constant(pattern), value]), labels[at], 1]);
    unit.temporaries = mark;
  });
}

export const BRANCH_INLINERS: Record<string, Inliner> = { if: ifCommand, switch: switchCommand };
