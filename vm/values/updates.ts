/** The ways in which commands change the value of a variable. Each checks its arguments before it changes anything. */
import { isError, tclError, withNote } from '../completion.js';
import { indexPath, unknownKey } from './access.js';
import { Dict, toDict } from './dict.js';
import { List, asList } from './list.js';
import { asNumeric, integerArgument, normalize, toInteger } from './number.js';
import { adopt, owns, writableDict, writableList } from './ownership.js';
import { toIndex } from './position.js';
import { appendText } from './rope.js';
import { type Integer, type Value, toText } from './value.js';
import { Wide, add } from './wide.js';

export interface Update {
  /** The command, for listings. */
  readonly name: string;
  /** Whether it is an error for the variable to have no value. */
  readonly needsValue?: boolean;
  /** Whether it skips the variable's read traces. */
  readonly blind?: boolean;
  /** Whether each operand is a write of its own, as traces see it. */
  readonly isStepwise?: boolean;
  /** Whether its result may be one of the operands, which the variable then does not own. */
  readonly mayAlias?: boolean;
  /** The new value. It may be `old` itself, changed, if that is `owned`. */
  readonly apply: (old: Value | undefined, owned: boolean, operands: readonly Value[]) => Value;
}

function toStep(amount: Value): Integer {
  try {
    return toInteger(amount);
  } catch (thrown) {
    throw isError(thrown) ? thrown.note('reading increment') : thrown;
  }
}

function isWords(value: Value): boolean {
  return typeof value === 'number' || value instanceof Wide;
}

export function increment(old: Value, amount: Value): Value {
  if (isWords(old) && isWords(amount)) return add(old, amount);
  // As in tclsh, an operand that is no number at all is reported before one that is a double.
  if (typeof amount !== 'number' && asNumeric(amount) === undefined && asNumeric(old) !== undefined) toStep(amount);
  const base = toInteger(old);
  const step = toStep(amount);
  if (typeof base === 'number' && typeof step === 'number' && Number.isSafeInteger(base + step)) return base + step;
  return normalize(BigInt(base) + BigInt(step));
}

export const INCR: Update = { name: 'incr', apply: (old, _owned, operands) => increment(old ?? 0, operands[0]) };

export const APPEND: Update = {
  name: 'append',
  blind: true,
  isStepwise: true,
  apply(old, owned, operands) {
    let text = toText(operands[0]);
    for (let at = 1; at < operands.length; at++) text += toText(operands[at]);
    return appendText(old ?? '', text, owned);
  },
};

/**
 * Having held a string, its array is of the engine's general kind from the start. Arrays made at one place otherwise
 * inherit each other's kind, and one list of large numbers would have all later ones stored as doubles.
 */
function growingList(first: Value): List {
  const storage: Value[] = [''];
  storage[0] = first;
  return new List(storage);
}

function appendItems(old: Value | undefined, owned: boolean, items: readonly Value[], from: number): List {
  const isNew = (old === undefined || old === '') && from < items.length;
  const list = isNew ? growingList(items[from++]) : writableList(old ?? '', owned);
  if (from === items.length - 1) list.push(items[from]);
  else if (from < items.length) list.pushAll(items, from);
  return list;
}

/** With at least one item. */
export const LAPPEND: Update = { name: 'lappend', apply: (old, owned, items) => appendItems(old, owned, items, 0) };

/** `lset` with its indices and then the new element. */
export const LSET: Update = {
  name: 'lset',
  needsValue: true,
  mayAlias: true,
  apply(old = '', owned, operands) {
    const item = operands[operands.length - 1];
    if (operands.length !== 2 || typeof operands[0] === 'number') {
      return replaceItem(old, owned, operands, 0, operands.length - 1, item);
    }
    const path = indexPath(operands[0]);
    return replaceItem(old, owned, path, 0, path.length, item);
  },
};

function replaceItem(
  old: Value,
  owned: boolean,
  path: readonly Value[],
  depth: number,
  end: number,
  item: Value,
): Value {
  if (depth === end) return item;
  const current = asList(old);
  const { length } = current;
  const at = toIndex(path[depth], length);
  if (at < 0 || at > length) throw tclError('list index out of range', 'TCL', 'OPERATION', 'LSET', 'BADINDEX');
  const appends = at === length;
  const inPlace = owned && old instanceof List;
  const child = appends || depth + 1 === end ? '' : current.at(at);
  const element =
    depth + 1 === end ? item : replaceItem(child, inPlace && owns(old, child), path, depth + 1, end, item);
  const list = inPlace ? old : current.successor();
  if (depth + 1 < end) adopt(list, asList(element));
  if (appends) list.push(element);
  else list.set(at, element);
  return list;
}

/** Applies `change` to the dict that the first `end` keys lead to, and stores the result back along the way. */
function changeNested(
  old: Value | undefined,
  owned: boolean,
  operands: readonly Value[],
  depth: number,
  end: number,
  change: (dict: Dict, operands: readonly Value[]) => void,
): Dict {
  const dict = old === undefined ? new Dict() : writableDict(old, owned);
  if (depth === end) {
    change(dict, operands);
    return dict;
  }
  const key = toText(operands[depth]);
  const child = dict.get(key);
  if (child === undefined && change === removeKey) throw unknownKey(key);
  const changed = changeNested(child, child !== undefined && owns(dict, child), operands, depth + 1, end, change);
  dict.set(key, adopt(dict, changed));
  return dict;
}

function putKey(dict: Dict, operands: readonly Value[]): void {
  dict.set(toText(operands[operands.length - 2]), operands[operands.length - 1]);
}

function removeKey(dict: Dict, operands: readonly Value[]): void {
  dict.delete(toText(operands[operands.length - 1]));
}

export const DICT_SET: Update = {
  name: 'dict set',
  apply: (old, owned, operands) => changeNested(old, owned, operands, 0, operands.length - 2, putKey),
};

export const DICT_UNSET: Update = {
  name: 'dict unset',
  apply: (old, owned, operands) => changeNested(old, owned, operands, 0, operands.length - 1, removeKey),
};

/** An update of one entry, whose key is the first operand. */
function entryUpdate(
  name: string,
  change: (dict: Dict, entry: Value | undefined, operands: readonly Value[]) => Value,
): Update {
  return {
    name,
    apply(old, owned, operands) {
      const dict = old === undefined ? new Dict() : owned && old instanceof Dict ? old : toDict(old).successor();
      const key = toText(operands[0]);
      const slot = dict.slotOf(key);
      if (slot < 0) dict.add(key, change(dict, undefined, operands));
      else dict.setAt(slot, change(dict, dict.valueAt(slot), operands));
      return dict;
    },
  };
}

export const DICT_INCR = entryUpdate('dict incr', (_dict, entry, operands) => {
  const amount = operands.length > 1 ? operands[1] : 1;
  if (entry !== undefined) return increment(entry, amount);
  if (typeof amount !== 'number') withNote('reading increment', () => integerArgument(amount));
  return amount;
});

export const DICT_APPEND = entryUpdate('dict append', (_dict, entry, operands) =>
  entry === undefined && operands.length === 2
    ? operands[1]
    : appendText(entry ?? '', operands.slice(1).map(toText).join(''), false),
);

export const DICT_LAPPEND = entryUpdate('dict lappend', (dict, entry, operands) => {
  if (entry !== undefined && operands.length === 1) return entry;
  return adopt(dict, appendItems(entry, entry !== undefined && owns(dict, entry), operands, 1));
});
