/** Lowering the text of `subst`. */
import { Code } from '../vm/completion.js';
import { Op } from '../vm/instructions.js';
import { CatchSite } from '../vm/sites.js';
import type { Literal } from '../vm/values/literal.js';
import { Label, type Operand } from './emitter.js';
import { codeOf, valueOf } from './intrinsics.js';
import { type Part, runsCommands } from './syntax.js';
import { ANYWHERE, type Unit } from './unit.js';
import { lowerParts } from './words.js';

/** In a substitution, `break` ends the text, `continue` gives nothing, and any other code but an error its value. */
export function lowerTemplate(unit: Unit, source: Literal, disabled: string): Operand {
  const { parts, fault } = unit.language.parser(source.text).template(disabled);
  const text = unit.temporary();
  const end = new Label();
  unit.move(text, unit.empty);
  for (const part of parts) {
    const mark = unit.temporaries;
    const next = new Label();
    const piece = runsCommands(part) ? lowerGuarded(unit, part, end, next) : lowerParts(unit, [part]);
    unit.emit(Op.Concatenate, [text], [text, piece]);
    unit.place(next);
    unit.temporaries = mark;
  }
  if (fault !== undefined) unit.fail(fault.error);
  unit.place(end);
  return text;
}

function lowerGuarded(unit: Unit, part: Part, onBreak: Label, onContinue: Label): Operand {
  const result = unit.temporary();
  unit.known = undefined;
  const site = unit.open(new CatchSite(unit.site, unit.pc, result));
  unit.move(result, lowerParts(unit, [part], result));
  unit.close(site);
  const code = unit.intrinsic(codeOf, ANYWHERE, [result]);
  const usable = new Label();
  unit.emit(Op.JumpEqual, [onBreak, code, unit.constant(Code.Break), 1]);
  unit.emit(Op.JumpEqual, [onContinue, code, unit.constant(Code.Continue), 1]);
  unit.emit(Op.JumpEqual, [usable, code, unit.constant(Code.Error), 0]);
  unit.raise(result);
  unit.place(usable);
  return unit.intrinsic(valueOf, result, [result]);
}
