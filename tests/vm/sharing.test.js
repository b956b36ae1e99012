// One text is compiled once, wherever it runs. Neither a script nor the garbage collector can tell.
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { TclCompiler } from '../../compiler/compiler.ts';
import { createInterpreter } from '../../runtime/interpreter.ts';
import { familyOf } from '../../runtime/interps/family.ts';
import { nodeHost } from '../../runtime/node/host.ts';
import { directoryWith } from '../support/directory.js';

const COUNTER = 'variable count; list [namespace current] [incr count] [llength {a b}]';

/** An interpreter that walks nothing, whose variable `text` is set, and a function that tells how often that has been compiled. */
function counting(text) {
  const spies = ['compile', 'procedure'].map((method) => vi.spyOn(TclCompiler.prototype, method));
  const walk = vi.spyOn(TclCompiler.prototype, 'walk').mockReturnValue(undefined);
  onTestFinished(() => [...spies, walk].forEach((spy) => spy.mockRestore()));
  const interp = createInterpreter(nodeHost());
  interp.call(['set', 'text', text]);
  const codes = () => spies.flatMap((spy) => spy.mock.results.map(({ value }) => value));
  return {
    run: (script) => String(interp.eval(script)),
    compilations: () => codes().filter((code) => code.source.text === text).length,
  };
}

describe('one compilation serves', () => {
  test('procs in several namespaces, each with its own variables', () => {
    const { run, compilations } = counting(COUNTER);
    run('foreach name {a b c} {namespace eval $name [list proc next {} $text]}');
    expect(run('list [a::next] [b::next] [a::next] [c::next]')).toBe('{::a 1 2} {::b 1 2} {::a 2 2} {::c 1 2}');
    expect(compilations()).toBe(1);
  });

  test('procs whose parameters have the same names, each with its own defaults', () => {
    const { run, compilations } = counting('list $a $b');
    run('proc one {a {b 1}} $text; proc two {a {b 2}} $text');
    expect(run('list [one x] [two y]')).toBe('{x 1} {y 2}');
    expect(compilations()).toBe(1);
    expect(run('proc swapped {b a} $text; swapped x y')).toBe('y x');
    expect(compilations()).toBe(2);
  });

  test('the methods of several classes', () => {
    const { run, compilations } = counting('self class');
    run('foreach name {A B} {oo::class create $name; oo::define $name method who {} $text}');
    expect(run('list [[A new] who] [[B new] who]')).toBe('::A ::B');
    expect(compilations()).toBe(1);
  });

  test('a script in several namespaces', () => {
    const { run, compilations } = counting(COUNTER);
    expect(run('lmap name {a b a} {namespace eval $name $text}')).toBe('{::a 1 2} {::b 1 2} {::a 2 2}');
    expect(compilations()).toBe(1);
  });

  test.for([
    ['a script', '$text'],
    ['a proc', '"[list proc next {} $text]; next"'],
    ['a lambda', '[list apply [list {} $text]]'],
  ])('%s in a parent and its children, safe or not, each with its own variables', ([, script]) => {
    const { run, compilations } = counting(COUNTER);
    run('interp create a; interp create -safe b; interp create {a c}');
    expect(run(`lmap path {a {} b a {a c} {}} {lindex [interp eval $path ${script}] 1}`)).toBe('1 1 1 2 1 2');
    expect(compilations()).toBe(1);
  });

  test('children that come one after another', () => {
    const { run, compilations } = counting(COUNTER);
    const turn = 'interp create c; set result [c eval $text]; interp delete c; set result';
    expect(run(`lmap turn {1 2 3} {${turn}}`)).toBe('{:: 1 2} {:: 1 2} {:: 1 2}');
    expect(compilations()).toBe(1);
  });

  test('a file that several children source', () => {
    const { run, compilations } = counting(COUNTER);
    const file = join(directoryWith({ 'counter.tcl': COUNTER }), 'counter.tcl');
    expect(run(`lmap name {a b} {[interp create $name] eval {source {${file}}}}`)).toBe('{:: 1 2} {:: 1 2}');
    expect(compilations()).toBe(1);
  });
});

describe('code is not shared with', () => {
  test('a namespace in which a built-in that it inlined means something else', () => {
    const { run } = counting(COUNTER);
    run('foreach name {a b} {namespace eval $name [list proc next {} $text]}; a::next; b::next');
    run('proc b::llength {list} {return own}');
    expect(run('list [a::next] [b::next] [a::next]')).toBe('{::a 2 2} {::b 2 own} {::a 3 2}');
  });

  test.for([
    ['redefined', 'c eval {proc llength {list} {return own}}', ':: 1 own'],
    ['hidden', 'interp hide c llength', 'invalid command name "llength"'],
    ['traced', 'c eval {trace add execution llength enter {error traced;#}}', 'traced'],
  ])('a child that has %s such a built-in', ([, change, result]) => {
    const { run } = counting(COUNTER);
    run(`eval $text; interp create c; ${change}`);
    expect(run('catch {c eval $text} result; set result')).toBe(result);
    expect(run('eval $text')).toBe(':: 2 2');
  });
});

describe.for([0, 2000])('at a JIT threshold of %i, the parent lets go of a deleted child that has run', (threshold) => {
  setFlagsFromString('--expose-gc');
  const collectGarbage = runInNewContext('gc');
  const WORK = 'set total 0; foreach name {a b} {set ::$name [string toupper $name]; own $name; incr total}';

  test.for([
    ['a literal script', `interp eval c {${WORK}}`],
    ['a computed script', 'interp eval c $work'],
    ['a proc', 'interp eval c [list proc job {} $work]; interp eval c job'],
    ['a method', 'interp eval c [list oo::class create A [list method job {} $work]]; interp eval c {[A new] job}'],
    ['a literal lambda', `interp eval c {apply {{} {${WORK}}}}`],
    ['a lambda that the parent built', 'set lambda [list {} $work]; interp eval c [list apply $lambda]'],
    ['a control command', 'interp eval c [list foreach turn {1 2} $work]'],
    ['the arm of a switch', `interp eval c {set select switch; $select a {a {${WORK}}}}`],
    ['an expression', 'interp eval c [list expr {[own 1] + 1}]'],
    ['a file', 'interp eval c [list source $file]'],
  ])('%s', async ([, script]) => {
    const parent = createInterpreter(nodeHost());
    parent.jitThreshold = threshold;
    parent.call(['set', 'work', WORK]);
    parent.call(['set', 'file', join(directoryWith({ 'work.tcl': WORK }), 'work.tcl')]);
    parent.eval(`interp create c; interp eval c {proc own {value} {return $value}}; ${script}`);
    const child = new WeakRef(familyOf(parent).children.get('c'));
    parent.eval('interp delete c');
    // A weak reference holds its target until the task that made it has ended.
    await new Promise((resolve) => setTimeout(resolve));
    collectGarbage();
    expect(child.deref() === undefined).toBe(true);
    expect(String(parent.eval('interp children'))).toBe('');
  });
});
