import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { TIERS, checkEverywhere, ticol } from './support.js';

checkEverywhere('leading zeros', [
  [
    'set a 010; list [expr {$a}] [expr {-$a}] [expr $a + 1] [expr {abs($a)}] [expr {$a == 10}] [calc $a * 2]',
    '10 -10 11 10 1 20',
  ],
  ['set a 09; list [if {$a} {list yes}] [! $a] [expr {$a && 1}] [&& $a 1] [expr {$a ? $a : 0}]', 'yes 0 1 1 9'],
  ['set a 010; list [expr {$a eq 10}] [expr {$a in {010}}] [eq $a 10] $a', '0 1 0 010'],
  ['set a 007; list [expr {$a < "0a"}] [< $a 0a] [< $a 8] [< 6 $a 8] [> 010 9]', '1 1 1 1 1'],
  ['set x 1; list [expr {($x << 037) & 0xffffffff}] [expr {-$x & 037777777777}]', '0 37777777777'],
  ['list [+ 0100 0] [+ -00 0] [+ { +007 } 0] [+ 009007199254740993 0]', '100 0 7 9007199254740993'],
  ['format {%d %s %*d %.1f %x} 010 010 03 09 010 016', '10 010   9 10.0 10'],
  ['format {%2$s %1$d %1$s} 08 07', '07 8 08'],
  ['list [mid abcdefghijkl 010] [chr 065] [string replace abcdefghijkl 0 010] [+ 0o17 09.5]', 'kl A l 24.5'],
]);

checkEverywhere('counting', [
  ['list [incr a] [++ b 5] [-- c] [-- d 09] [++ e(k)]', '1 5 -1 -9 1'],
  ['set a 9223372036854775807; list [++ a] [-- a]', '-9223372036854775808 9223372036854775807'],
  ['set a 019; set n 010; set c incr; list [incr a $n] [$c a $n] [-- a $n]', '29 39 29'],
  ['set a 1.5; list [catch {incr a}] $a', '1 1.5'],
  ['set a 1; list [catch {++ a x}] [catch {-- a 0.5}] $a', '1 1 1'],
  ['set a 1; trace add variable a {read write} {lappend ::log}; incr a; set ::log', 'a {} read a {} write'],
  ['set a 1; incr a [incr a]', '4'],
]);

checkEverywhere('prefix operators', [
  ['list [+] [*] [+ 5] [- 10 1 2] [/ 4] [** 2 3 2] [< 1 2 3] [== 1 1.0 01] [&] [~ 0]', '0 1 5 7 0.25 512 1 1 -1 -1'],
  [
    'set n 4000000000; list [** 2 $n] [<< 1 $n] [** -1 $n] [** 3 64] [** 3 65]',
    '0 0 1 8733086111712066817 7752514261426648835',
  ],
  ['set n 0; catch {+ x 1 [incr n]}; && 0 [incr n]; set n', '2'],
  ['set a 1; + $a [set a 10] $a', '21'],
  ['|| 1 maybe', /expected boolean/],
  ['% 1 0', /divide by zero/],
  ['<< 1 -1', /negative shift/],
  ['set all {}; loop i 0 2 {lappend all [+ 1 [* 2 $i]]; proc ::* {a b} {return 7}}; set all', '1 8'],
]);

const floorDivide = (a, b) => a / b - (a % b !== 0n && a < 0n !== b < 0n ? 1n : 0n);
const MODEL = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': floorDivide,
  '%': (a, b) => a - floorDivide(a, b) * b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<': (a, b) => BigInt(a < b),
  '==': (a, b) => BigInt(a === b),
};

describe.for(Object.entries(TIERS))('%s', ([, options]) => {
  test('infix, prefix and invoked operators agree with 64-bit arithmetic', () => {
    const { interp } = ticol(options);
    const operators = Object.keys(MODEL);
    const name = (first, second) => `f${operators.indexOf(first)}_${operators.indexOf(second)}`;
    for (const first of operators) {
      for (const second of operators) {
        const forms = `[expr {($a ${first} $b) ${second} $c}] [${second} [${first} $a $b] $c] [call ${second} [call ${first} $a $b] $c]`;
        interp.eval(`proc ${name(first, second)} {a b c} {list ${forms}}`);
      }
    }
    const operator = fc.constantFrom(...operators);
    const integer = fc.oneof(fc.bigIntN(8), fc.bigIntN(54), fc.bigIntN(64)).filter((value) => value !== 0n);
    fc.assert(
      fc.property(
        operator,
        operator,
        fc.tuple(integer, integer, integer),
        fc.boolean(),
        (first, second, values, padded) => {
          const [a, b, c] = values;
          const expected = BigInt.asIntN(64, MODEL[second](BigInt.asIntN(64, MODEL[first](a, b)), c));
          const words = values.map((value) => String(value).replace(/\d/, padded ? '0$&' : '$&'));
          expect(interp.eval([name(first, second), ...words])).toBe(`${expected} ${expected} ${expected}`);
        },
      ),
      { numRuns: 1500 },
    );
  });
});

test('nested prefix operators compile to the instructions of the infix expression', () => {
  const { interp } = ticol();
  const operations = (body) =>
    JSON.stringify(interp.disassemble(`proc f {s} {${body}}`)[1].instructions).match(/\b(?:mul32|add32|mask|call)\b/g);
  expect(operations('& [+ [* $s 1103515245] 12345] 0x7fffffff')).toEqual(['mul32', 'add32', 'mask']);
  expect(operations('expr {($s * 1103515245 + 12345) & 0x7fffffff}')).toEqual(['mul32', 'add32', 'mask']);
});
