/** Options as table rows, and the kinds of value that they take. */
import type { TclInput, TclValue } from '../../api/index.js';
import type { Callback, Rectangle, Size } from './model.js';
import { popoverError } from './tokens.js';

export interface Option<Owner> {
  read(owner: Owner): TclInput;
  /** Checks a value and says what it changes, but changes nothing. A read-only option has none. */
  parse?(value: TclValue, owner: Owner): Partial<Owner>;
}

export type Options<Owner> = Readonly<Record<string, Option<Owner>>>;

/** An option that is one field of its owner. */
export function field<Owner, Name extends keyof Owner>(
  name: Name,
  parse?: (value: TclValue, owner: Owner) => Owner[Name],
  read = (owner: Owner) => owner[name] as TclInput,
): Option<Owner> {
  return { read, parse: parse && ((value, owner) => ({ [name]: parse(value, owner) }) as unknown as Partial<Owner>) };
}

export function oneOf<const Name extends string>(noun: string, names: readonly Name[], word: TclValue): Name {
  const name = String(word) as Name;
  if (names.includes(name)) return name;
  const choices = `${names.slice(0, -1).join(', ')}${names.length > 2 ? ',' : ''} or ${names.at(-1)}`;
  throw popoverError(noun === 'option' ? 'OPTION' : 'VALUE', `bad ${noun} "${name}": must be ${choices}`);
}

export function findOption<Owner>(options: Options<Owner>, name: TclValue): Option<Owner> {
  return options[oneOf('option', Object.keys(options).sort(), name)];
}

export function requireValue(name: TclValue, value: TclValue | undefined): TclValue {
  if (value) return value;
  throw popoverError('OPTION', `value for "${name}" missing`);
}

/** The changes that pairs of option and value ask for. All are checked before any is made. */
export function parseOptions<Owner>(options: Options<Owner>, owner: Owner, words: TclValue[]): Partial<Owner> {
  const changes = {};
  for (let at = 0; at < words.length; at += 2) {
    const { parse } = findOption(options, words[at]);
    if (!parse) throw popoverError('OPTION', `option "${words[at]}" is read-only`);
    Object.assign(changes, parse(requireValue(words[at], words[at + 1]), owner));
  }
  return changes;
}

export function toBoolean(value: TclValue): boolean {
  return value.as('boolean');
}

export function callbackField<Name extends string>(name: Name): Option<Record<Name, Callback>> {
  return field(
    name,
    (value) => ({ text: String(value), words: value.as('list') }),
    (owner) => owner[name].text,
  );
}

/** An integer from 0 to `last`. */
export function toChoice(noun: string, last: number, value: TclValue): number {
  const choice = value.tryAs('integer') ?? -1;
  if (choice >= 0 && choice <= last) return choice;
  throw popoverError('VALUE', `bad ${noun} "${value}": must be an integer from 0 to ${last}`);
}

/** @param shape The names of the numbers, of which the last two are a width and a height. */
function toMeasures(shape: string, value: TclValue): readonly number[] {
  const numbers = value.tryAs({ list: 'number' }) ?? [];
  const isWhole = numbers.length === shape.split(' ').length && numbers.every(Number.isFinite);
  if (isWhole && numbers.slice(-2).every((extent) => extent >= 0)) return numbers;
  throw popoverError('VALUE', `expected {${shape}} with no negative size but got "${value}"`);
}

export function toRectangle(value: TclValue): Rectangle {
  return toMeasures('left bottom width height', value) as Rectangle;
}

export function toSize(value: TclValue): Size {
  return toMeasures('width height', value) as Size;
}
