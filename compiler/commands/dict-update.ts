/** `dict update` and `dict with` in a proc, whose variables then stay in their registers. */
import { Form, NONE, Op } from '../../vm/instructions.js';
import { isQualified } from '../../vm/namespace.js';
import { GATHER_ENTRIES, SPREAD_ENTRIES } from '../../vm/variables/entries.js';
import { isScalarName } from '../direct-forms.js';
import { Label, type Operand } from '../emitter.js';
import { dictSuccessor, hasKeys, putEntry, removeEntry } from '../intrinsics.js';
import type { Inliner } from '../language.js';
import { lowerBody } from '../scripts.js';
import { ANYWHERE, type Unit } from '../unit.js';
import { lowerInto, lowerWords } from '../words.js';
import { guarded } from './completions.js';

interface Entry {
  readonly key: Operand;
  readonly variable: Operand;
}

/** Lowers a choice between two paths, by what `test` gives. */
function choose(unit: Unit, test: () => Operand, whenTrue: () => void, whenFalse?: () => void): void {
  const mark = unit.temporaries;
  const [otherwise, end] = [new Label(), new Label()];
  unit.emit(Op.JumpTrue, [test(), otherwise, 0]);
  whenTrue();
  if (whenFalse !== undefined) unit.emit(Op.Jump, [end]);
  unit.place(otherwise);
  whenFalse?.();
  unit.place(end);
  unit.temporaries = mark;
}

function read(unit: Unit, variable: Operand, form: Form): Operand {
  return unit.produce(Op.Peek, ANYWHERE, unit.temporaries, [variable, form | Form.Shared]);
}

function exists(unit: Unit, variable: Operand): Operand {
  return unit.produce(Op.Exists, ANYWHERE, unit.temporaries, [variable, NONE]);
}

function unpack(unit: Unit, holder: Operand, entries: readonly Entry[]): void {
  const dict = read(unit, holder, Form.Dict);
  for (const { key, variable } of entries) {
    choose(
      unit,
      () => unit.intrinsic(hasKeys, ANYWHERE, [dict, key]),
      () => unit.produce(Op.DictGet, variable, unit.temporaries, [dict, key]),
      () => unit.emit(Op.Unset, [variable, NONE, 0]),
    );
  }
}

function repack(unit: Unit, holder: Operand, entries: readonly Entry[]): void {
  const dict = unit.intrinsic(dictSuccessor, ANYWHERE, [read(unit, holder, Form.Dict)]);
  for (const { key, variable } of entries) {
    choose(
      unit,
      () => exists(unit, variable),
      () => unit.intrinsic(putEntry, dict, [dict, key, read(unit, variable, Form.Any)]),
      () => unit.intrinsic(removeEntry, dict, [dict, key]),
    );
  }
  unit.move(holder, dict);
}

export const dictUpdate: Inliner = (unit, args, destination) => {
  const body = args[args.length - 1];
  const isSimple = args.every((word, at) => at % 2 === 1 || isScalarName(word));
  if (!unit.hasLocals || args.length % 2 !== 0 || !isSimple || body.text === undefined) return undefined;
  const result = unit.temporary();
  const holder = unit.named(args[0].text ?? '');
  const entries: Entry[] = [];
  for (let at = 1; at < args.length - 1; at += 2) {
    const key = unit.temporary();
    lowerInto(unit, args[at], key);
    entries.push({ key, variable: unit.named(args[at + 1].text ?? '') });
  }
  unit.known = undefined;
  unpack(unit, holder, entries);
  guarded(unit, result, () => lowerBody(unit, body, result));
  choose(
    unit,
    () => exists(unit, holder),
    () => repack(unit, holder, entries),
  );
  return unit.raise(result, destination);
};

export const dictWith: Inliner = (unit, args, destination) => {
  const [name, body] = [args[0], args[args.length - 1]];
  if (!unit.hasLocals || !isScalarName(name) || isQualified(name.text ?? '') || body.text === undefined)
    return undefined;
  const result = unit.temporary();
  const path = unit.temporary();
  const holder = unit.named(name.text ?? '');
  unit.produce(Op.MakeList, path, unit.temporaries, [], lowerWords(unit, args.slice(1, -1)));
  unit.known = undefined;
  const mark = unit.temporaries;
  const dict = unit.produce(
    Op.Operate,
    ANYWHERE,
    mark,
    [unit.attachment(SPREAD_ENTRIES)],
    [read(unit, holder, Form.Dict), path],
  );
  guarded(unit, result, () => lowerBody(unit, body, result, 'body of "dict with"', false));
  const operands = [unit.constant(name.text ?? ''), path, dict];
  unit.produce(Op.Operate, dict, unit.temporaries, [unit.attachment(GATHER_ENTRIES)], operands);
  return unit.raise(result, destination);
};
