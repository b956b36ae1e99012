// Each operator on words is checked against BigInt, in every form that an integer takes as a value.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as exact from '../../../vm/values/arithmetic.ts';
import { Double } from '../../../vm/values/double.ts';
import * as low from '../../../vm/values/low-bits.ts';
import { SpelledInteger, normalize } from '../../../vm/values/number.ts';
import { toText } from '../../../vm/values/value.ts';
import * as wide from '../../../vm/values/wide.ts';

const SETTINGS = { seed: 8613, numRuns: 4000 };
const EDGES = [0n, 16n, 30n, 31n, 32n, 33n, 47n, 52n, 53n, 54n, 62n, 63n, 64n, 65n, 93n, 94n, 95n, 96n];

const isSafe = (integer) => typeof normalize(integer) === 'number';
const wordOf = (integer, at) => Number(BigInt.asIntN(32, integer >> at));
const toWide = (integer) => new wide.Wide(wordOf(integer, 64n), wordOf(integer, 32n), wordOf(integer, 0n));
const asWords = (integer) =>
  isSafe(integer) || BigInt.asIntN(96, integer) !== integer ? normalize(integer) : toWide(integer);
const asSpelled = (integer) =>
  integer >= 0n && isSafe(integer)
    ? new SpelledInteger(Number(integer), `0x${integer.toString(16)}`)
    : asWords(integer);

const edge = fc.constantFrom(...EDGES);
const nearEdge = fc.tuple(edge, fc.bigInt(-2n, 2n)).map(([bits, step]) => (1n << bits) + step);
const belowEdge = edge.chain((bits) => fc.bigInt(0n, 1n << bits).map((less) => (1n << bits) - less));
const word = fc.constantFrom(0n, 1n, 0x7fffffffn, 0x80000000n, 0xffffffffn);
const ofEdgyWords = fc.tuple(word, word, word).map(([top, middle, bottom]) => (top << 64n) | (middle << 32n) | bottom);
const integer = fc
  .tuple(fc.oneof(nearEdge, belowEdge, ofEdgyWords), fc.constantFrom(1n, -1n))
  .map(([magnitude, sign]) => magnitude * sign);
const count = fc.oneof(edge, fc.bigInt(0n, 100n));
const form = fc.constantFrom(asWords, asWords, normalize, String, asSpelled);

/** The integer in a result, which must be in a proper form: a number exactly if it is safe, and never -0. */
function integerIn(result) {
  const value = BigInt(toText(result));
  if (isSafe(value)) expect(result).toBe(Number(value));
  else expect(result).toEqual(result instanceof wide.Wide ? toWide(value) : value);
  return value;
}

/** With `bits`, only that many of the low bits of the result must be right. */
function check(operator, model, { right = integer, bits } = {}) {
  const kept = (value) => (bits === undefined ? value : BigInt.asUintN(bits, value));
  const property = fc.property(integer, right, form, form, (a, b, formOfA, formOfB) => {
    expect(kept(integerIn(operator(formOfA(a), formOfB(b))))).toBe(kept(model(a, b)));
  });
  fc.assert(property, SETTINGS);
}

const add = (a, b) => a + b;
const subtract = (a, b) => a - b;
const multiply = (a, b) => a * b;
const shiftLeft = (a, b) => a << b;
const and = (a, b) => a & b;
const or = (a, b) => a | b;
const xor = (a, b) => a ^ b;

describe('on three words', () => {
  test.for([
    ['add', add],
    ['subtract', subtract],
    ['multiply', multiply],
    ['multiply64', multiply, { bits: 64 }],
    ['shiftLeft', shiftLeft, { right: count }],
    ['shiftLeft64', shiftLeft, { right: count, bits: 64 }],
    ['shiftRight', (a, b) => a >> b, { right: count }],
    ['bitAnd', and],
    ['bitOr', or],
    ['bitXor', xor],
    ['bitNot', (a) => ~a],
    ['modulo', (a, b) => ((a % b) + b) % b, { right: integer.filter((b) => b !== 0n) }],
  ])('%s agrees with BigInt', ([name, model, options]) => check(wide[name], model, options));

  test('wrapTo64 keeps the low 64 bits, signed', () => {
    const isWide = (a) => asWords(a) instanceof wide.Wide;
    const property = fc.property(integer.filter(isWide), (a) => {
      expect(integerIn(wide.wrapTo64(toWide(a)))).toBe(BigInt.asIntN(64, a));
    });
    fc.assert(property, SETTINGS);
  });

  test('asWords takes any integer of 64 bits, signed or not, and changes none', () => {
    const property = fc.property(integer, form, (a, formOfA) => {
      const words = wide.asWords(formOfA(a));
      if (words === undefined) expect(a < -(2n ** 63n) || a >= 2n ** 64n).toBe(true);
      else expect(words).toEqual(asWords(a));
    });
    fc.assert(property, SETTINGS);
  });
});

describe('on the low 32 bits', () => {
  test.for([
    ['addLow', add],
    ['subtractLow', subtract],
    ['multiplyLow', multiply],
    ['shiftLeftLow', shiftLeft, { right: count }],
    ['andLow', and],
    ['orLow', or],
    ['xorLow', xor],
  ])('%s agrees with BigInt', ([name, model, options]) => check(low[name], model, { ...options, bits: 32 }));

  test('lowBits is signed', () => check(low.lowBits, (a) => BigInt.asIntN(32, a)));
  test('mask is exact', () => check(low.mask, and, { right: integer.map((b) => BigInt.asUintN(32, b)) }));
});

describe('what is not an integer gets the exact operator', () => {
  const outcome = (operator, left, right) => {
    try {
      return toText(operator(left, right));
    } catch (completion) {
      return `error: ${toText(completion.value)}`;
    }
  };
  const operators = Object.entries({
    add: [wide.add, low.addLow],
    subtract: [wide.subtract, low.subtractLow],
    multiply: [wide.multiply, wide.multiply64, low.multiplyLow],
    shiftLeft: [wide.shiftLeft, wide.shiftLeft64, low.shiftLeftLow],
    shiftRight: [wide.shiftRight],
    bitAnd: [wide.bitAnd, low.andLow, low.mask],
    bitOr: [wide.bitOr, low.orLow],
    bitXor: [wide.bitXor, low.xorLow],
    modulo: [wide.modulo],
  });

  test.for(operators)('%s', ([name, forms]) => {
    const big = 2n ** 60n + 1n;
    for (const operator of forms) {
      for (const odd of [new Double(1.5), '2.5', 'word', '', '08']) {
        expect(outcome(operator, toWide(big), odd)).toBe(outcome(exact[name], big, odd));
        expect(outcome(operator, odd, toWide(big))).toBe(outcome(exact[name], odd, big));
      }
    }
  });

  test('a negative shift and a zero divisor are errors', () => {
    const big = toWide(2n ** 60n);
    for (const shift of [wide.shiftLeft, wide.shiftLeft64, wide.shiftRight, low.shiftLeftLow])
      expect(outcome(shift, big, -1)).toBe('error: negative shift argument');
    expect(outcome(wide.modulo, big, 0)).toBe('error: divide by zero');
  });
});
