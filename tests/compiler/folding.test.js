import { describe, expect, test } from 'vitest';
import { disassemble, listInstructions } from '../../compiler/disassembler.js';
import { compileBodies } from '../../compiler/listing.js';
import { createInterpreter } from '../../runtime/interpreter.js';
import { Literal } from '../../vm/values/literal.js';

function compile(body) {
  return compileBodies(createInterpreter(), new Literal(`proc p {x} {${body}}`))[1].code;
}

/** The instructions of a proc's body, up to its first `return`. */
function instructions(body) {
  const texts = listInstructions(compile(body)).map(({ text }) => text.replace(/ +/, ' '));
  return texts.slice(0, texts.findIndex((text) => text.startsWith('return')) + 1);
}

describe('the optimiser', () => {
  test.for([
    ['expr {6 * 7}', '42'],
    ['calc (2 + 3) * 4', '20'],
    ['expr {max(1, 2.5) + sqrt(16)}', '6.5'],
    ['string toupper [lindex {a b} end]', '"B"'],
    ['expr {[llength [list a b]] > 1 ? "many" : $x}', '"many"'],
    ['expr {0 && [launch]}', '0'],
  ])('folds %s', ([command, result]) => {
    expect(instructions(`return [${command}]`)).toEqual([`return ${result}`]);
  });

  test('propagates a constant through expressions and pure commands', () => {
    const body = 'set w 3; set s [string repeat ab $w]; return [expr {[string length $s] * $w}]';
    expect(instructions(body)).toEqual(['move $w, 3', 'move $s, "ababab"', 'return 18']);
  });

  test('forgets a constant that a branch or a call may have changed', () => {
    expect(instructions('set w 3; if {$x} {set w 4}; return $w').at(-1)).toBe('return $w');
    expect(instructions('set w 3; launch; return $w').at(-1)).toBe('return $w');
  });

  test('removes dead branches', () => {
    const body = 'set debug 0; if {$debug} {launch} elseif {2 > 1} {return live} else {launch}';
    expect(instructions(body)).toEqual(['move $debug, 0', 'return "live"']);
    expect(disassemble(compile(`${body}; while 0 {launch}`))).not.toMatch(/^ +\d+ {2}call/m);
  });

  test('fuses a comparison with its branch', () => {
    expect(instructions('if {$x < 2} {return a}')[0]).toMatch(/^jlt @\d+, \$x, 2/);
  });

  test('keeps masked arithmetic to 32 bits', () => {
    const names = instructions('return [expr {($x * 1103515245 + 12345) & 0x7fffffff}]').map(
      (text) => text.split(' ')[0],
    );
    expect(names).toEqual(['mul32', 'add32', 'mask', 'return']);
  });

  test('leaves a division by zero to fail when it is reached', () => {
    const interp = createInterpreter();
    interp.eval('proc p {x} {if {$x} {return [expr {1/0}]}; return fine}');
    expect(String(interp.eval('list [p 0] [catch {p 1} message] $message'))).toBe('fine 1 {divide by zero}');
  });
});

test('a listing shows instructions under their source lines', () => {
  expect(disassemble(compile('\n  incr x\n  return $x\n'))).toMatch(
    /2 \| incr x\n +0 +incr +\$x, 1\n +3 \| return \$x\n/,
  );
});
