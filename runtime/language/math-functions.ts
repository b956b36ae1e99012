/** The commands of `::tcl::mathfunc`. */
import { Definition, type Implementation, type Kernel, type PureFunction } from '../../vm/commands/definition.js';
import { tclError } from '../../vm/completion.js';
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import { integerTooLarge } from '../../vm/limits.js';
import { splitName } from '../../vm/namespace.js';
import {
  checkedDouble,
  compareNumbers,
  domainError,
  negate,
  realPower,
  remainder,
} from '../../vm/values/arithmetic.js';
import { Double } from '../../vm/values/double.js';
import { toList } from '../../vm/values/list.js';
import { integerArgument, normalize, toBoolean, toDouble, toNumeric } from '../../vm/values/number.js';
import { type Integer, type Numeric, type Value, toText } from '../../vm/values/value.js';
import { Wide, wrapTo64 } from '../../vm/values/wide.js';

class MathFunction extends Definition {
  constructor(synopsis: string, compute?: (...args: Value[]) => Value, kernel?: Kernel) {
    super(`::tcl::mathfunc::${synopsis}`, (interp, words) => this.call(interp, words, 1));
    this.pure = compute as PureFunction | undefined;
    this.kernel = kernel;
  }

  override check(_interp: Interpreter, words: readonly Value[]): void {
    if (this.signature.accepts(words.length - 1)) return;
    const fault = words.length - 1 < this.signature.min ? 'not enough' : 'too many';
    const preposition = this.signature.max === Infinity ? 'to' : 'for';
    throw tclError(
      `${fault} arguments ${preposition} math function "${splitName(toText(words[0]))[1]}"`,
      'TCL',
      'WRONGARGS',
    );
  }
}

function stateful(synopsis: string, implementation: (interp: Interpreter, arg: Value) => Value): Definition {
  const definition = new MathFunction(synopsis);
  definition.implementation = implementation as Implementation;
  definition.ignoresFrame = true;
  return definition;
}

function real1(name: string, real: (x: number) => number): Definition {
  return new MathFunction(`${name} x`, (x) => checkedDouble(real(toDouble(x))), real);
}

function real2(name: string, real: (x: number, y: number) => number): Definition {
  return new MathFunction(`${name} x y`, (x, y) => checkedDouble(real(toDouble(x), toDouble(y))), real);
}

function wholePart(real: number): Integer {
  if (Math.abs(real) <= Number.MAX_SAFE_INTEGER) return Math.trunc(real) + 0;
  if (!Number.isFinite(real)) throw integerTooLarge();
  return BigInt(real);
}

function entier(value: Value): Integer {
  const number = toNumeric(value);
  return number instanceof Double ? wholePart(number.value) : number;
}

function wide(value: Value): Value {
  if (value instanceof Wide) return wrapTo64(value);
  const integer = entier(value);
  return typeof integer === 'number' ? integer : normalize(BigInt.asIntN(64, integer));
}

function truncate(value: Value): Value {
  const number = toNumeric(value);
  return number instanceof Double ? wholePart(number.value) : value;
}

function round(value: Value): Value {
  const number = toNumeric(value);
  return number instanceof Double ? wholePart(Math.sign(number.value) * Math.round(Math.abs(number.value))) : value;
}

function abs(value: Value): Value {
  const number = toNumeric(value);
  if (number instanceof Double)
    return number.value > 0 || Object.is(number.value, 0) ? value : new Double(-number.value);
  if (number === 0 && value !== 0 && toText(value).includes('-')) return 0;
  return number < 0 ? negate(number) : value;
}

/** Marks a function that, as in tclsh, gives back an argument that is already the answer, spelled as it was. */
function keepingSpelling(definition: Definition): Definition {
  definition.keepsSpelling = true;
  return definition;
}

function wrapping(definition: Definition): Definition {
  definition.wraps = true;
  return definition;
}

function integerSquareRoot(square: bigint): bigint {
  if (square < 2n) return square;
  let root = 1n << BigInt(square.toString(16).length * 2);
  for (let next = (root + square / root) >> 1n; next < root; next = (root + square / root) >> 1n) root = next;
  return root;
}

function isqrt(value: Value): Integer {
  if (compareNumbers(toNumeric(value), 0) < 0) {
    throw tclError('square root of negative argument', ...toList(domainError().errorCode ?? ''));
  }
  return normalize(integerSquareRoot(BigInt(entier(value))));
}

function sqrt(value: Value): Double {
  const real = toDouble(value);
  const number = real === Infinity ? toNumeric(value) : undefined;
  return checkedDouble(typeof number === 'bigint' ? Number(integerSquareRoot(number)) : Math.sqrt(real));
}

/** `floor` or `ceil`. A big integer goes to the nearest double on that side of it. */
function towards(direction: 1 | -1, value: Value): Double {
  const real = toDouble(value);
  const exact = toNumeric(value);
  if (typeof exact !== 'bigint') return new Double(direction > 0 ? Math.ceil(real) : Math.floor(real));
  if (compareNumbers(new Double(real), exact) * direction >= 0) return new Double(real);
  const bits = new BigInt64Array(Float64Array.of(real).buffer);
  bits[0] += real * direction > 0 ? 1n : -1n;
  return new Double(new Float64Array(bits.buffer)[0]);
}

function extreme(name: 'min' | 'max', direction: 1 | -1): Definition {
  const pick = (first: Value, rest: Value[]): Value => {
    let chosen = first;
    let best = comparable(first);
    for (const value of rest) {
      const number = comparable(value);
      if (compareNumbers(number, best) * direction <= 0) continue;
      chosen = value;
      best = number;
    }
    return chosen;
  };
  return keepingSpelling(new MathFunction(`${name} x ?x ...?`, pick as (...args: unknown[]) => Value, name));
}

function comparable(value: Value): Numeric {
  if (typeof value !== 'number') toDouble(value);
  return toNumeric(value);
}

// The minimal standard generator of Park and Miller, which scripts rely on after `srand`.
const MODULUS = 2147483647;
const generator = perInterpreter(() => ({ seed: 1 + Math.floor(Math.random() * (MODULUS - 1)) }));

function rand(interp: Interpreter): Double {
  const state = generator(interp);
  state.seed = remainder(state.seed * 16807, MODULUS);
  return new Double(state.seed * (1 / MODULUS));
}

function srand(interp: Interpreter, value: Value): Double {
  const seed = Number(BigInt.asUintN(31, BigInt(integerArgument(value))));
  generator(interp).seed = seed === 0 || seed === MODULUS ? seed ^ 123459876 : seed;
  return rand(interp);
}

const REAL_FUNCTIONS = [
  'acos',
  'asin',
  'atan',
  'cos',
  'cosh',
  'exp',
  'log',
  'log10',
  'sin',
  'sinh',
  'tan',
  'tanh',
] as const;

export const MATH_FUNCTIONS: Definition[] = [
  ...REAL_FUNCTIONS.map((name) => real1(name, Math[name])),
  real1('double', (x) => x),
  real2('atan2', Math.atan2),
  real2('fmod', (x, y) => x % y),
  real2('hypot', Math.hypot),
  real2('pow', realPower),
  new MathFunction('sqrt x', sqrt, Math.sqrt),
  new MathFunction('ceil x', (x) => towards(1, x), Math.ceil),
  new MathFunction('floor x', (x) => towards(-1, x), Math.floor),
  keepingSpelling(new MathFunction('abs x', abs, 'abs')),
  new MathFunction('bool x', (x) => +toBoolean(x)),
  keepingSpelling(new MathFunction('entier x', truncate, 'truncate')),
  wrapping(new MathFunction('int x', wide, 'truncate')),
  wrapping(new MathFunction('wide x', wide, 'truncate')),
  keepingSpelling(new MathFunction('round x', round, 'round')),
  new MathFunction('isqrt x', isqrt),
  extreme('max', 1),
  extreme('min', -1),
  stateful('rand', rand),
  stateful('srand seed', srand),
];
