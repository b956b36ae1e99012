import { Interp, MemoryFileSystem, TclError } from 'tclvm';
import { describe, expect, test } from 'vitest';
import { sleep, thrownBy } from './support.js';

describe('errors', () => {
  test('have a message, a code, a trace and a place', () => {
    const tcl = new Interp();
    tcl.eval('proc half {n} {\n  expr {$n / 0}\n}', { file: 'lib.tcl' });
    const error = thrownBy(() => tcl.eval('\n\nhalf 4', { file: 'main.tcl' }));
    expect(error).toBeInstanceOf(TclError);
    expect(error).toMatchObject({ name: 'TclError', message: 'divide by zero', file: 'lib.tcl', line: 2 });
    expect(error.errorCode).toBe('ARITH DIVZERO {divide by zero}');
    expect(error.errorInfo).toMatch(/\(procedure "half" line 2\)[^]*\(file "main.tcl" line 3\)/);
    expect(tcl.get('errorCode')).toBe(error.errorCode);
  });

  test.each([
    ['if 1 {\n  if 1 {\n    error x\n  }\n}', 3],
    ['set s [join {{} {} {} {} {error x}} \\n]\neval $s', 2],
    ['list\nlist {', 2],
  ])('in %j are on line %i', (script, line) => {
    expect(thrownBy(() => new Interp().eval(script))).toMatchObject({ file: undefined, line });
  });

  test('in a sourced file name it', () => {
    const tcl = new Interp({ files: new MemoryFileSystem({ '/a.tcl': '\nerror x' }) });
    expect(thrownBy(() => tcl.eval('source a.tcl'))).toMatchObject({ file: '/a.tcl', line: 2 });
  });

  test('name the file by its text', () => {
    const file = new URL('file:///a.tcl');
    expect(thrownBy(() => new Interp().eval('error x', { file }))).toMatchObject({ message: 'x', file: file.href });
  });

  test('are what break and runaway recursion become, while return gives its value', () => {
    const tcl = new Interp();
    expect(() => tcl.eval('break')).toThrow('invoked "break" outside of a loop');
    expect(() => tcl.eval('proc f {} {f}; f')).toThrow('too many nested evaluations');
    expect(tcl.eval('return 1; list 2')).toBe('1');
  });

  test('in the options are reported at once', () => {
    expect(() => new Interp({ limits: { timeMs: -1 } })).toThrow(RangeError);
    expect(() => new Interp({ limits: { memoryBytes: '64MB' } })).toThrow(RangeError);
    for (const options of [{ host: {} }, { files: {} }, { stdout: 1 }]) {
      expect(() => new Interp(options)).toThrow(TypeError);
    }
    expect(() => new Interp().eval(undefined)).toThrow(TypeError);
  });
});

describe('compile', () => {
  test.each([{}, { jit: false }, { jitThreshold: 0 }])('makes a function with %j', (options) => {
    const area = new Interp(options).compile(['w', 'h'], 'expr {$w * $h}');
    for (let width = 0; width < 1000; width++) expect(area(width, 4)).toBe(String(width * 4));
    expect(area(1.5, 2)).toBe('3.0');
  });

  test('takes defaults, args and a type, and keeps its variables local', () => {
    const tcl = new Interp();
    const all = tcl.compile(['a', ['b', 'x y'], 'args'], 'set local [list $a $b $args]', { as: 'list' });
    expect([all(1), all(1, 2, 3, 4)]).toEqual([
      ['1', 'x y', ''],
      ['1', '2', '3 4'],
    ]);
    expect(() => all()).toThrow('wrong # args: should be "function a ?b? ?arg ...?"');
    expect(tcl.eval('info exists local')).toBe('0');
  });

  test('sees commands that are redefined later', () => {
    const tcl = new Interp();
    const count = tcl.compile(['items'], 'llength $items');
    expect(count([1, 2])).toBe('2');
    tcl.eval('proc llength {list} {return many}');
    expect(count([1, 2])).toBe('many');
  });

  test('behaves the same once it is hot', () => {
    const tcl = new Interp({ jitThreshold: 2 });
    tcl.eval('proc scale {n} {expr {100 / $n}}');
    const scaled = tcl.compile(['n'], '\nif {$n eq "level"} {return [info level 0]}; scale $n');
    const coldError = thrownBy(() => scaled(0));
    for (let turn = 0; turn < 100; turn++) expect(scaled(4)).toBe('25');
    expect([scaled(8.5).slice(0, 4), scaled('level')]).toEqual(['11.7', 'function level']);
    expect(thrownBy(() => scaled(0)).errorInfo).toBe(coldError.errorInfo);
    expect(() => scaled()).toThrow('wrong # args');
    tcl.eval('proc scale {n} {return new}');
    expect(scaled(4)).toBe('new');
    tcl.eval('rename if {}');
    expect(() => scaled(4)).toThrow('invalid command name "if"');
  });

  test('heeds its type, the precision and disposal once it is hot', () => {
    const tcl = new Interp({ jitThreshold: 2 });
    const third = tcl.compile(['n'], 'expr {$n / 3}');
    const whole = tcl.compile(['n'], 'set n', { as: 'integer' });
    for (let turn = 0; turn < 100; turn++) expect([third(1.5), whole(turn)]).toEqual(['0.5', turn]);
    expect(() => whole('x')).toThrow(TclError);
    tcl.eval('set tcl_precision 2');
    expect(third(0.5)).toBe('0.17');
    tcl.eval('set tcl_precision 0');
    tcl.dispose();
    expect(() => third(1.5)).toThrow('deleted interpreter');
  });

  test('reports a bad parameter at once, and the line of an error in the body', () => {
    const tcl = new Interp();
    expect(() => tcl.compile(['a::b'], '')).toThrow(TclError);
    expect(thrownBy(tcl.compile([], '\nerror x', { file: 'rule' }))).toMatchObject({ file: 'rule', line: 2 });
  });
});

describe('iterate', () => {
  test('gives what a script yields, at any depth', () => {
    const tcl = new Interp();
    tcl.eval('proc upto {n} {for {set i 1} {$i <= $n} {incr i} {yield $i}; return done}');
    expect([...tcl.iterate(['upto', 3], { as: 'number' })]).toEqual([1, 2, 3]);
    expect(String(tcl.iterate('upto 0').next().value)).toBe('done');
  });

  test('passes values in', () => {
    const totals = new Interp().iterate('set sum 0; while 1 {incr sum [yield $sum]}');
    expect([totals.next().value, totals.next(5).value, totals.next(2).value]).toEqual(['0', '5', '7']);
  });

  test('takes a coroutine that exists, and deletes it when the loop is left', () => {
    const tcl = new Interp();
    tcl.eval('coroutine naturals apply {{} {yield; while 1 {yield [incr n]}}}');
    const [first, second] = tcl.iterate('naturals');
    expect([first, second, tcl.eval('info commands naturals')]).toEqual(['1', '2', '']);
  });

  test('throws what the coroutine does', () => {
    const values = new Interp().iterate('yield 1; error broken');
    values.next();
    expect(() => values.next()).toThrow('broken');
  });

  test('waits, in its asynchronous form', async () => {
    const tcl = new Interp();
    tcl.define('page', (number) => sleep(1).then(() => `page ${number}`));
    const pages = [];
    for await (const page of tcl.iterateAsync('foreach n {1 2} {after 1; yield [page $n]}')) pages.push(page);
    expect(pages).toEqual(['page 1', 'page 2']);
  });
});

test('disassemble lists each body by line, and runs nothing', () => {
  const tcl = new Interp();
  const [script, answer] = tcl.disassemble('set ran 1\nproc answer {} {\n  expr {6 * 7}\n}');
  expect([script.title, answer.title]).toEqual(['script', 'proc answer']);
  expect(answer.instructions.find(({ text }) => text.includes('42')).line).toBe(3);
  expect(tcl.eval('info exists ran')).toBe('0');
});
