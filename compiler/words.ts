/** Lowering words to operands. */
import { Form, NONE, Op } from '../vm/instructions.js';
import { Joiner } from '../vm/values/joiner.js';
import { literalValue } from '../vm/values/number.js';
import { PairTexts } from '../vm/values/pair-texts.js';
import { toText } from '../vm/values/value.js';
import { splitElement } from '../vm/variables/lookup.js';
import { NameSite } from '../vm/variables/name.js';
import { DISCARD, type Operand, isNamed } from './emitter.js';
import { offsetIndex } from './intrinsics.js';
import { lowerCommands } from './scripts.js';
import { type Part, type VariablePart, type Word, deservesLiteral } from './syntax.js';
import { ANYWHERE, type Destination, type Unit } from './unit.js';

/** The operand for a word. If that is a variable's register, the variable has yet to be read. */
export function lowerWord(unit: Unit, word: Word, destination: Destination = ANYWHERE): Operand {
  if (word.isOffsetIndex) {
    const mark = unit.temporaries;
    const operands = [lowerPart(unit, word.parts[0]), unit.constant(Number(word.parts[1]))];
    return unit.applyPure(offsetIndex, destination, mark, operands);
  }
  if (word.text === undefined) return lowerParts(unit, word.parts, destination);
  if (word.value !== undefined) return unit.constant(word.value);
  // In a protected program any braced word may be a body, which must remember where it came from.
  const isLiteral =
    deservesLiteral(word.text) || (unit.isProtected && word.text !== '' && unit.source.text[word.offset - 1] === '{');
  return unit.constant(isLiteral ? unit.literal(word) : literalValue(word.text));
}

/** Lowers a word so that its value ends up in `register`, or is only computed if that is `DISCARD`. */
export function lowerInto(unit: Unit, word: Word, register: Operand): void {
  const mark = unit.temporaries;
  const operand = lowerWord(unit, word, register);
  if (operand !== register || isBareVariable(word.parts)) unit.move(register, operand);
  unit.temporaries = mark;
}

function isBareVariable(parts: readonly Part[]): boolean {
  const part = parts[0];
  return parts.length === 1 && typeof part !== 'string' && part.kind === 'variable' && keyOf(part) === undefined;
}

/** Lowers text that will be used as a name or a key. */
export function lowerName(unit: Unit, parts: readonly Part[]): Operand {
  const first = parts[0];
  return parts.length === 1 && typeof first === 'string'
    ? unit.constant(first)
    : unit.asText(lowerParts(unit, parts, ANYWHERE, true));
}

const MAX_SEPARATOR_LENGTH = 8;
const LIKE_A_NAME = /^[^\s]*::[^\s]*$/;

/** Joins one or two varying operands with fixed text, if that is what they are, and the result is likely to be a name. */
function lowerJoin(
  unit: Unit,
  operands: readonly Operand[],
  destination: Destination,
  mark: number,
  isName: boolean,
): Operand | undefined {
  const fixed = [''];
  const varying: Operand[] = [];
  for (const operand of operands) {
    const text = unit.valueOf(operand);
    if (typeof text === 'string') fixed[fixed.length - 1] = text;
    else if (varying.push(operand) <= 2) fixed.push('');
    else return undefined;
  }
  if (!isName && !LIKE_A_NAME.test(fixed.join(''))) return undefined;
  const isPair = fixed.length === 3 && fixed[0] + fixed[2] === '' && fixed[1].length <= MAX_SEPARATOR_LENGTH;
  const joiner = new Joiner(fixed, isPair ? PairTexts.among(unit.interp.pairTexts, fixed[1]) : undefined);
  return unit.produce(Op.Join, destination, mark, [unit.attachment(joiner), varying[0], varying[1] ?? NONE]);
}

export function lowerParts(
  unit: Unit,
  parts: readonly Part[],
  destination: Destination = ANYWHERE,
  isName = false,
): Operand {
  if (parts.length <= 1) return lowerPart(unit, parts[0] ?? '', destination === DISCARD ? ANYWHERE : destination);
  const mark = unit.temporaries;
  const operands: Operand[] = [];
  const lowered = inOrder(unit, parts, (part) =>
    typeof part === 'string' ? unit.constant(part) : lowerPart(unit, part),
  );
  for (const operand of lowered.map((each) => unit.asText(each))) {
    const before = unit.valueOf(operands.at(-1) ?? 0);
    const text = unit.valueOf(operand);
    if (typeof before === 'string' && typeof text === 'string')
      operands[operands.length - 1] = unit.constant(before + text);
    else operands.push(operand);
  }
  const folded = operands.length === 1 ? unit.valueOf(operands[0]) : undefined;
  if (folded !== undefined) return unit.constant(literalValue(toText(folded)));
  return (
    lowerJoin(unit, operands, destination, mark, isName) ??
    unit.produce(Op.Concatenate, destination, mark, [], operands)
  );
}

function lowerPart(unit: Unit, part: Part, destination: Destination = ANYWHERE): Operand {
  if (typeof part === 'string') return unit.constant(literalValue(part));
  if (part.kind === 'preset') return part.operand;
  if (part.kind === 'script') return lowerCommands(unit, part.commands, destination);
  if (part.kind === 'variable') return lowerVariable(unit, part, destination, Form.Shared);
  const mark = unit.temporaries;
  return unit.call(destination, mark, [unit.constant(part.command), lowerParts(unit, part.argument)]);
}

function keyOf(part: VariablePart): readonly Part[] | undefined {
  const key = part.key === undefined && part.name.endsWith(')') ? splitElement(part.name)[1] : undefined;
  return key === undefined ? part.key : [key];
}

function lowerVariable(unit: Unit, part: VariablePart, destination: Destination, form: Form): Operand {
  const key = keyOf(part);
  const register = unit.named(key !== part.key ? splitElement(part.name)[0] : part.name);
  if (key === undefined) return unit.known?.get(register) ?? register;
  const mark = unit.temporaries;
  const element = unit.produce(Op.Load, destination, mark, [register, lowerName(unit, key), form]);
  if (form !== Form.Shared) unit.openLook = unit.pc;
  return element;
}

/** An instruction that reads a variable in its turn. */
interface Copy {
  readonly index: number;
  readonly variable: Operand;
  readonly start: number;
  readonly end: number;
  readonly earlier: Copy | undefined;
}

/**
 * Lowers operands from left to right. A variable is copied, so as to be read in its turn, unless no instruction comes
 * between that turn and the instruction that uses it. With a `form`, the first operand is only looked at.
 */
export function inOrder<Item>(
  unit: Unit,
  items: readonly Item[],
  lower: (item: Item, index: number) => Operand,
  form: Form = Form.Shared,
): Operand[] {
  const operands: Operand[] = [];
  let copy: Copy | undefined;
  let formAt = -1;
  let effects = 0;
  const last = items.length - 1;
  for (let index = 0; index < items.length; index++) {
    let operand = lower(items[index], index);
    const looks = index === 0 && form !== Form.Shared;
    if (isNamed(operand) && index < last) {
      const variable = operand;
      const start = unit.pc;
      operand = unit.produce(
        looks ? Op.Peek : Op.Move,
        ANYWHERE,
        unit.temporaries,
        looks ? [variable, form] : [variable],
      );
      if (looks) unit.openLook = unit.pc;
      copy = { index, variable, start, end: unit.pc, earlier: copy };
    }
    if (looks && unit.openLook === unit.pc) {
      formAt = unit.pc - 1;
      unit.openLook = -1;
      effects = unit.effects;
    }
    operands.push(operand);
  }
  if (formAt >= 0 && unit.effects !== effects) unit.words[formAt] |= Form.Shared;
  for (; copy?.end === unit.pc; copy = copy.earlier) {
    unit.retract(copy.start);
    operands[copy.index] = copy.variable;
  }
  return operands;
}

/** Whether a word is written out, or is a scalar's value and nothing more. */
function needsNoInstruction(word: Word): boolean {
  return word.text !== undefined || isBareVariable(word.parts);
}

/** With `isCommand`, the first is a command's name. */
export function lowerWords(unit: Unit, words: readonly Word[], isCommand = false): Operand[] {
  if (!words.every(needsNoInstruction)) {
    return inOrder(unit, words, (word, at) =>
      at === 0 && isCommand ? lowerName(unit, word.parts) : lowerWord(unit, word),
    );
  }
  const operands: Operand[] = [];
  for (let at = 0; at < words.length; at++)
    operands.push(at === 0 && isCommand ? lowerName(unit, words[0].parts) : lowerWord(unit, words[at]));
  return operands;
}

/** Like `lowerWords`, for a command that only looks at its first argument, and wants it in a form. */
export function lowerInspected(unit: Unit, words: readonly Word[], form: Form): Operand[] {
  const lower = (word: Word, index: number): Operand => {
    const part = word.parts[0];
    const isVariable = index === 0 && word.parts.length === 1 && typeof part !== 'string' && part.kind === 'variable';
    return isVariable ? lowerVariable(unit, part, ANYWHERE, form) : lowerWord(unit, word);
  };
  return inOrder(unit, words, lower, form);
}

/** A temporary that holds a word's value, parsed as a list. */
export function lowerList(unit: Unit, word: Word): Operand {
  const mark = unit.temporaries;
  return unit.produce(Op.Peek, ANYWHERE, mark, [lowerWord(unit, word), Form.List | Form.Shared]);
}

/** A variable or element that a word names, where the variable's name is known. */
export interface Place {
  readonly name: string;
  readonly key: readonly Part[] | undefined;
}

function placeNamed(text: string): Place {
  if (!text.endsWith(')')) return { name: text, key: undefined };
  const [name, key] = splitElement(text);
  return { name, key: key === undefined ? undefined : [key] };
}

export function placeOf(word: Word): Place | undefined {
  if (word.text !== undefined) return placeNamed(word.text);
  const first = word.parts[0];
  const last = word.parts[word.parts.length - 1];
  if (typeof first !== 'string' || typeof last !== 'string' || !first.includes('(') || !last.endsWith(')'))
    return undefined;
  const open = first.indexOf('(');
  const key = [first.slice(open + 1), ...word.parts.slice(1, -1), last.slice(0, -1)].filter((part) => part !== '');
  return { name: first.slice(0, open), key };
}

/** The operands for a place that may be changed, and then for the words after it. */
export function lowerPlace(
  unit: Unit,
  place: Place,
  words: readonly Word[] = [],
): [variable: Operand, key: Operand, ...rest: Operand[]] {
  const { key } = place;
  const operands =
    key === undefined
      ? [NONE].concat(lowerWords(unit, words))
      : inOrder(unit, [undefined, ...words], (word) => (word ? lowerWord(unit, word) : lowerName(unit, key)));
  const variable = unit.named(place.name);
  unit.known?.delete(variable);
  operands.unshift(variable);
  return operands as [Operand, Operand, ...Operand[]];
}

/** The parts of a computed name before its key, and those of the key if its parentheses are written out. */
function splitComputed({ parts }: Word): [array: readonly Part[], key: readonly Part[] | undefined] {
  const last = parts[parts.length - 1];
  const at = parts.findIndex((part) => typeof part === 'string' && part.includes('('));
  if (at < 0 || typeof last !== 'string' || !last.endsWith(')')) return [parts, undefined];
  const inner = [...parts.slice(0, -1), last.slice(0, -1)];
  const opening = inner[at] as string;
  const open = opening.indexOf('(');
  const isPresent = (part: Part): boolean => part !== '';
  return [
    [...inner.slice(0, at), opening.slice(0, open)].filter(isPresent),
    [opening.slice(open + 1), ...inner.slice(at + 1)].filter(isPresent),
  ];
}

/** The parts of a computed name before a last `::tail` that is written out, and that suffix if there is one. */
export function splitSuffix(parts: readonly Part[]): [before: readonly Part[], suffix: string] {
  const last = parts[parts.length - 1];
  const suffix = typeof last === 'string' && parts.length > 1 ? /(?<!:)::[^:()]*$/.exec(last)?.[0] : undefined;
  if (suffix === undefined) return [parts, ''];
  const rest = (last as string).slice(0, -suffix.length);
  return [rest === '' ? parts.slice(0, -1) : parts.with(-1, rest), suffix];
}

/** As `lowerPlace`, for a word that names a variable, which may be computed. The operands are for the next instruction. */
export function lowerVariableName(
  unit: Unit,
  name: Word,
  words: readonly Word[] = [],
): [variable: Operand, key: Operand, ...rest: Operand[]] {
  const place = placeOf(name);
  if (place !== undefined) return lowerPlace(unit, place, words);
  const [whole, key] = splitComputed(name);
  const [array, suffix] = splitSuffix(whole);
  const [arrayOperand, keyOperand, ...rest] = inOrder(unit, [name, name, ...words], (word, at) =>
    at > 1
      ? lowerWord(unit, word)
      : at === 0
        ? lowerName(unit, array)
        : key === undefined
          ? NONE
          : lowerName(unit, key),
  );
  // A trace on a value's variable could change what the name means.
  rest.forEach((operand, at) => isNamed(operand) && unit.move((rest[at] = unit.temporary()), operand));
  const variable = unit.temporary();
  unit.temporary();
  unit.known = undefined;
  unit.emit(Op.Refer, [variable, unit.attachment(new NameSite(false, suffix)), arrayOperand, keyOperand]);
  return [variable, unit.temporary(), ...rest];
}

/** Assigns to a named variable or element what `produce` leaves in the destination that it is given. */
export function assignTo(unit: Unit, text: string, produce: (destination: Destination) => Operand): void {
  const mark = unit.temporaries;
  const place = placeNamed(text);
  const [variable, key] = lowerPlace(unit, place);
  const operand = produce(key === NONE ? variable : ANYWHERE);
  if (key !== NONE) unit.emit(Op.Store, [DISCARD, variable, key, operand]);
  else if (operand !== variable) unit.move(variable, operand);
  unit.temporaries = mark;
}
