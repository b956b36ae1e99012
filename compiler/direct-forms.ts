/** Built-ins that are done by an operation, whose results go straight to the registers of the variables that they set. */
import type { Definition } from '../vm/commands/definition.js';
import type { DirectForm } from '../vm/commands/operation.js';
import { Op } from '../vm/instructions.js';
import { type Value, toText } from '../vm/values/value.js';
import { splitElement } from '../vm/variables/lookup.js';
import { DISCARD, Label, type Operand } from './emitter.js';
import { intrinsic } from './intrinsics.js';
import type { Word } from './syntax.js';
import { ANYWHERE, type Destination, type Unit } from './unit.js';
import { lowerInto, lowerWord, lowerWords } from './words.js';

export function isScalarName({ text }: Word): boolean {
  return text !== undefined && splitElement(text)[1] === undefined;
}

const isOption = intrinsic('option word', (word: Value) => +toText(word).startsWith('-'));

/** Lowers a call of the built-in that `name` means, if it has a direct form for these arguments. */
export function lowerDirectForm(
  unit: Unit,
  name: string,
  definition: Definition,
  args: readonly Word[],
  destination: Destination,
): Operand | undefined {
  const form = definition.directFor?.(args.map((word) => word.text));
  if (form === undefined || !args.slice(form.firstVariable).every(isScalarName)) return undefined;
  const { doubtful } = form;
  const mark = unit.temporaries;
  if (doubtful === undefined) {
    return lowerOperation(
      unit,
      form,
      args,
      lowerWords(
        unit,
        form.operands.map((at) => args[at]),
      ),
      destination,
      mark,
    );
  }
  const result = unit.temporary();
  const words = args.map((word) => {
    if (word.text !== undefined) return lowerWord(unit, word);
    const register = unit.temporary();
    lowerInto(unit, word, register);
    return register;
  });
  const [invoked, end] = [new Label(), new Label()];
  unit.emit(Op.JumpTrue, [unit.intrinsic(isOption, result, [words[doubtful]]), invoked, 1]);
  lowerOperation(
    unit,
    form,
    args,
    form.operands.map((at) => words[at]),
    result,
    unit.temporaries,
  );
  unit.emit(Op.Jump, [end]);
  unit.place(invoked);
  unit.call(result, mark + 1, [unit.constant(name), ...words]);
  unit.place(end);
  return result;
}

function lowerOperation(
  unit: Unit,
  { operation, firstVariable }: DirectForm,
  args: readonly Word[],
  operands: readonly Operand[],
  destination: Destination,
  mark: number,
): Operand {
  const variables = args.slice(firstVariable);
  if (operation.effect !== 'none') unit.known = undefined;
  const results = unit.produce(
    Op.Operate,
    variables.length === 0 ? destination : ANYWHERE,
    mark,
    [unit.attachment(operation)],
    operands,
  );
  if (variables.length === 0) return results;
  variables.forEach(({ text = '' }, at) =>
    unit.produce(Op.Unpack, unit.named(text), unit.temporaries, [results, at + 1]),
  );
  if (destination !== DISCARD) return unit.produce(Op.Unpack, destination, mark, [results, 0]);
  unit.temporaries = mark;
  return unit.empty;
}
