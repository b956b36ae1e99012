/** Translating arithmetic and comparisons. */
import type { Kernel } from '../commands/definition.js';
import { INSTRUCTIONS, Op, Seen } from '../instructions.js';
import { Double } from '../values/double.js';
import { asNumeric } from '../values/number.js';
import { type Builder, type Slot, Type } from './builder.js';

const SAFE = Number.MAX_SAFE_INTEGER;
const DOUBLE = Seen.LeftDouble | Seen.RightDouble;
const TEXT = Seen.LeftText | Seen.RightText;

/** An operator on safe integers: its result, which is only right if `needs` holds before and it `fits` after. */
interface IntegerForm {
  readonly result: string;
  readonly needs?: string;
  readonly fits?: boolean;
}

const signed = (x: string): string => `(${x} | 0) === ${x}`;
const unsigned = (x: string): string => `${x} >>> 0 === ${x}`;

/** Where the dividend `isWide` as a rule, the first small one would otherwise cost the engine's optimised code. */
function modulo(a: string, b: string, divisor: number | undefined, isWide: boolean): IntegerForm {
  const rest = `${a} - Math.floor(${a} / ${b}) * ${b}`;
  if (divisor !== undefined && divisor > 0 && divisor <= 0x7fffffff) {
    const positive = isWide ? rest : `${a} <= 0x7fffffff ? (${a} | 0) % ${b} : ${rest}`;
    return { result: `(${a} < 0 ? remainder(${a}, ${b}) : ${positive}) | 0` };
  }
  return {
    needs: `${b} !== 0`,
    result: `${a} >= 0 && ${b} > 0 && ${b} <= 0x7fffffff ? (${rest}) | 0 : remainder(${a}, ${b})`,
  };
}

/** `constant` is the right operand, if that is one. */
type FormMaker = (a: string, b: string, constant: number | undefined, isWide: boolean) => IntegerForm;

const product: FormMaker = (a, b, constant) => ({
  // Making -0 even once would have the engine do this, and whatever uses it, in floating point from then on.
  result: (constant ?? 0) > 0 ? `${a} * ${b}` : `${a} === 0 || ${b} === 0 ? 0 : ${a} * ${b}`,
  fits: true,
});

const shiftedLeft: FormMaker = (a, b) => ({
  needs: `${b} >= 0 && ${b} < 54`,
  result: `${a} * (${b} < 31 ? 1 << ${b} : 2 ** 30 * (1 << (${b} - 30)))`,
  fits: true,
});

const INTEGER_FORMS: Partial<Record<Op, FormMaker>> = {
  [Op.Add]: (a, b) => ({ result: `${a} + ${b}`, fits: true }),
  [Op.Subtract]: (a, b) => ({ result: `${a} - ${b}`, fits: true }),
  [Op.Multiply]: product,
  [Op.Multiply64]: product,
  [Op.Divide]: (a, b) => ({
    needs: `${b} !== 0`,
    result: `${a} >= 0 && ${a} <= 0x7fffffff && ${b} > 0 ? (${a} / ${b}) | 0 : Math.floor(${a} / ${b}) + 0`,
  }),
  [Op.Modulo]: modulo,
  [Op.ShiftLeft]: shiftedLeft,
  [Op.ShiftLeft64]: shiftedLeft,
  [Op.ShiftRight]: (a, b, constant = -1) =>
    constant >= 0 && constant < 53
      ? { result: `Math.floor(${a} / ${2 ** constant})` }
      : { needs: `${b} >= 0`, result: `shiftSafe(${a}, ${b})` },
  [Op.BitAnd]: (a, b) => ({ result: `andSafe(${a}, ${b})`, fits: true }),
  [Op.BitOr]: (a, b) => ({ result: `orSafe(${a}, ${b})`, fits: true }),
  [Op.BitXor]: (a, b) => ({ result: `xorSafe(${a}, ${b})`, fits: true }),
  [Op.AddLow]: (a, b) => ({ result: `((${a} | 0) + (${b} | 0)) | 0` }),
  [Op.SubtractLow]: (a, b) => ({ result: `((${a} | 0) - (${b} | 0)) | 0` }),
  [Op.MultiplyLow]: (a, b) => ({ result: `Math.imul(${a}, ${b})` }),
  [Op.ShiftLeftLow]: (a, b) => ({ needs: `${b} >= 0 && ${b} < 32`, result: `${a} << ${b}` }),
  [Op.AndLow]: (a, b) => ({ result: `${a} & ${b}` }),
  [Op.OrLow]: (a, b) => ({ result: `${a} | ${b}` }),
  [Op.XorLow]: (a, b) => ({ result: `${a} ^ ${b}` }),
  [Op.Mask]: (a, b) => ({ result: `(${a} & ${b}) >>> 0` }),
  [Op.Power]: (a, _b, constant) => ({ needs: `${constant === 2}`, result: `${a} * ${a}`, fits: true }),
  [Op.Negate]: (a) => ({ result: `0 - ${a}` }),
  [Op.Plus]: (a) => ({ result: a }),
  [Op.Number]: (a) => ({ result: a }),
  [Op.BitNot]: (a) => ({ result: `-1 - ${a}`, fits: true }),
  [Op.Not]: (a) => ({ result: `${a} === 0 ? 1 : 0` }),
};

const WORD_OPERATORS: Partial<Record<Op, string>> = { [Op.BitAnd]: '&', [Op.BitOr]: '|', [Op.BitXor]: '^' };

/** For operands that have always been 32-bit words of one kind. With one outcome, the engine keeps them as such. */
function wordForm(op: Op, [{ boxed: a }, { boxed: b }]: readonly Slot[], seen: number): IntegerForm | undefined {
  const isUnsigned = (seen & Seen.NotUnsigned) === 0;
  if (!isUnsigned && seen & Seen.NotSigned) return undefined;
  const needs = isUnsigned ? `${unsigned(a)} && ${unsigned(b)}` : `${signed(a)} && ${signed(b)}`;
  if (op !== Op.ShiftRight) return { needs, result: `(${a} ${WORD_OPERATORS[op]} ${b})${isUnsigned ? ' >>> 0' : ''}` };
  return isUnsigned
    ? { needs, result: `${b} < 32 ? ${a} >>> ${b} : 0` }
    : { needs: `${needs} && ${b} >= 0`, result: `${a} >> (${b} < 32 ? ${b} : 31)` };
}

/** Where the result is NaN, the VM finds out what is wrong. */
const REAL_FORMS: Partial<Record<Op, (a: string, b: string) => string>> = {
  [Op.Add]: (a, b) => `${a} + ${b}`,
  [Op.Subtract]: (a, b) => `${a} - ${b}`,
  [Op.Multiply]: (a, b) => `${a} * ${b}`,
  [Op.Multiply64]: (a, b) => `${a} * ${b}`,
  [Op.Divide]: (a, b) => `${a} / ${b}`,
  [Op.Power]: (a, b) => `${a} !== ${a} || (${a} === 0 && ${b} < 0) ? NaN : ${a} ** ${b}`,
  [Op.Negate]: (a) => `-${a}`,
  [Op.Plus]: (a) => a,
  [Op.Number]: (a) => a,
};

const RELATIONS: Partial<Record<Op, string>> = {
  [Op.Less]: '<',
  [Op.JumpLess]: '<',
  [Op.LessOrEqual]: '<=',
  [Op.JumpLessOrEqual]: '<=',
  [Op.Greater]: '>',
  [Op.JumpGreater]: '>',
  [Op.GreaterOrEqual]: '>=',
  [Op.JumpGreaterOrEqual]: '>=',
  [Op.Equal]: '===',
  [Op.JumpEqual]: '===',
  [Op.NotEqual]: '!==',
};

/** What the VM has seen at the instruction at hand. */
function seenAt(builder: Builder, op: Op): number {
  return builder.target.speculates ? builder.operand(1 + INSTRUCTIONS[op].operands.indexOf('f')) : Seen.Anything;
}

/** The slot with text parsed, if text has been seen there. Text that is no number stays, and fails the guards. */
function parsed(builder: Builder, slot: Slot, seenText: boolean): Slot {
  if (slot.constant !== undefined) return builder.literal(asNumeric(slot.constant) ?? slot.constant);
  if (!seenText || (slot.type & (Type.Text | Type.Value)) === 0) return slot;
  const { boxed } = builder.boxed(slot);
  return {
    type: Type.Value,
    boxed: builder.scratch(`typeof ${boxed} === 'number' ? ${boxed} : (asNumeric(${boxed}) ?? ${boxed})`),
  };
}

function isInteger(slot: Slot): string {
  if (slot.type === Type.Integer) return 'true';
  return slot.constant === undefined && slot.type & (Type.Integer | Type.Value)
    ? `typeof ${slot.boxed} === 'number'`
    : 'false';
}

function allIntegers(slots: readonly Slot[]): string {
  return (
    slots
      .map(isInteger)
      .filter((test) => test !== 'true')
      .join(' && ') || 'true'
  );
}

function guardIntegers(builder: Builder, slots: readonly Slot[]): void {
  if (slots.some((slot) => slot.type !== Type.Integer)) builder.emit(`if (!(${allIntegers(slots)})) ${builder.miss}`);
  for (const slot of slots) builder.narrow(slot.register, Type.Integer);
}

/** A variable or constant with the slot's number as a double: NaN, if it is neither a safe integer nor a double. */
function realOf(builder: Builder, slot: Slot): string {
  const { type, boxed, real, constant } = slot;
  if (constant instanceof Double) return `(${Object.is(constant.value, -0) ? '-0' : constant.value})`;
  if (type === Type.Integer) return boxed;
  if (type === Type.Real) return real as string;
  const unboxed = `typeof ${boxed} === 'number' ? +${boxed} : +${boxed}.value`;
  return builder.scratch(type & Type.Real ? `${boxed} === null ? ${real} : ${unboxed}` : unboxed);
}

function isReal(slot: Slot): boolean {
  return slot.type === Type.Real || slot.constant instanceof Double;
}

function realResult(builder: Builder, expression: string, failure: string): void {
  const real = builder.scratch(expression);
  builder.emit(`if (${real} !== ${real}) ${failure}`);
  builder.assign({ type: Type.Real, boxed: 'null', real });
}

/** The engine drops the first test, and with it the others, wherever it keeps the result in 32 bits. */
function isSafe(result: string): string {
  return `((${result} | 0) === ${result} || (${result} <= ${SAFE} && ${result} >= -${SAFE}))`;
}

export function translateOperator(builder: Builder, op: Op): void {
  const { operands, compute } = INSTRUCTIONS[op];
  const seen = seenAt(builder, op);
  const slots = [builder.read(builder.operand(2), op === Op.Number)];
  if (operands.length > 3) slots.push(builder.read(builder.operand(3), false));
  if (op >= Op.AddLow && op <= Op.Mask && op !== Op.ShiftLeftLow && seen !== 0)
    return translateOnLowBits(builder, op, slots);
  for (const { boxed, type } of seen & Seen.Fault ? slots : []) {
    if (type & (Type.Text | Type.Value))
      builder.emit(`if (${boxed} !== null && numberIn(${boxed}) === undefined) ${builder.exit}`);
  }
  const realForm = REAL_FORMS[op];
  const takesAnything = op === Op.Number || op === Op.Not;
  const isMixed =
    seen & Seen.Anything ||
    (takesAnything && seen & TEXT) ||
    (op === Op.Power && !(seen & DOUBLE) && slots[1].constant !== 2);
  if (isMixed || (seen & DOUBLE && realForm === undefined))
    return translateAnyNumbers(builder, op, slots, builder.constant(compute));
  const numbers = slots.map((slot, at) => parsed(builder, slot, (seen & (Seen.LeftText << at)) !== 0));
  if (realForm !== undefined && (seen & DOUBLE || numbers.some(isReal))) {
    if (!numbers.some(isReal)) builder.emit(`if (${allIntegers(numbers)}) ${builder.miss}`);
    const [a, b] = numbers.map((slot) => realOf(builder, slot));
    return realResult(builder, realForm(a, b), builder.miss);
  }
  guardIntegers(builder, numbers);
  const onWords = op >= Op.ShiftRight && op <= Op.BitXor ? wordForm(op, numbers, seen) : undefined;
  const { result, needs, fits } = onWords ?? integerForm(op, numbers, (seen & Seen.Large) !== 0);
  if (needs !== undefined) builder.emit(`if (!(${needs})) ${builder.miss}`);
  const boxed = builder.scratch(result);
  if (fits) builder.emit(`if (!(${isSafe(boxed)})) ${builder.miss}`);
  builder.assign({ type: Type.Integer, boxed });
}

function integerForm(op: Op, [left, right]: readonly Slot[], isWide = false): IntegerForm {
  const constant = typeof right?.constant === 'number' ? right.constant : undefined;
  return (INTEGER_FORMS[op] as FormMaker)(left.boxed, right?.boxed, constant, isWide);
}

/** For operands that have been integers of any size or spelling. Any others are an error, which the VM reports. */
function translateOnLowBits(builder: Builder, op: Op, slots: readonly Slot[]): void {
  const words = slots.map((slot): Slot => {
    if (slot.type === Type.Integer) return slot;
    const { boxed } = builder.boxed(slot);
    const word = builder.scratch(`typeof ${boxed} === 'number' ? ${boxed} | 0 : lowBits(${boxed})`);
    builder.emit(`if (${word} === undefined) ${builder.exit}`);
    return { type: Type.Integer, boxed: word };
  });
  builder.result(integerForm(op, words).result, Type.Integer);
}

/** Tries integers inline, and leaves the rest to the VM's function. */
function translateAnyNumbers(builder: Builder, op: Op, slots: readonly Slot[], compute: string): void {
  const values = slots.map((slot) => builder.boxed(slot));
  const { result, needs = 'true', fits } = integerForm(op, values);
  const quick = builder.scratch();
  const works = `${allIntegers(values)} && ${needs} && (${quick} = ${result}, ${fits ? isSafe(quick) : 'true'})`;
  builder.result(`${works} ? ${quick} : ${compute}(${values.map((value) => value.boxed).join(', ')})`);
}

/** An expression for the truth of a comparison, whose operands are the second and third. */
export function translateComparison(builder: Builder, op: Op): string {
  const slots = [builder.read(builder.operand(2), false), builder.read(builder.operand(3), false)];
  const relation = RELATIONS[op];
  if (relation === undefined) return sameText(builder, slots, op === Op.DifferentText);
  const isWord = (slot: Slot): boolean => slot.constant !== undefined && asNumeric(slot.constant) === undefined;
  if (relation.endsWith('==') && slots.some(isWord)) return sameText(builder, slots, relation === '!==');
  const seen = seenAt(builder, op);
  const seenText = slots.some(
    (slot, at) => isWord(slot) || (slot.constant === undefined && seen & (Seen.LeftText << at)),
  );
  if (seen & Seen.Anything || seenText) {
    const [a, b] = slots.map((slot) => builder.boxed(slot));
    return `(${allIntegers([a, b])} ? ${a.boxed} ${relation} ${b.boxed} : compare(${a.boxed}, ${b.boxed}) ${relation} 0)`;
  }
  const numbers = slots.map((slot) => parsed(builder, slot, false));
  if (seen & DOUBLE || numbers.some(isReal)) {
    const [a, b] = numbers.map((slot) => realOf(builder, slot));
    builder.emit(`if (${a} !== ${a} || ${b} !== ${b}) ${builder.miss}`);
    return `(${a} ${relation} ${b})`;
  }
  guardIntegers(builder, numbers);
  return `(${numbers[0].boxed} ${relation} ${numbers[1].boxed})`;
}

function sameText(builder: Builder, slots: readonly Slot[], negated: boolean): string {
  const values = slots.map((slot) => builder.boxed(slot));
  const [a, b] = values.map((slot) => slot.boxed);
  const strings = values.map(({ type, boxed }) => (type === Type.Text ? 'true' : `typeof ${boxed} === 'string'`));
  const ordered = values[0].constant === undefined ? `${a}, ${b}` : `${b}, ${a}`;
  return `${negated ? '!' : ''}(${strings.join(' && ')} ? ${a} === ${b} : sameText(${ordered}))`;
}

export function truthOf(builder: Builder, slot: Slot): string {
  const { type, boxed } = builder.boxed(slot);
  return type === Type.Integer
    ? `(${boxed} !== 0)`
    : `(typeof ${boxed} === 'number' ? ${boxed} !== 0 : toBoolean(${boxed}))`;
}

/** `old + amount` for `incr`, as a slot. `old` may be unset. */
export function translateSum(builder: Builder, old: Slot, amount: Slot): Slot {
  if (seenAt(builder, Op.Increment) === 0 && (old.type & Type.Unset) === 0 && old.holder === undefined) {
    guardIntegers(builder, [old, amount]);
    const boxed = builder.scratch(`${old.boxed} + ${amount.boxed}`);
    builder.emit(`if (!(${isSafe(boxed)})) ${builder.miss}`);
    return { type: Type.Integer, boxed };
  }
  const [a, b] = [builder.boxed(old), builder.boxed(amount)];
  const boxed = builder.scratch();
  builder.emit(
    `if (!(${allIntegers([a, b])} && (${boxed} = ${a.boxed} + ${b.boxed}, ${isSafe(boxed)}))) ${boxed} = increment(${a.boxed} ?? 0, ${b.boxed});`,
  );
  return { type: Type.Value, boxed };
}

function translateKeep(builder: Builder, { type, boxed, real }: Slot, call: (args: string[]) => string): void {
  if ((type & (Type.Text | Type.Value)) === 0) return builder.assign({ type, boxed, real });
  const isPlain = `typeof ${boxed} === 'number'${type & Type.Real ? ` || ${boxed} === null` : ''}`;
  const kept = builder.scratch(`${isPlain} ? ${boxed} : ${call([boxed])}`);
  builder.assign({ type: Type.Value | (type & Type.Real), boxed: kept, real });
}

/** A math function, inline on plain numbers. `call` gives the expression that calls the function itself. */
export function translateKernel(
  builder: Builder,
  kernel: Kernel,
  slots: readonly Slot[],
  call: (args: string[]) => string,
): void {
  const general = (): string => call(slots.map((slot) => builder.box(slot)));
  if (typeof kernel === 'function') {
    const reals = slots.map((slot) => realOf(builder, slot));
    const real = builder.scratch(`${builder.constant(kernel)}(${reals.join(', ')})`);
    const doubtful = [real, ...reals].map((each) => `${each} !== ${each}`).join(' || ');
    builder.emit(`if (${doubtful}) ${real} = ${general()}.value;`);
    return builder.assign({ type: Type.Real, boxed: 'null', real });
  }
  const [first] = slots;
  if (kernel === 'keep') return translateKeep(builder, first, call);
  if (first.type === Type.Real && kernel === 'abs') builder.result(`Math.abs(${first.real})`, Type.Real);
  else if (first.type === Type.Real && (kernel === 'truncate' || kernel === 'round')) {
    const { real } = first;
    const whole =
      kernel === 'truncate'
        ? `Math.trunc(${real}) + 0`
        : `${real} < 0 ? 0 - Math.round(-${real}) : Math.round(${real}) + 0`;
    builder.result(`${isSafe(real as string)} ? ${whole} : ${general()}`);
  } else {
    const integers = slots.map((slot) => slot.boxed).join(', ');
    const quick = kernel === 'truncate' || kernel === 'round' ? integers : `Math.${kernel}(${integers})`;
    const isExact = slots.every((slot) => slot.type === Type.Integer);
    builder.result(`${allIntegers(slots)} ? ${quick} : ${general()}`, isExact ? Type.Integer : Type.Value);
  }
}
