/** The commands that read, change and link variables. */
import { Form, NONE, Op } from '../../vm/instructions.js';
import { isQualified } from '../../vm/namespace.js';
import * as updates from '../../vm/values/updates.js';
import { Borrowing } from '../../vm/variables/borrowing.js';
import { linkName } from '../../vm/variables/links.js';
import { NameSite } from '../../vm/variables/name.js';
import { isScalarName } from '../direct-forms.js';
import { DISCARD, type Operand, isNamed } from '../emitter.js';
import type { Inliner } from '../language.js';
import { type Word, allLiteral } from '../syntax.js';
import type { Destination, Unit } from '../unit.js';
import { inOrder, lowerInto, lowerName, lowerVariableName, lowerWord, placeOf, splitSuffix } from '../words.js';
import { dictUpdate, dictWith } from './dict-update.js';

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
  const mark = unit.temporaries;
  if (value === undefined) {
    const [variable, key] = lowerVariableName(unit, name);
    if (key === NONE) return unit.produce(Op.Move, destination, mark, [variable]);
    return unit.produce(Op.Load, destination, mark, [variable, key, Form.Shared]);
  }
  const place = placeOf(name);
  if (place === undefined || place.key !== undefined || destination !== DISCARD)
    return change(unit, Op.Store, destination, mark, lowerVariableName(unit, name, [value]));
  lowerInto(unit, value, unit.named(place.name));
  return unit.empty;
};

const incr: Inliner = (unit, [name, amount], destination) => {
  const mark = unit.temporaries;
  const [variable, key, step = unit.constant(1)] = lowerVariableName(unit, name, amount === undefined ? [] : [amount]);
  return change(unit, Op.Increment, destination, mark, [variable, key, step]);
};

function updating(update: updates.Update, least: number, most = Infinity): Inliner {
  return (unit, [name, ...words], destination) => {
    if (words.length < least || words.length > most) return undefined;
    const mark = unit.temporaries;
    const [variable, key, ...values] = lowerVariableName(unit, name, words);
    return change(unit, Op.Update, destination, mark, [variable, key, unit.attachment(update)], values);
  };
}

const exists: Inliner = (unit, [name], destination) => {
  const mark = unit.temporaries;
  return unit.produce(Op.Exists, destination, mark, lowerVariableName(unit, name));
};

/** Whether a word is certainly not an option of `unset`. */
function isNoOption(word: Word): boolean {
  return placeOf(word) !== undefined || word.parts.some((part) => typeof part === 'string' && /[^-a-z]/.test(part));
}

const unset: Inliner = (unit, args) => {
  const complain = args[0]?.text !== '-nocomplain';
  const rest = args.slice(complain ? 0 : 1);
  const names = rest.slice(rest[0]?.text === '--' ? 1 : 0);
  if (names.length > 0 && names.length === rest.length && !isNoOption(names[0])) return undefined;
  // Every name is substituted before any variable is unset.
  if (!allLiteral(names.slice(1))) return undefined;
  for (const name of names) unit.emit(Op.Unset, [...lowerVariableName(unit, name), +complain]);
  return unit.empty;
};

/** Whether a word is the name of a local that can be linked. */
function isLinkable(unit: Unit, word: Word, qualified: boolean): boolean {
  return unit.hasLocals && isScalarName(word) && (qualified || !isQualified(word.text ?? ''));
}

/** The last operand is the name of the other variable, less its `suffix`. */
function link(unit: Unit, op: Op, name: string, operands: Operand[], suffix = ''): void {
  unit.known = undefined;
  const site = new NameSite(operands[operands.length - 1] < 0, suffix);
  unit.emit(op, [unit.named(linkName(name)), unit.attachment(site), ...operands]);
}

const global: Inliner = (unit, names) => {
  if (!names.every((name) => isLinkable(unit, name, true))) return undefined;
  for (const { text = '' } of names) link(unit, Op.Global, text, [unit.constant(text)]);
  return unit.empty;
};

/** `variable` with one name, which is computed. If its tail is written out, that local has a register. */
function lowerComputedDeclaration(unit: Unit, { parts }: Word): void {
  const [before, suffix] = splitSuffix(parts);
  const name = lowerName(unit, before);
  if (suffix !== '') return link(unit, Op.Declare, suffix, [name], suffix);
  unit.known = undefined;
  unit.emit(Op.DeclareComputed, [unit.attachment(new NameSite(false)), name]);
}

const variable: Inliner = (unit, args) => {
  if (unit.hasLocals && args.length === 1 && args[0].text === undefined) {
    lowerComputedDeclaration(unit, args[0]);
    return unit.empty;
  }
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
  const first = args.length % 2;
  const pairs = args.slice(first);
  if (!pairs.every((word, at) => at % 2 === 0 || isLinkable(unit, word, false))) return undefined;
  const computed = args.filter((_word, at) => at < first || (at - first) % 2 === 0);
  const names = computed.map(({ parts }) => splitSuffix(parts));
  const operands = inOrder(unit, computed, (word, at) =>
    at < first ? lowerWord(unit, word) : lowerName(unit, names[at][0]),
  );
  // One link could change the variable that the next is named by.
  if (pairs.length > 2)
    operands.forEach((operand, at) => isNamed(operand) && unit.move((operands[at] = unit.temporary()), operand));
  const level = first === 1 ? operands[0] : unit.constant(1);
  operands
    .slice(first)
    .forEach((other, at) => link(unit, Op.Upvar, pairs[2 * at + 1].text ?? '', [level, other], names[first + at][1]));
  return unit.empty;
};

const namespaceUpvar: Inliner = (unit, [home, ...pairs]) => {
  if (pairs.length === 0 || pairs.length % 2 !== 0 || !pairs.every((word) => isLinkable(unit, word, false)))
    return undefined;
  const name = lowerName(unit, home.parts);
  const texts = pairs.map(({ text = '' }) => text);
  const registers = texts.filter((_text, at) => at % 2 === 1).map((local) => unit.named(local));
  unit.known = undefined;
  unit.emit(Op.Borrow, [
    unit.attachment(
      new Borrowing(
        texts.filter((_text, at) => at % 2 === 0),
        registers,
      ),
    ),
    name,
  ]);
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
  '::tcl::namespace::upvar': namespaceUpvar,
  '::tcl::dict::update': dictUpdate,
  '::tcl::dict::with': dictWith,
  '::tcl::dict::set': updating(updates.DICT_SET, 2),
  '::tcl::dict::unset': updating(updates.DICT_UNSET, 1),
  '::tcl::dict::incr': updating(updates.DICT_INCR, 1, 2),
  '::tcl::dict::append': updating(updates.DICT_APPEND, 1),
  '::tcl::dict::lappend': updating(updates.DICT_LAPPEND, 1),
};
