import { describe, expect, test } from 'vitest';
import { Interp } from '../../../../runtime/api/index.js';
import { tclvm } from '../../../support/shell.js';
import { evaluate, outcome, withPredicates } from './support.js';

describe('loading', () => {
  test('the command exists only once the package is required', () => {
    const tcl = new Interp();
    expect(tcl.eval('info commands predicate')).toBe('');
    expect(tcl.eval('package require predicate')).toBe('1.0');
    expect(tcl.eval('info commands predicate')).toBe('predicate');
  });

  test('it is global, whichever namespace requires it', () => {
    const tcl = new Interp();
    expect(tcl.eval('namespace eval a {package require predicate; namespace which predicate}')).toBe('::predicate');
  });

  test('the shell has it', () => {
    const input = 'package require predicate\nputs [predicate eval [predicate create {a > 1}] {a 2}]\n';
    expect(tclvm([], { input })).toEqual({ status: 0, stdout: '1\n', stderr: '' });
  });

  test.each(['', '-safe'])('a child made with "%s" has tokens of its own', (flag) => {
    const tcl = withPredicates();
    tcl.eval(`predicate create {a = 1}; predicate create {a = 2}; interp create ${flag} child`);
    expect(tcl.eval('child eval {package require predicate; predicate create {b = 1}; predicate list}')).toBe(
      'predicate1',
    );
  });
});

describe('tokens', () => {
  test('are never reused, and a failed create takes none', () => {
    const tcl = withPredicates();
    tcl.eval('foreach n {1 2 3} {predicate create "a = $n"}; catch {predicate create a}');
    expect(tcl.eval('predicate delete predicate2')).toBe('');
    expect(tcl.eval('predicate cr TRUEPREDICATE; predicate l')).toBe('predicate1 predicate3 predicate4');
  });

  test.each(['eval predicate1 {}', 'format predicate1', 'delete predicate1'])('%s refuses a deleted one', (words) => {
    const tcl = withPredicates();
    tcl.eval('set p [predicate create TRUEPREDICATE]; predicate eval $p {}; predicate delete $p');
    expect(outcome(() => tcl.eval(`predicate ${words}`))).toBe('PREDICATE TOKEN');
  });
});

test('bad calls are errors', () => {
  const tcl = withPredicates();
  expect(() => tcl.eval('predicate eval a')).toThrow('wrong # args: should be "predicate eval token dict"');
  expect(() => tcl.eval('predicate run')).toThrow('must be create, delete, eval, format, or list');
  expect(() => tcl.eval('predicate eval [predicate create TRUEPREDICATE] {a}')).toThrow('missing value to go with key');
});

test('nothing is substituted', () => {
  expect(evaluate(withPredicates(), `a == '[exit] $b'`, { a: '[exit] $b' })).toBe('1');
});

test('only the text of a value matters', () => {
  const tcl = withPredicates();
  const check = (source, value) => tcl.eval(`predicate eval [predicate create {${source}}] [dict create a ${value}]`);
  expect(check(`a == '2.0' AND a == 2`, '[expr {2.0}]')).toBe('1');
  expect(check('a == 1e30', '[expr {10 ** 30}]')).toBe('1');
  expect(check('a == 10', '[set n 010; expr {$n + 0}; set n]')).toBe('1');
  expect(check('a != 0 AND a LIKE "Inf"', '[expr {Inf}]')).toBe('1');
  expect(check('a == 5', '[list 5]')).toBe('1');
  expect(check('a.b == 1 AND a[0] == "b"', '[dict create b 1]')).toBe('1');
  tcl.eval('set tcl_precision 3');
  expect(check('a == 0.333', '[expr {1 / 3.0}]')).toBe('1');
});

describe('limits', () => {
  const long = 'a'.repeat(200_000);
  const numbers = Array.from({ length: 3000 }, (_, at) => at);

  test.each([
    ['nested repeats', `s MATCHES '(a*)*b'`, { s: 'a'.repeat(60) }],
    ['repeats in a row', `s MATCHES 'a*a*a*a*b'`, { s: long }],
    ['a lookahead', `s MATCHES '(?=(a|a)*b).*'`, { s: 'a'.repeat(60) }],
    ['a long LIKE', 's LIKE p', { s: long, p: `*${long.slice(100_000)}b` }],
    ['subqueries', 'SUBQUERY(n, $a, SUBQUERY(n, $b, ANY n < 0).@count > 0).@count > 0', { n: numbers }],
  ])('the time limit stops %s', (_name, source, dict) => {
    const tcl = withPredicates({ limits: { timeMs: 300 } });
    const token = tcl.call('predicate', 'create', source);
    expect(() => tcl.call('catch', ['predicate', 'eval', token, dict])).toThrow('time limit exceeded');
  });

  test("a child's time limit stops MATCHES", () => {
    const script = `
      interp create child
      interp limit child time -seconds [clock add [clock seconds] 1 second]
      child eval {package require predicate; predicate eval [predicate create {s MATCHES '(a*)*b'}] "s [string repeat a 60]"}`;
    expect(() => new Interp().eval(script)).toThrow('time limit exceeded');
  });

  test('the memory limit counts predicates', () => {
    const tcl = withPredicates({ limits: { memoryBytes: 2_000_000 } });
    const script = 'for {set i 0} {$i < 200000} {incr i} {predicate create {a = 1 OR b = 2}}';
    expect(() => tcl.eval(script)).toThrow('memory limit exceeded');
  });

  test('LIKE with many stars ends', () => {
    expect(evaluate(withPredicates(), `s LIKE '${'*a'.repeat(100)}b'`, { s: long })).toBe('0');
  });

  test('a match that needs too much memory is an error', () => {
    expect(evaluate(withPredicates(), `'' MATCHES '(?:(?:){99999}){99999}b'`)).toBe('PREDICATE EVAL');
  });

  test('a predicate or a LIKE pattern of over 10 million characters is an error', () => {
    const tcl = withPredicates();
    tcl.eval('set long [string repeat a 10000001]; set like [predicate create {s LIKE p}]');
    expect(() => tcl.eval('predicate create "s == $long"')).toThrow('position 10000000: too long');
    expect(() => tcl.eval('predicate eval $like [list s a p $long]')).toThrow(/^bad pattern .*: too long$/);
  });

  test('a union cannot outgrow memory', () => {
    const source = `{${'n, '.repeat(20_000)}n}.@unionOfArrays.@count > 0`;
    expect(evaluate(withPredicates(), source, { n: numbers })).toBe('PREDICATE EVAL');
  });

  test('a variable cannot grow without end', () => {
    const tcl = withPredicates();
    for (const grown of ['{$v}', '{$v, $v}']) {
      const source = `($v := 1) == 1 AND SUBQUERY(n, $n, ($v := ${grown}) == nil).@count == 0`;
      expect(evaluate(tcl, source, { n: numbers })).toBe('PREDICATE EVAL');
    }
  });
});
