/** The commands that read, change and link variables. */
import { Form, NONE, Op } from '../../vm/instructions.js';
import { isQualified } from '../../vm/namespace.js';
import * as updates from '../../vm/values/updates.js';
import { linkName, looksLikeLevel } from '../../vm/variables/links.js';
import { splitElement } from '../../vm/variables/lookup.js';
import { DISCARD, type Operand } from '../emitter.js';
import type { Inliner } from '../language.js';
import { allLiteral } from '../scripts.js';
import type { Word } from '../syntax.js';
import type { Destination, Unit } from '../unit.js';
import { lowerInto, lowerPlace, lowerWord, lowerWords, placeOf } from '../words.js';
import { dictUpdate } from './dict-update.js';

/** Emits an instruction that can do without a destination. */
function change(
  unit: Unit,
  op: Op,
  destination: Destination,
  mark: number,
  operands: Operand[],
  values?: Operand[],
): Operand {
  if (destination !== DISCARD) return unit.produce(op, destination, mark, operands, values);
  unit.emit(op, [DISCARD, ...operands], values);
  return unit.empty;
}

const set: Inliner = (unit, [name, value], destination) => {
  const place = placeOf(name);
  if (place === undefined) return undefined;
  const mark = unit.temporaries;
  if (value === undefined) {
    const [variable, key] = lowerPlace(unit, place);
    if (key === NONE) return unit.produce(Op.Move, destination, mark, [variable]);
    return unit.produce(Op.Load, destination, mark, [variable, key, Form.Shared]);
  }
  if (place.key !== undefined || destination !== DISCARD)
    return change(unit, Op.Store, destination, mark, lowerPlace(unit, place, [value]));
  lowerInto(unit, value, unit.named(place.name));
  return unit.empty;
};

const incr: Inliner = (unit, [name, amount], destination) => {
  const place = placeOf(name);
  if (place === undefined) return undefined;
  const mark = unit.temporaries;
  const [variable, key, step = unit.constant(1)] = lowerPlace(unit, place, amount === undefined ? [] : [amount]);
  return change(unit, Op.Increment, destination, mark, [variable, key, step]);
};

function updating(update: updates.Update, least: number, most = Infinity): Inliner {
  return (unit, [name, ...words], destination) => {
    const place = words.length < least || words.length > most ? undefined : placeOf(name);
    if (place === undefined) return undefined;
    const mark = unit.temporaries;
    const [variable, key, ...values] = lowerPlace(unit, place, words);
    return change(unit, Op.Update, destination, mark, [variable, key, unit.attachment(update)], values);
  };
}

const exists: Inliner = (unit, [name], destination) => {
  const place = placeOf(name);
  const mark = unit.temporaries;
  return place && unit.produce(Op.Exists, destination, mark, lowerPlace(unit, place));
};

const unset: Inliner = (unit, args) => {
  const complain = args[0]?.text !== '-nocomplain';
  const rest = args.slice(complain ? 0 : 1);
  const names = rest.slice(rest[0]?.text === '--' ? 1 : 0);
  const places = names.flatMap((name) => placeOf(name) ?? []);
  // Every name is substituted before any variable is unset.
  if (places.length < names.length || !allLiteral(names.slice(1))) return undefined;
  for (const place of places) unit.emit(Op.Unset, [...lowerPlace(unit, place), +complain]);
  return unit.empty;
};

/** Whether a word is the name of a local that can be linked. */
function isLinkable(unit: Unit, word: Word, qualified: boolean): boolean {
  const { text } = word;
  return (
    unit.hasLocals && text !== undefined && splitElement(text)[1] === undefined && (qualified || !isQualified(text))
  );
}

function link(unit: Unit, op: Op, name: string, operands: Operand[]): void {
  unit.known = undefined;
  unit.emit(op, [unit.named(linkName(name)), ...operands]);
}

const global: Inliner = (unit, names) => {
  if (!names.every((name) => isLinkable(unit, name, true))) return undefined;
  for (const { text = '' } of names) link(unit, Op.Global, text, [unit.constant(text)]);
  return unit.empty;
};

const variable: Inliner = (unit, args) => {
  if (!args.every((word, at) => (at % 2 === 0 ? isLinkable(unit, word, true) : word.text !== undefined)))
    return undefined;
  for (let at = 0; at < args.length; at += 2) {
    const { text = '' } = args[at];
    link(unit, Op.Declare, text, [unit.constant(text)]);
    if (at + 1 < args.length) lowerInto(unit, args[at + 1], unit.named(linkName(text)));
  }
  return unit.empty;
};

const upvar: Inliner = (unit, args) => {
  const hasLevel = args.length % 2 === 1;
  const pairs = args.slice(hasLevel ? 1 : 0);
  if (hasLevel && !looksLikeLevel(args[0].text ?? '')) return undefined;
  if (!pairs.every((word, at) => at % 2 === 0 || isLinkable(unit, word, false))) return undefined;
  const level = hasLevel ? lowerWord(unit, args[0]) : unit.constant(1);
  const others = lowerWords(
    unit,
    pairs.filter((_word, at) => at % 2 === 0),
  );
  others.forEach((other, at) => link(unit, Op.Upvar, pairs[2 * at + 1].text ?? '', [level, unit.asText(other)]));
  return unit.empty;
};

export const VARIABLE_INLINERS: Record<string, Inliner> = {
  set,
  incr,
  unset,
  global,
  variable,
  upvar,
  append: updating(updates.APPEND, 1),
  lappend: updating(updates.LAPPEND, 1),
  lset: updating(updates.LSET, 1),
  '::tcl::info::exists': exists,
  '::tcl::dict::update': dictUpdate,
  '::tcl::dict::set': updating(updates.DICT_SET, 2),
  '::tcl::dict::unset': updating(updates.DICT_UNSET, 1),
  '::tcl::dict::incr': updating(updates.DICT_INCR, 1, 2),
  '::tcl::dict::append': updating(updates.DICT_APPEND, 1),
  '::tcl::dict::lappend': updating(updates.DICT_LAPPEND, 1),
};
