/** Translating the instructions on variables. Whatever is traced is left to the VM, so none of this runs Tcl code. */
import { Form, NONE } from '../instructions.js';
import { tclHash } from '../values/text-hash.js';
import { APPEND, INCR, LAPPEND, LSET, type Update } from '../values/updates.js';
import { type Builder, type Slot, Type } from './builder.js';
import { translateSum } from './operators.js';

/** A cell, or a variable that `Refer` has found; and for an element, its key. */
class Place {
  readonly register: number;
  readonly key: string | undefined;
  /** The key, and after it its hash if that is known. */
  readonly hashedKey: string | undefined;
  private readonly isReferred: boolean;
  /** Whether the key may turn out to be undefined. */
  readonly mayLackKey: boolean = false;

  constructor(
    private readonly builder: Builder,
    at: number,
  ) {
    this.register = builder.operand(at);
    const key = builder.operand(at + 1);
    this.isReferred = key !== NONE && !builder.isNamed(this.register);
    if (!this.isReferred)
      this.key = key === NONE ? undefined : builder.scratch(builder.textOf(builder.read(key, false)));
    else if (builder.typeOf(key) !== Type.Unset) {
      this.key = `r${key}`;
      this.mayLackKey = builder.typeOf(key) !== Type.Text;
    }
    const written = key < 0 ? builder.code.constants[~key] : undefined;
    this.hashedKey = typeof written === 'string' ? `${this.key}, ${tclHash(written)}` : this.key;
  }

  get isBare(): boolean {
    return !this.isReferred && !this.builder.isCell(this.register);
  }

  private get isKnownPlain(): boolean {
    return this.key === undefined && !this.isReferred && this.builder.isPlain(this.register);
  }

  /** The variable object, and the test of whether it has a value and is untraced. */
  plain(): [holder: string, test: string] {
    const { builder, key } = this;
    const cell = `r${this.register}`;
    if (key === undefined) return [cell, this.isKnownPlain ? 'true' : `${cell}.value !== undefined`];
    const holder = builder.scratch(`plainHolder(${cell}, ${this.hashedKey})`);
    return [holder, `${holder} !== undefined`];
  }

  /** A block that runs `statement`, given the first arguments for the functions of `variables/operations.ts`. */
  otherwise(statement: (reference: string) => string): string {
    const { builder, register, key, isReferred } = this;
    if (this.isKnownPlain) return '{}';
    const cell = `r${register}`;
    const reference = `interp, ${cell}, ${isReferred ? `r${register + 1}` : builder.nameOf(register)}, ${key}`;
    const current = isReferred ? `${cell}.target` : builder.rebind(register);
    return `{ if (needsVM(${current}, ${key})) ${builder.exit} ${statement(reference)} }`;
  }
}

/** The slot in a form. A value that had to be parsed is written back to where it came from. */
export function inForm(builder: Builder, slot: Slot, form: Form, condition = 'true'): Slot {
  const { holder, register, boxed } = slot;
  if (form & Form.Shared) builder.emit(builder.disown(slot));
  if ((form & (Form.List | Form.Dict)) === 0 || slot.type === Type.Integer) return slot;
  const formed = builder.scratch(builder.box(slot));
  const home = holder !== undefined ? `${holder}.value` : register !== undefined ? boxed : undefined;
  const writeBack = home === undefined ? '' : `${home} = ${formed}; ${builder.disown(slot)}`;
  builder.emit(
    `if (typeof ${formed} !== 'object' || ${formed}.${form & Form.List ? 'storage' : 'size'} === undefined) {`,
  );
  builder.emit(`if (${condition} && ${formed} !== (${formed} = inForm(${formed}, ${form}))) { ${writeBack} } }`);
  if (register !== undefined && builder.types !== undefined) builder.types[register] |= Type.Value;
  return { type: Type.Value, boxed: formed };
}

export function translateLoad(builder: Builder): void {
  const place = new Place(builder, 2);
  if (place.key !== undefined && builder.operand(4) === Form.Shared) {
    const boxed = builder.scratch(`takeValue(r${place.register}, ${place.hashedKey})`);
    const slowly = place.otherwise((reference) => `if ((${boxed} = takeUntraced(${reference})) === null) break exit;`);
    builder.emit(`if (${boxed} === undefined) ${slowly}`);
    return builder.assign({ type: Type.Value, boxed });
  }
  const [holder, isPlain] = place.plain();
  builder.emit(
    `if (!(${isPlain})) ${place.otherwise((reference) => `if ((${holder} = untracedHolder(${reference})) === null) break exit;`)}`,
  );
  builder.assign(
    inForm(builder, { type: Type.Value, boxed: builder.scratch(`${holder}.value`), holder }, builder.operand(4)),
  );
}

export function translateStore(builder: Builder): void {
  const place = new Place(builder, 2);
  const slot = builder.read(builder.operand(4), true);
  if (place.isBare) {
    builder.set(place.register, slot);
    return builder.assign(slot);
  }
  const value = builder.boxed(slot);
  const slowly = place.otherwise((reference) => `writeValue(${reference}, ${value.boxed});`);
  if (place.key === undefined || place.mayLackKey) {
    const [holder, isPlain] = place.plain();
    builder.emit(`if (${isPlain}) { ${holder}.value = ${value.boxed}; ${holder}.owned = false; } else ${slowly}`);
  } else builder.emit(`if (!putElement(r${place.register}, ${value.boxed}, ${place.hashedKey})) ${slowly}`);
  builder.assign(value);
}

export function translateIncrement(builder: Builder): void {
  const place = new Place(builder, 2);
  const amount = builder.read(builder.operand(4), false);
  if (place.isBare) {
    const sum = translateSum(builder, builder.slotOf(place.register), amount);
    builder.set(place.register, sum);
    return builder.assign(sum);
  }
  const [holder, isPlain] = place.plain();
  const result = builder.scratch();
  builder.emit(`if (${isPlain}) {`);
  const sum = translateSum(builder, { type: Type.Value, boxed: builder.scratch(`${holder}.value`), holder }, amount);
  builder.emit(`${holder}.value = ${result} = ${sum.boxed}; ${holder}.owned = false; }`);
  const operands = `${builder.constant(INCR)}, [${builder.box(amount)}], true`;
  builder.emit(`else ${place.otherwise((reference) => `${result} = updateValue(${reference}, ${operands});`)}`);
  builder.assign({ type: Type.Value, boxed: result });
}

/** For the commonest updates of an owned value: a test, and the statements that do the update if it holds. */
function quickUpdate(
  builder: Builder,
  update: Update,
  old: string,
  slots: readonly Slot[],
): [test: string, action: string] | undefined {
  const [first, second, third] = slots.map((slot) => slot.boxed);
  if (update === LAPPEND && slots.length === 1) return [`${old}.storage !== undefined`, `${old}.push(${first});`];
  if (update !== LSET || slots.length < 2 || slots.length > 3) return undefined;
  const isWritable = (list: string, at: string): string =>
    `${list}.storage !== undefined && ${list}.log === undefined && typeof ${at} === 'number' && ${at} >= 0 && ${at} < ${list}.storage.length`;
  const changed = (list: string): string => `${list}.text = ${list}.dict = undefined;`;
  if (slots.length === 2) return [isWritable(old, first), `${old}.storage[${first}] = ${second}; ${changed(old)}`];
  const row = builder.scratch();
  const claim = `(${row}.owner === ${old}.claim && ${old}.claim !== undefined || (${row} = claimRow(${old}, ${first})))`;
  return [
    `${isWritable(old, first)} && (${row} = ${old}.storage[${first}], ${isWritable(row, second)}) && ${claim} && ${row}.log === undefined`,
    `${row}.storage[${second}] = ${third}; ${changed(row)} ${changed(old)}`,
  ];
}

/** Statements that update the variable `value`, and `isOwned` with it. `store` is what the new value is also assigned to. */
function updating(builder: Builder, slots: readonly Slot[], value: string, isOwned: string, store: string): string {
  const update = builder.attachment<Update>(4);
  const escapes = builder.operand(1) !== NONE;
  const applied =
    update === APPEND
      ? `appendText(${value} ?? '', ${slots.map((slot) => builder.textOf(slot)).join(' + ')}, ${isOwned})`
      : `${builder.constant(update.apply)}(${value}, ${isOwned}, ${arrayOf(slots)})`;
  const owns = escapes ? 'false' : update.mayAlias ? `${value} !== ${slots[slots.length - 1].boxed}` : 'true';
  const general = `{ ${store}${value} = ${applied}; ${isOwned} = ${owns}; }`;
  const [test, action] = quickUpdate(builder, update, value, slots) ?? [];
  if (test === undefined) return general;
  return `if (${isOwned} === true && ${test}) { ${action} ${escapes ? `${isOwned} = false;` : ''} } else ${general}`;
}

function arrayOf(slots: readonly Slot[]): string {
  return `[${slots.map((slot) => slot.boxed).join(', ')}]`;
}

export function translateUpdate(builder: Builder): void {
  const place = new Place(builder, 2);
  const { register } = place;
  const update = builder.attachment<Update>(4);
  const slots = builder.operandList(5).map((operand) => builder.boxed(builder.read(operand, true)));
  const boxed = builder.scratch();
  if (place.isBare) {
    const old = update.needsValue ? builder.read(register, false) : builder.slotOf(register);
    builder.emit(`${boxed} = ${builder.box(old)}; ${updating(builder, slots, boxed, `o${register}`, '')}`);
    builder.set(register, { type: Type.Value, boxed }, `o${register}`);
  } else {
    const [holder, isPlain] = place.plain();
    const quick = updating(builder, slots, boxed, `${holder}.owned`, `${holder}.value = `);
    const rest = `${builder.constant(update)}, ${arrayOf(slots)}, ${builder.operand(1) !== NONE}`;
    builder.emit(`if (${isPlain}) { ${boxed} = ${holder}.value; ${quick} }`);
    builder.emit(`else ${place.otherwise((reference) => `${boxed} = updateValue(${reference}, ${rest});`)}`);
  }
  builder.assign({ type: Type.Value, boxed });
}

export function translateExists(builder: Builder): void {
  const place = new Place(builder, 2);
  const cell = `r${place.register}`;
  if (place.isBare) return builder.result(`${cell} === undefined ? 0 : 1`, Type.Integer);
  const quickly =
    place.key === undefined || place.mayLackKey
      ? `${place.plain()[1]} ? 1 : undefined`
      : `hasElement(${cell}, ${place.hashedKey})`;
  const boxed = builder.scratch(quickly);
  builder.emit(
    `if (${boxed} === undefined) ${place.otherwise((reference) => `${boxed} = exists(${reference}) ? 1 : 0;`)}`,
  );
  builder.assign({ type: Type.Integer, boxed });
}

export function translateUnset(builder: Builder): void {
  const place = new Place(builder, 1);
  const complains = builder.operand(3) !== 0;
  if (!place.isBare) {
    const isDone = builder.scratch();
    builder.forgetCells();
    if (place.key !== undefined && !place.mayLackKey)
      builder.emit(`if (!removeElement(r${place.register}, ${place.key}))`);
    return builder.emit(
      place.otherwise(
        (reference) =>
          `if ((${isDone} = unsetUntraced(${reference}, ${complains})) === null) break exit; if (!${isDone}) ${builder.exit}`,
      ),
    );
  }
  if (complains) builder.read(place.register, false);
  builder.set(place.register, { type: Type.Unset, boxed: 'undefined' });
}
