import { describe, expect, test } from 'vitest';
import { SERVER } from '../../bench/comparisons/server.js';
import { liveBytes } from '../../runtime/api/live-data.js';
import { createInterpreter } from '../../runtime/interpreter.js';
import { toCompletion } from '../../vm/limits.js';
import { quoteElement } from '../../vm/values/list-syntax.js';
import { toText } from '../../vm/values/value.js';
import { tclvm } from '../support/shell.js';

const run = (script) => toText(createInterpreter().eval(script));

const STRING = 'max size for a Tcl value (500000000 characters) exceeded';
const LIST = 'max length of a Tcl list (64000000 elements) exceeded';
const INTEGER = 'integer value too large to represent (more than 268435456 bits)';
const SYNTAX = 'too many nested brackets or parentheses (more than 400)';
const RECURSION = 'too many nested evaluations (infinite loop?)';

describe('past a limit', () => {
  test.each([
    ['string repeat abc 200000000', STRING],
    ['set s x; while 1 {set s $s$s}', STRING],
    ['join [lrepeat 1000 [string repeat x 1000000]]', STRING],
    ['lrepeat 64000001 x', LIST],
    ['set l [lrepeat 1000000 x]; eval list [string repeat { {*}$l} 65]', LIST],
    ['llength [string repeat {a } 64000001]', LIST],
    ['expr {3 ** 200000000}', INTEGER],
    ['expr {1 << 300000000}', INTEGER],
    ['expr {(1 << 200000000) << 200000000}', INTEGER],
    ['expr {(1 << 268435455) * 4}', INTEGER],
    ['eval [string repeat {[list } 401][string repeat {]} 401]', SYNTAX],
    ['expr [string repeat ( 100000]1', SYNTAX],
    ['proc f {} {f}; f', RECURSION],
    ['interp recursionlimit {} 9999999; proc f {a b} {lsort -command f {a b}}; f a b', RECURSION],
    ['set l a; for {set i 0} {$i < 100000} {incr i} {set l [list $l b]}; string length $l', RECURSION],
  ])('%s gives an error that can be caught', (script, message) => {
    const input = `catch {${script}} message; puts $message; puts [expr {6 * 7}]`;
    expect(tclvm(['-e', input])).toEqual({ status: 0, stdout: `${message}\n42\n`, stderr: '' });
  });

  test('a table that the engine will not grow names its size', () => {
    const table = new Map();
    try {
      for (;;) table.set(table.size, 0);
    } catch (thrown) {
      expect(toCompletion(thrown).value).toBe(`max size of a Tcl dict or array (${table.size} entries) exceeded`);
    }
  });
});

describe('within the limits', () => {
  test('an integer can have all its bits', () => {
    expect(run('expr {(1 << 268435455) >> 268435454}')).toBe('2');
  });

  test('an element can need more backslashes than one replace can make', () => {
    const count = 70_000_000;
    const quoted = quoteElement(`a${']'.repeat(count)}`);
    expect([quoted.length, quoted.slice(0, 3), quoted.slice(-2)]).toEqual([2 * count + 1, 'a\\]', '\\]']);
  });

  test('a script can be 10 MB long', () => {
    const lines = Array.from({ length: 200_000 }, (_, n) => `set variable${n} [list ${n} word]; incr total ${n}\n`);
    const script = lines.join('');
    expect(script.length).toBeGreaterThan(10e6);
    expect(run(script)).toBe(String((200_000 * 199_999) / 2));
  });

  test.each([
    'count {*}$l',
    'apply {args {llength $args}} {*}$l',
    'interp alias {} counter {} count {*}$l; counter',
    'namespace ensemble create -command group -map {count count}; group count {*}$l',
    'oo::class create Counter {method count args {llength $args}}; [Counter new] count {*}$l',
    'apply {args {tailcall count {*}$args}} {*}$l',
    'coroutine counting count {*}$l',
    'proc unknown {name args} {llength $args}; missing {*}$l',
    'uplevel #0 count {*}$l',
    'llength [[interp create] eval list {*}$l]',
    'tcl::mathop::+ {*}$l',
    'string length [string cat {*}$l]',
  ])('%s takes a million arguments', (script) => {
    expect(run(`proc count args {llength $args}; set l [lrepeat 1000000 1]; ${script}`)).toBe('1000000');
  });

  test('what comes and goes in a server leaves nothing behind', () => {
    const interp = createInterpreter();
    const sizeAfter = (first, count) => {
      interp.eval(`for {set n ${first}} {$n < ${first + count}} {incr n} {coroutine request$n handle $n}`);
      return liveBytes(interp, Infinity);
    };
    interp.eval(SERVER);
    // Bounded caches fill and empty, so each size is the least over a stretch of requests.
    const leastFrom = (first) => Math.min(...Array.from({ length: 20 }, (_, at) => sizeAfter(first + 100 * at, 100)));
    leastFrom(10_000);
    const early = leastFrom(12_000);
    sizeAfter(14_000, 6000);
    expect(leastFrom(20_000) - early).toBeLessThan(8000 * 8);
  });

  test('a server leaves no channel, timer, coroutine or variable behind', () => {
    const census =
      'list [chan names] [after info] [info commands *\\[0-9\\]] [info globals flag*] [array size pending]';
    const { stdout, stderr } = tclvm(['-e', `${SERVER}\nputs [serve 200]; puts [${census}]`]);
    expect({ stdout, stderr }).toEqual({ stdout: '200\n{stdin stdout stderr} {} {} {} 0\n', stderr: '' });
  });
});
