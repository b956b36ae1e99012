/** `string is`. */
import { type Definition, pure, variadic, withPureForms } from '../../vm/commands/definition.js';
import { choices, matchPrefix, usageError } from '../../vm/commands/usage.js';
import { attempt } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { isEmpty } from '../../vm/values/arithmetic.js';
import { codeAt } from '../../vm/values/code-units.js';
import { Dict } from '../../vm/values/dict.js';
import { parseList } from '../../vm/values/list-syntax.js';
import { List, asList } from '../../vm/values/list.js';
import { asInteger, asNumeric, parseBooleanWord } from '../../vm/values/number.js';
import { searchForward } from '../../vm/values/rope-search.js';
import { isInPieces } from '../../vm/values/rope.js';
import { type Integer, type Value, toText } from '../../vm/values/value.js';
import { setVariable } from '../../vm/variables/named.js';
import { CLASS_TESTS, type CharacterTest, escapedCode } from './characters.js';

interface StringClass {
  /** Whether a value belongs, under `-strict`. */
  has(value: Value): boolean;
  /** What `-failindex` reports of text that does not belong. */
  failIndex(text: string): number;
}

/** From this length on, a regular expression is the quicker way past the ASCII members of a class. */
const LONG_TEXT = 32;

function asciiOutsider(test: CharacterTest): RegExp {
  const members = Array.from({ length: 0x80 }, (_unused, code) => code).filter(test);
  return new RegExp(`[^${members.map(escapedCode).join('')}]`);
}

function characterClass(test: CharacterTest): StringClass {
  let outsider: RegExp | undefined;
  const span = (text: string): number => {
    const { length } = text;
    let at = length < LONG_TEXT ? 0 : text.search((outsider ??= asciiOutsider(test)));
    if (at < 0) return length;
    while (at < length && test(codeAt(text, at))) at++;
    return at;
  };
  const firstOutsider = (text: string): number => {
    const at = span(text);
    return at < text.length ? at : -1;
  };
  const has = (value: Value): boolean => {
    if (isInPieces(value)) return searchForward(value, 0, value.length, 1, firstOutsider) < 0;
    const text = toText(value);
    return text !== '' && span(text) === text.length;
  };
  return { has, failIndex: span };
}

const INTEGER_PREFIX = /^[\t-\r ]*[+-]?(?:0x[\da-f]+|0b[01]+|0o[0-7]+|0[0-7]*|\d+)[\t-\r ]*/i;
const DOUBLE_PREFIX =
  /^[\t-\r ]*[+-]?(?:(?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?|\d+e[+-]?\d+|inf(?:inity)?|nan(?:\([\t-\r ]*(?:[\da-f][\t-\r ]*){1,13}\))?)[\t-\r ]*/i;

/** An integer that is too large fails at -1. */
function integerFailIndex(text: string): number {
  const length = INTEGER_PREFIX.exec(text)?.[0].length;
  return length === text.length ? -1 : (length ?? 0);
}

function integerClass(fits: (integer: Integer) => boolean): StringClass {
  const has = (value: Value): boolean => {
    const integer = asInteger(value);
    return integer !== undefined && fits(integer);
  };
  return { has, failIndex: integerFailIndex };
}

/** Of the numbers, only 0 and 1 count as booleans here. */
function booleanClass(accepts: (truth: boolean) => boolean): StringClass {
  const has = (value: Value): boolean => {
    if (typeof value === 'number') return (value === 0 || value === 1) && accepts(value === 1);
    if (isInPieces(value)) return false;
    const text = toText(value);
    const truth = text === '0' || text === '1' ? text === '1' : parseBooleanWord(text);
    return truth !== undefined && accepts(truth);
  };
  return { has, failIndex: () => 0 };
}

const DOUBLE: StringClass = {
  has: (value) => asNumeric(value) !== undefined,
  failIndex: (text) => DOUBLE_PREFIX.exec(text)?.[0].length ?? integerFailIndex(text),
};

const LIST: StringClass = {
  has: (value) => value instanceof List || value instanceof Dict || attempt(() => asList(value)) !== undefined,
  failIndex(text) {
    const starts: number[] = [];
    attempt(() => parseList(text, 'list', starts));
    return starts[starts.length - 1];
  },
};

/** In the order of tclsh's error message. */
const CLASSES = {
  alnum: characterClass(CLASS_TESTS.alnum),
  alpha: characterClass(CLASS_TESTS.alpha),
  ascii: characterClass(CLASS_TESTS.ascii),
  control: characterClass(CLASS_TESTS.control),
  boolean: booleanClass(() => true),
  digit: characterClass(CLASS_TESTS.digit),
  double: DOUBLE,
  entier: integerClass(() => true),
  false: booleanClass((truth) => !truth),
  graph: characterClass(CLASS_TESTS.graph),
  integer: integerClass((integer) => typeof integer === 'number' && Math.abs(integer) <= 0xffffffff),
  list: LIST,
  lower: characterClass(CLASS_TESTS.lower),
  print: characterClass(CLASS_TESTS.print),
  punct: characterClass(CLASS_TESTS.punct),
  space: characterClass(CLASS_TESTS.space),
  true: booleanClass((truth) => truth),
  upper: characterClass(CLASS_TESTS.upper),
  wideinteger: integerClass(
    (integer) => typeof integer === 'number' || (integer < 0n ? -integer : integer) >> 64n === 0n,
  ),
  wordchar: characterClass(CLASS_TESTS.wordchar),
  xdigit: characterClass(CLASS_TESTS.xdigit),
};

const CLASS_NAMES = Object.keys(CLASSES) as (keyof typeof CLASSES)[];
const chooseClass = choices('class', CLASS_NAMES);
const chooseOption = choices('option', ['-strict', '-failindex']);
const USAGE = '?-strict? ?-failindex var? str';

function classify(interp: Interpreter, args: Value[]): Value {
  const name = chooseClass(args[0]);
  const last = args.length - 1;
  let strict = false;
  let variable: Value | undefined;
  for (let at = 1; at < last; at++) {
    if (chooseOption(args[at]) === '-strict') strict = true;
    else if (++at < last) variable = args[at];
    else throw usageError(`string is ${name} ${USAGE}`);
  }
  if (CLASSES[name].has(args[last]) || (!strict && isEmpty(args[last]))) return 1;
  if (variable !== undefined) setVariable(interp, variable, CLASSES[name].failIndex(toText(args[last])));
  return 0;
}

/** By the name of the class, followed by the option if there is one. */
const pureForms = new Map<string, Definition>();

function makePureForm({ has }: StringClass, isStrict: boolean): Definition {
  if (isStrict) return pure('is class strict str', (_class, _strict, value) => +has(value));
  return pure('is class str', (_class, value) => +(has(value) || isEmpty(value)));
}

function pureForm(args: readonly (string | undefined)[]): Definition | undefined {
  const name = matchPrefix(CLASS_NAMES, args[0] ?? '');
  const isStrict = args.length === 3 && args[1] === '-strict';
  if (name === undefined || (args.length !== 2 && !isStrict)) return undefined;
  const key = isStrict ? `${name} -strict` : name;
  if (!pureForms.has(key)) pureForms.set(key, makePureForm(CLASSES[name], isStrict));
  return pureForms.get(key);
}

export const is = withPureForms(variadic(`is class ${USAGE}`, [2, 5], classify), pureForm);
